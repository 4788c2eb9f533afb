package tree

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"aggen/grammar"
	"aggen/parse/internal/annotate"
	"aggen/parse/internal/gotype"
)

// This file decides which untagged fields //ag:discover makes children. Within
// its containers, a field's type is one of three things:
//
//   - a node, which has attributes or is a nonterminal by a tag or a directive;
//   - a wrapper, which is a struct or an interface that is no node, and has a
//     field or an implementer that is one of these two;
//   - plain data.
//
// Unlike reach.go, it follows only what an evaluator can: fields that the package
// can read, maps with ordered keys, and interfaces of discovered packages. The
// difference between the two is what gets a warning.

// A discovery finds the nodes behind untagged fields.
type discovery struct {
	*builder
	// everywhere pretends that all packages are discovered, to find out whether
	// the directive would help.
	everywhere bool
	// interfaces are those that are nonterminals, with attributes or without.
	interfaces []*types.Named
	declared   map[*types.Named]bool

	// leading holds the types that are known to lead to nodes, or not to.
	leading map[*types.Named]bool
	// open holds the types that the present search has entered without a result.
	open     map[*types.Named]bool
	standIns typeutil.Map
	// wantsSource tells that an interface may have implementers that are not loaded.
	wantsSource bool
	// barriers holds the results of firstInterface.
	barriers map[*types.Named]*types.Named
}

func (b *builder) newDiscovery(everywhere bool) *discovery {
	d := &discovery{builder: b, everywhere: everywhere, declared: map[*types.Named]bool{}, leading: map[*types.Named]bool{}, barriers: map[*types.Named]*types.Named{}}
	for _, named := range slices.Concat(gotype.Sorted(b.ann.Roots), b.Catalog.computedTypes()) {
		d.declared[named] = true
	}
	for _, pkg := range append([]*types.Package{b.ann.Package.Types}, b.ann.Discovered...) {
		for named := range b.Catalog.index(pkg).children {
			if named != nil && named.Obj().Pkg() != nil {
				d.declared[named] = true
			}
		}
	}
	for named := range d.declared {
		if hasMethods(named) {
			d.interfaces = append(d.interfaces, named)
		}
	}
	return d
}

func (d *discovery) isOn() bool { return d.everywhere || len(d.ann.Discovered) > 0 }

// coversType reports whether the contents of a type are discovered. Those of a
// wrapper are, wherever it is declared.
func (d *discovery) coversType(named *types.Named) bool {
	return d.everywhere || d.ann.Discovers(named.Obj().Pkg()) || d.isOn() && !d.isNode(named) && !d.Catalog.hasChildTags(named)
}

// covers reports whether a field of a struct is discovered.
func (d *discovery) covers(in *types.Named, f *annotate.Field) bool {
	return d.isOn() && (d.ann.Discovers(f.Pkg()) || d.coversType(in))
}

func (d *discovery) isNode(named *types.Named) bool {
	pkg := named.Obj().Pkg()
	if pkg == nil || d.spell.IsStandIn(named) || d.ann.Skips(named) {
		return false
	}
	return d.declared[named] || d.Catalog.HasAttributes(named) || d.Catalog.loaded(pkg).children[named] ||
		slices.ContainsFunc(d.interfaces, func(iface *types.Named) bool {
			return Receives(named, iface) && slices.Contains(d.homesOf(iface), pkg)
		})
}

// isWrapper is for the type of a child that no tag declares.
func (d *discovery) isWrapper(named *types.Named) bool { return d.isOn() && !d.isNode(named) }

// examine takes apart the type of a field, or the contents of a list type, and
// reports whether an evaluator gets through it to a node. If not, it may say why.
func (d *discovery) examine(t types.Type, at types.Object) (c Container, problem string, leads bool) {
	if named := gotype.Named(t); named != nil && (d.ann.Skips(named) || isList(t) && !d.isNode(named) && d.ann.SkipsContents(named)) {
		return d.Catalog.single(t), "", false
	}
	c = d.Catalog.container(t)
	if s, ok := types.Unalias(gotype.Pointee(c.Elem)).(*types.Struct); ok {
		c.Target = d.standIn(s, at)
	}
	if c.Target == nil || !d.isNode(c.Target) && !d.canWrap(c.Target) {
		if named := gotype.Named(t); named == nil || !d.isNode(named) {
			return c, d.unwrappable(c.Target), false
		}
		// A node type such as []byte.
		c = d.Catalog.single(t)
	}
	if problem = d.unordered(c); problem == "" && d.isNode(c.Target) {
		problem = d.unfitNode(c.Target)
	}
	return c, problem, problem == ""
}

func (d *discovery) holdsNodes(t types.Type, at types.Object) bool {
	_, _, leads := d.examine(t, at)
	return leads
}

// standIn returns the defined type for a struct without a name, which is called
// after the first field that has it. It is nil if the struct tags attributes.
func (d *discovery) standIn(s *types.Struct, at types.Object) *types.Named {
	named, ok := d.standIns.At(s).(*types.Named)
	if !ok {
		name := at.Name()
		if f, isField := at.(*annotate.Field); isField {
			name = f.Label(d.spell)
		}
		named = d.spell.StandIn(s, name, at)
		d.standIns.Set(s, named)
	}
	if d.ann.HasTag(named, func(t annotate.Tag) bool { return t.IsAttribute() || t.Kind == annotate.Local }) {
		return nil
	}
	return named
}

// canWrap reports whether a type that is no node is a wrapper.
func (d *discovery) canWrap(named *types.Named) bool {
	return (gotype.IsStruct(named) || d.isOpenToSearch(named)) && d.leads(named)
}

// isOpenToSearch reports whether an interface may be a wrapper.
func (d *discovery) isOpenToSearch(iface *types.Named) bool {
	pkg := iface.Obj().Pkg()
	if pkg == nil || !hasMethods(iface) || gotype.IsGeneric(iface) {
		return false
	}
	return d.ann.Discovers(pkg) || d.everywhere && (!d.Catalog.isStandard(pkg) || slices.Contains(d.nodePackages(), pkg))
}

// unwrappable says why a type, which may be nil, cannot be passed through.
func (d *discovery) unwrappable(named *types.Named) string {
	if named != nil && hasMethods(named) && gotype.IsGeneric(named) {
		return d.unfitNode(named)
	}
	return ""
}

// leads searches depth first. A type that it meets again counts as leading
// nowhere, so a negative answer is final only if the whole search fails.
func (d *discovery) leads(named *types.Named) bool {
	if leads, known := d.leading[named]; known || d.open[named] {
		return leads
	}
	outermost := d.open == nil
	if outermost {
		d.open = map[*types.Named]bool{}
		defer func() { d.open = nil }()
	}
	d.open[named] = true
	if d.search(named) {
		d.leading[named] = true
		return true
	}
	if outermost && !slices.ContainsFunc(gotype.Sorted(d.open), func(entered *types.Named) bool { return d.leading[entered] }) {
		for entered := range d.open {
			d.leading[entered] = false
		}
	}
	return false
}

func (d *discovery) search(named *types.Named) bool {
	switch {
	case d.ann.Skips(named) || d.ann.IsAttrStruct(named) || nestsDeeper(named, deepestInstance):
		return false
	case gotype.IsInterface(named):
		return slices.ContainsFunc(d.implementers(named), func(t *types.Named) bool { return d.isNode(t) || d.leads(t) })
	case !gotype.IsStruct(named):
		c, _, leads := d.examine(named.Underlying(), named.Obj())
		return leads && c.List != grammar.Single && !d.ann.SkipsContents(named)
	}
	n := &Node{Named: named}
	return slices.ContainsFunc(d.ann.Fields(named), func(f *annotate.Field) bool {
		if f.Name() == "_" || d.ann.SkipsField(f) || f.Tag.Kind != annotate.Untagged {
			return f.Tag.IsChild() && !d.ann.SkipsField(f)
		}
		isBase := f.Base() != nil && !d.isEmbeddedChild(named, f)
		return !isBase && d.covers(named, f) && d.unselectable(n, f) == "" && d.holdsNodes(f.Type(), f)
	})
}

// implementers returns the types that a wrapper's interface is known to hold.
func (d *discovery) implementers(iface *types.Named) []*types.Named {
	d.wantsSource = d.wantsSource || !d.ann.IsOwn(iface.Obj()) && !d.ann.Package.FromSource()
	set := map[*types.Named]bool{}
	pkgs := d.homesOf(iface)
	for target := range d.ann.Targets {
		pkgs = append(pkgs, target.Obj().Pkg())
	}
	for i, pkg := range pkgs {
		if slices.Index(pkgs, pkg) < i {
			continue
		}
		x := d.Catalog.loaded(pkg)
		skipped := slices.DeleteFunc(slices.Clone(x.skipped), func(t *types.Named) bool { return gotype.IsGeneric(t) || !Receives(t, iface) })
		for _, t := range append(x.implementers(iface), skipped...) {
			if gotype.IsGeneric(t) {
				for _, instance := range d.Catalog.instancesOf(t, iface) {
					set[instance] = true
				}
			} else if t.Obj().Exported() || !x.embedded[t] {
				set[t] = true
			}
		}
	}
	return gotype.Sorted(set)
}

// remedy returns the directive that would make a child of a field of type t or,
// if f is nil, of the node's contents. It returns "" if there is none.
func (d *discovery) remedy(n *Node, f *annotate.Field, t types.Type) string {
	var at types.Object = n.Named.Obj()
	if f != nil {
		at = f
	}
	c, _, leads := d.examine(t, at)
	if !leads || f == nil && c.List == grammar.Single || f != nil && (f.Base() != nil || d.unselectable(n, f) != "") {
		return ""
	}
	var needed []*types.Package
	if !d.discovery.coversType(n.Named) && !d.ann.Discovers(at.Pkg()) {
		needed = append(needed, at.Pkg())
	}
	if iface := d.firstInterface(c.Target); iface != nil {
		needed = append(needed, iface.Obj().Pkg())
	}
	return d.Directive(slices.Compact(needed))
}

// firstInterface returns an interface of an undiscovered package that lies
// between a type and nodes, or nil.
func (d *discovery) firstInterface(named *types.Named) *types.Named {
	if iface, known := d.barriers[named]; known || named == nil || d.isNode(named) || !d.leads(named) {
		return iface
	}
	d.barriers[named] = nil
	var next []*types.Named
	if gotype.IsInterface(named) {
		if !d.ann.Discovers(named.Obj().Pkg()) {
			d.barriers[named] = named
			return named
		}
		next = d.implementers(named)
	}
	for _, f := range d.ann.Fields(named) {
		if c, _, leads := d.examine(f.Type(), f); leads && d.ann.CanName(f) && !d.ann.SkipsField(f) {
			next = append(next, c.Target)
		}
	}
	for _, t := range next {
		if iface := d.firstInterface(t); iface != nil {
			d.barriers[named] = iface
			return iface
		}
	}
	return nil
}

// Directive returns the //ag:discover for some packages, or "" for none.
func (t *Tree) Directive(pkgs []*types.Package) string {
	if len(pkgs) == 0 {
		return ""
	}
	words := []string{"//ag:discover"}
	for _, pkg := range pkgs {
		if pkg != t.Annotations.Package.Types {
			words = append(words, t.Annotations.Qualifier(pkg))
		} else if len(pkgs) > 1 {
			words = append(words, pkg.Name())
		}
	}
	return strings.Join(words, " ")
}
