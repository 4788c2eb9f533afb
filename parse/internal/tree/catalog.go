package tree

import (
	"go/types"
	"slices"

	"aggen/parse/internal/annotate"
	"aggen/parse/internal/gotype"
)

// A Catalog answers what follows for a type from the annotations alone,
// whether or not the type has a place in a tree.
type Catalog struct {
	ann        *annotate.Annotations
	packages   map[*types.Package]*packageIndex
	attributed map[*types.Named]bool
	// incomplete holds the paths of packages that must be loaded in full first.
	incomplete map[string]bool
	// childFunctions are the functions under //ag:child.
	childFunctions []*annotate.Function
}

// A packageIndex lists the types of one package.
type packageIndex struct {
	// concrete holds the defined types that could be productions, by name.
	concrete []*types.Named
	// skipped holds those that //ag:skip names, or that are attribute structs.
	skipped []*types.Named
	// instances holds the instances of generic structs that fields and aliases
	// mention, by their generic type.
	instances map[*types.Named][]*types.Named
	byMethod  map[string][]*types.Named
	// embedded and children hold the types that some struct embeds, and that
	// some field tags as a child.
	embedded, children map[*types.Named]bool
}

func newCatalog(ann *annotate.Annotations) *Catalog {
	functions := slices.DeleteFunc(slices.Clone(ann.Functions), func(f *annotate.Function) bool { return !f.IsChild || f.Broken })
	return &Catalog{ann, map[*types.Package]*packageIndex{}, map[*types.Named]bool{}, map[string]bool{}, functions}
}

// index returns the types of a package, and sees to it that they are all.
func (c *Catalog) index(pkg *types.Package) *packageIndex {
	if pkg != c.ann.Package.Types && !c.ann.Package.Complete(pkg.Path()) {
		c.incomplete[pkg.Path()] = true
	}
	return c.loaded(pkg)
}

func (c *Catalog) own() *packageIndex { return c.loaded(c.ann.Package.Types) }

// loaded returns the types of a package as far as they are known.
func (c *Catalog) loaded(pkg *types.Package) *packageIndex {
	if x := c.packages[pkg]; x != nil {
		return x
	}
	x := &packageIndex{instances: map[*types.Named][]*types.Named{}, byMethod: map[string][]*types.Named{}, embedded: map[*types.Named]bool{}, children: map[*types.Named]bool{}}
	c.packages[pkg] = x
	for _, name := range gotype.NamesOf[*types.TypeName](pkg) {
		obj := pkg.Scope().Lookup(name)
		named, ok := obj.Type().(*types.Named)
		if alias, isAlias := obj.Type().(*types.Alias); isAlias && alias.TypeParams().Len() == 0 {
			c.addInstances(x, alias)
		}
		if !ok || named.Obj() != obj || gotype.IsInterface(named) {
			continue
		}
		if c.ann.Skips(named) || c.ann.IsAttrStruct(named) {
			x.skipped = append(x.skipped, named)
			continue
		}
		x.concrete = append(x.concrete, named)
		for m := range types.NewMethodSet(types.NewPointer(named)).Methods() {
			x.byMethod[m.Obj().Id()] = append(x.byMethod[m.Obj().Id()], named)
		}
		for _, f := range c.ann.Fields(named) {
			if base := f.Base(); base != nil && base.Origin() != named {
				x.embedded[base.Origin()] = true
			}
			if !f.Embedded() && !gotype.IsGeneric(named) {
				c.addInstances(x, f.Type())
			}
			if f.Tag.IsChild() {
				x.children[c.container(f.Type()).Target] = true
			}
		}
	}
	return x
}

func (c *Catalog) addInstances(x *packageIndex, t types.Type) {
	if named, ok := t.(*types.Named); ok && gotype.IsInstance(named) {
		x.instances[named.Origin()] = append(x.instances[named.Origin()], c.ann.Canonical(named))
	}
	for _, part := range gotype.Components(t) {
		c.addInstances(x, part)
	}
}

// instancesOf returns the instances of a generic struct that implement an
// interface, as far as its package or the grammar's mentions them.
func (c *Catalog) instancesOf(generic, iface *types.Named) []*types.Named {
	set := map[*types.Named]bool{}
	for _, t := range slices.Concat(c.own().instances[generic], c.loaded(generic.Obj().Pkg()).instances[generic]) {
		if gotype.Implements(types.NewPointer(t), iface) {
			set[t] = true
		}
	}
	return gotype.Sorted(set)
}

// implementers returns the types of the package that implement an interface.
func (x *packageIndex) implementers(iface types.Type) []*types.Named {
	return slices.DeleteFunc(shortlist(iface, x.concrete, x.byMethod), func(named *types.Named) bool {
		return !gotype.Implements(types.NewPointer(withOwnParameters(named)), iface)
	})
}

// shortlist returns a copy of those among all that have the interface's rarest
// method, which saves trying every type against every interface.
func shortlist[T any](iface types.Type, all []T, byMethod map[string][]T) []T {
	for m := range gotype.Interface(iface).Methods() {
		if having := byMethod[m.Id()]; len(having) < len(all) {
			all = having
		}
	}
	return slices.Clone(all)
}

// withOwnParameters instantiates a generic type, so that it has a method set.
func withOwnParameters(named *types.Named) types.Type {
	var args []types.Type
	for param := range named.TypeParams().TypeParams() {
		args = append(args, param)
	}
	if len(args) > 0 {
		if instance, err := types.Instantiate(nil, named, args, false); err == nil {
			return instance
		}
	}
	return named
}

// IsEmbedded reports whether a struct of the grammar's package embeds a type.
func (c *Catalog) IsEmbedded(named *types.Named) bool { return c.own().embedded[named] }

// isEmbeddedAtHome reports whether a struct of the type's own package embeds it.
func (c *Catalog) isEmbeddedAtHome(named *types.Named) bool {
	return c.index(named.Obj().Pkg()).embedded[named]
}

// Receives reports whether attributes that are given to target reach named.
func Receives(named, target *types.Named) bool {
	return named == target || gotype.IsInterface(target) && gotype.Implements(gotype.NodeType(named), target)
}

// HasAttributes reports whether a type would have any as a nonterminal.
func (c *Catalog) HasAttributes(named *types.Named) bool {
	has, ok := c.attributed[named]
	if ok {
		return has
	}
	if named.Obj().Pkg() != nil && !c.ann.Skips(named) {
		has = c.ann.Targets[named].IsValid() || !c.ann.IsAttrStruct(named) && c.ann.HasTag(named, annotate.Tag.IsAttribute)
		for target := range c.ann.Targets {
			has = has || Receives(named, target)
		}
	}
	c.attributed[named] = has
	return has
}

func (c *Catalog) hasChildTags(named *types.Named) bool {
	return c.ann.HasTag(named, annotate.Tag.IsChild)
}

// hasChildren reports whether a type has tagged or computed children.
func (c *Catalog) hasChildren(named *types.Named) bool {
	return c.hasChildTags(named) || slices.ContainsFunc(c.childFunctions, func(f *annotate.Function) bool {
		of := c.ann.NodeOf(f)
		embeds := func(field *annotate.Field) bool { return field.Base() != nil && c.ann.Canonical(field.Base()) == of }
		return of != nil && (Receives(named, of) || slices.ContainsFunc(c.ann.Fields(named), embeds))
	})
}

// isChild reports whether a tagged field of the grammar's package, or a child function, holds a type.
func (c *Catalog) isChild(named *types.Named) bool {
	return c.own().children[named] || slices.Contains(c.computedTypes(), named)
}

// isElement reports whether a list type with such elements has them as its
// children, although no tag can say so.
func (c *Catalog) isElement(named *types.Named) bool {
	seen := map[*types.Named]bool{}
	var visit func(*types.Named) bool
	visit = func(named *types.Named) bool {
		pkg := named.Obj().Pkg()
		if pkg == nil || c.ann.Skips(named) || seen[named] {
			return false
		}
		seen[named] = true
		if c.ann.Roots[named].IsValid() || c.HasAttributes(named) || c.hasChildren(named) || c.isChild(named) {
			return true
		}
		if !c.ann.IsOwn(named.Obj()) {
			return c.ann.Package.Complete(pkg.Path()) && c.index(pkg).children[named]
		}
		// An interface without attributes may still be on the way to conditions.
		return hasMethods(named) && slices.ContainsFunc(c.own().implementers(named), func(t *types.Named) bool {
			return c.hasChildren(t) || gotype.Innermost(t.Underlying(), visit) != nil
		})
	}
	return visit(named)
}

// hasMethods reports whether t is an interface, and not the empty one.
func hasMethods(t types.Type) bool {
	return gotype.IsInterface(t) && gotype.Interface(t).NumMethods() > 0
}

// UnusedAttrStructs returns the structs of the grammar's package that tag
// attributes, but give them to nothing.
func (t *Tree) UnusedAttrStructs() []*types.Named {
	given := map[*types.Named]bool{}
	for _, s := range t.Annotations.AttrStructs {
		for _, f := range t.Annotations.Fields(s.Named) {
			given[f.Owner] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(t.Catalog.own().concrete), func(named *types.Named) bool {
		return t.nodes[named] != nil || t.Catalog.IsEmbedded(named) || given[named] || !t.Annotations.HasTag(named, annotate.Tag.IsAttribute)
	})
}
