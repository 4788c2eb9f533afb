package tree

import (
	"cmp"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"aggen/grammar"
	"aggen/parse/internal/annotate"
	"aggen/parse/internal/diag"
	"aggen/parse/internal/gotype"
)

// A Nonterminal is a root, or the type of a child.
type Nonterminal struct {
	Model *grammar.Nonterminal
	Name  string
	Named *types.Named
	// Nodes has one entry for each production.
	Nodes      []*Node
	Attributes []*Attribute
	// Reached tells whether a tree of some root can hold such a node.
	Reached bool

	// Below holds, for a wrapper, the other nonterminals that it leads to without
	// passing a node.
	Below []*Nonterminal

	byKey map[string]*Attribute
}

// Attribute returns the attribute whose name has a key, or nil.
func (nt *Nonterminal) Attribute(key string) *Attribute { return nt.byKey[key] }

// Holding returns the nonterminal's attribute with a key or, for a wrapper, that
// of each nonterminal below it.
func (nt *Nonterminal) Holding(key string) []*Attribute {
	holders := nt.Below
	if !nt.Model.Wrapper {
		holders = []*Nonterminal{nt}
	}
	var all []*Attribute
	for _, holder := range holders {
		if a := holder.Attribute(key); a != nil {
			all = append(all, a)
		}
	}
	return all
}

// AttributeNames returns the names of the attributes, for suggestions.
func (nt *Nonterminal) AttributeNames() []string {
	var all []string
	for _, a := range nt.Attributes {
		all = append(all, a.Name)
	}
	return all
}

// findNonterminals settles the roots, the nonterminals and their productions.
func (b *builder) findNonterminals() {
	parents := b.parents()
	for _, named := range parents {
		b.addChildTypes(b.node(named))
	}
	roots := b.ann.Roots
	if len(roots) == 0 {
		roots, b.RootsGuessed = b.guessRoots(parents), true
	}
	for _, named := range gotype.Sorted(roots) {
		if b.ann.Skips(named) {
			b.fatalf(roots[named], "%s is a root, but //ag:skip takes it out of the grammar", b.spell.Show(named))
		}
		b.nonterminal(named).Model.Root = true
	}

	// What is left over is checked like the rest, and warned about.
	for _, named := range gotype.Sorted(b.ann.Targets) {
		if !b.ann.Skips(named) && len(b.receivers(named)) == 0 {
			b.nonterminal(named)
		}
	}
	for _, named := range b.unplaced(parents) {
		b.nonterminal(named)
	}
	for _, generic := range b.generics {
		if !slices.ContainsFunc(b.Nodes, func(n *Node) bool { return n.Named.Origin() == generic }) {
			b.refuseGeneric(generic)
		}
	}

	slices.SortFunc(b.Nonterminals, func(x, y *Nonterminal) int {
		return cmp.Or(cmp.Compare(x.Name, y.Name), gotype.Compare(x.Named, y.Named))
	})
	slices.SortFunc(b.Nodes, func(x, y *Node) int { return gotype.Compare(x.Named, y.Named) })
	for _, nt := range b.Nonterminals {
		if nt.Model.Root {
			b.Roots = append(b.Roots, nt)
			nt.markReached()
		}
	}
}

// parents returns the types that have children whatever the roots are. Those
// of other packages matter only if the roots have to be guessed.
func (b *builder) parents() []*types.Named {
	own := b.ann.Package.Types
	pkgs := []*types.Package{own}
	for _, target := range gotype.Sorted(b.ann.Targets) {
		if pkg := target.Obj().Pkg(); len(b.ann.Roots) == 0 && !slices.Contains(pkgs, pkg) {
			pkgs = append(pkgs, pkg)
		}
	}
	var parents []*types.Named
	for _, pkg := range pkgs {
		for _, named := range b.Catalog.index(pkg).concrete {
			hasElems := pkg == own && isList(named) && b.Catalog.HasAttributes(named)
			hasTags := b.ann.HasTag(named, func(t annotate.Tag) bool { return t.IsChild() || t.Kind == annotate.Bad })
			switch {
			case !hasElems && !hasTags || b.spell.Spell(named).Obstacle != "":
			case !gotype.IsGeneric(named):
				parents = append(parents, named)
			case pkg == own && !b.Catalog.IsEmbedded(named):
				b.generics = append(b.generics, named)
			}
		}
	}
	for _, s := range b.ann.AttrStructs {
		if slices.Contains(s.Targets, s.Named) && b.Catalog.hasChildTags(s.Named) {
			parents = append(parents, s.Named)
		}
	}
	return parents
}

func (b *builder) refuseGeneric(named *types.Named) {
	b.report.Errorf(b.report.PosOf(named.Obj()), "%s is generic, and no field or alias has an instance of it that could be a node; //ag:skip %[1]s leaves it out", b.spell.Show(named))
}

// unplaced returns the structs among parents that have no place in a tree yet.
func (b *builder) unplaced(parents []*types.Named) []*types.Named {
	placed := map[*types.Named]bool{}
	for _, nt := range b.Nonterminals {
		for _, n := range nt.Nodes {
			placed[n.Named] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(parents), func(named *types.Named) bool {
		return placed[named] || !gotype.IsStruct(named) || b.Catalog.isEmbeddedAtHome(named)
	})
}

// guessRoots takes the parents that are nobody's child, or else the types
// that have attributes.
func (b *builder) guessRoots(parents []*types.Named) map[*types.Named]token.Pos {
	roots := map[*types.Named]token.Pos{}
	for _, named := range b.unplaced(parents) {
		if !slices.ContainsFunc(b.Catalog.computedTypes(), func(t *types.Named) bool { return Receives(named, t) }) {
			roots[named] = b.report.PosOf(named.Obj())
		}
	}
	if len(roots) == 0 {
		maps.Copy(roots, b.ann.Targets)
		maps.DeleteFunc(roots, func(named *types.Named, _ token.Pos) bool { return b.ann.Skips(named) || gotype.IsGeneric(named) })
	}
	if len(roots) == 0 && !b.unsound {
		b.fatalf(b.report.Start(), "the grammar has no root; put //ag:root above the type where evaluation starts")
	}
	return roots
}

// GuessNote returns the line to add to a message that other roots would have
// prevented. Its text is empty unless the roots were guessed.
func (t *Tree) GuessNote(report *diag.Reporter) diag.Note {
	if !t.RootsGuessed || len(t.Roots) == 0 {
		return diag.Note{}
	}
	var roots []string
	for _, root := range t.Roots {
		roots = append(roots, root.Name)
	}
	subject := "the root is"
	if len(roots) > 1 {
		subject = "the roots are"
	}
	return diag.Note{Pos: report.PosOf(t.Roots[0].Named.Obj()), Text: subject + " taken to be " + diag.List(roots, "and") + "; //ag:root names another"}
}

// nonterminal makes a type a nonterminal, and with it the types of its children.
func (b *builder) nonterminal(named *types.Named) *Nonterminal {
	if nt := b.nonterminals[named]; nt != nil {
		return nt
	}
	pos := b.report.PosOf(named.Obj())
	nt := b.addNonterminal(named, gotype.NodeType(named))
	for m := range types.NewMethodSet(gotype.NodeType(named)).Methods() {
		b.byMethod[m.Obj().Id()] = append(b.byMethod[m.Obj().Id()], nt)
	}
	for _, production := range b.productionTypes(named) {
		nt.Nodes = append(nt.Nodes, b.node(production))
	}
	slices.SortStableFunc(nt.Nodes, func(x, y *Node) int { return cmp.Compare(x.Name, y.Name) })
	if len(nt.Nodes) == 0 && !b.unsound {
		b.report.Errorf(pos, "nonterminal %s has no productions: no type implements it", nt.Name)
	}
	for _, n := range nt.Nodes {
		b.addCases(n)
		b.addChildTypes(n)
	}
	return nt
}

// addNonterminal makes one without productions, whose nodes are passed as t.
func (b *builder) addNonterminal(named *types.Named, t types.Type) *Nonterminal {
	pos := b.report.PosOf(named.Obj())
	nt := &Nonterminal{Name: b.spell.Show(named), Named: named, byKey: map[string]*Attribute{}}
	nt.Model = &grammar.Nonterminal{
		Name:      nt.Name,
		Pos:       b.report.Position(pos),
		Type:      b.spell.Code(t, pos),
		Interface: gotype.IsInterface(named),
	}
	b.nonterminals[named] = nt
	b.Nonterminals = append(b.Nonterminals, nt)
	b.uses.Add(named.Obj())
	return nt
}

func (b *builder) addChildTypes(n *Node) {
	for _, c := range n.Children {
		if c.Found && b.discovery.isWrapper(c.Target) {
			c.Of = b.wrapper(c.Target)
		} else {
			c.Of = b.nonterminal(c.Target)
		}
	}
}

// receivers returns the nonterminals that get the attributes given to target.
func (b *builder) receivers(target *types.Named) []*Nonterminal {
	if !gotype.IsInterface(target) {
		if nt := b.nonterminals[target]; nt != nil {
			return []*Nonterminal{nt}
		}
		return nil
	}
	return slices.DeleteFunc(shortlist(target, b.Nonterminals, b.byMethod), func(nt *Nonterminal) bool {
		return nt.Model.Wrapper || !Receives(nt.Named, target)
	})
}

// homesOf returns the packages whose types can be productions of an interface: the
// grammar's, the interface's and, unless any type would do, the discovered ones.
func (b *builder) homesOf(iface *types.Named) []*types.Package {
	pkgs := slices.Compact([]*types.Package{b.ann.Package.Types, iface.Obj().Pkg()})
	for _, pkg := range b.ann.Discovered {
		if hasMethods(iface) && !slices.Contains(pkgs, pkg) {
			pkgs = append(pkgs, pkg)
		}
	}
	return pkgs
}

func (b *builder) productionTypes(named *types.Named) []*types.Named {
	if !gotype.IsInterface(named) {
		return []*types.Named{named}
	}
	var candidates []*types.Named
	for _, pkg := range b.homesOf(named) {
		candidates = append(candidates, b.Catalog.index(pkg).implementers(named)...)
	}
	var productions []*types.Named
	for _, t := range candidates {
		switch {
		case !t.Obj().Exported() && b.Catalog.isEmbeddedAtHome(t):
			// A base.
		case !b.spell.CanName(t):
			b.warnUnnameable(t)
		case gotype.IsGeneric(t):
			instances := slices.DeleteFunc(b.Catalog.instancesOf(t, named), func(t *types.Named) bool { return !b.spell.CanName(t) })
			if productions = append(productions, instances...); len(instances) == 0 {
				b.refuseGeneric(t)
			}
		default:
			productions = append(productions, t)
			b.useMethods(t, named)
		}
	}
	return productions
}

func (b *builder) warnUnnameable(t *types.Named) {
	b.report.Warn(diag.Warningf(b.report.PosOf(t.Obj()),
		"%s cannot be a production, since %s; a tree that holds one gives an error; add //ag:skip %[1]s to accept that", b.spell.Show(t), b.spell.Spell(t).Obstacle).About(t.Obj()))
}

// useMethods records the methods that make t implement an interface.
func (b *builder) useMethods(t, iface *types.Named) {
	for m := range gotype.Interface(iface).Methods() {
		if obj, _, _ := types.LookupFieldOrMethod(t, true, m.Pkg(), m.Name()); obj != nil {
			b.uses.Add(obj)
		}
	}
}

func (nt *Nonterminal) markReached() {
	if nt.Reached {
		return
	}
	nt.Reached = true
	for _, n := range nt.Nodes {
		n.Reached = true
		for _, c := range n.Children {
			c.Of.markReached()
		}
	}
}
