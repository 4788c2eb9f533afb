package parse

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"aggen/grammar"
)

// A node is what a type brings to each production that it is.
type node struct {
	named    *types.Named
	name     string
	children []*child
	// tagged are the fields with an attribute's or a local's tag, plain the
	// untagged ones of this package, and bases the embedded structs and leaves.
	tagged, plain, bases []*field
	// faulty tells that a field was dropped for an error.
	faulty bool
	// productions are those of this type, one for each of its nonterminals.
	productions []*production
}

// A child is a field that holds nodes, or the elements of a list type.
type child struct {
	holding
	// field is nil for Elems.
	field           *field
	name            string
	pos             token.Pos
	typ             types.Type
	optional, found bool
	// stored is the result of storedInline, once listed is set.
	stored []grammar.Path
	listed bool
}

// A holding says how a type holds nodes.
type holding struct {
	list grammar.List
	len  int64
	// elem is the type of one node, and target the defined type in that, if any.
	elem   types.Type
	target *types.Named
}

func (h holding) inline() bool { return !isPointer(h.elem) && !isInterface(h.elem) }

// holding takes a field's type apart. A list type that a directive names is a
// node in its own right; any other is just a list.
func (b *builder) holding(t types.Type) holding {
	if named := namedOf(t); b.targets[named].IsValid() || b.roots[named].IsValid() {
		return holding{elem: t, target: named}
	}
	return elementsOf(t)
}

func elementsOf(t types.Type) holding {
	h := holding{elem: t}
	switch u := t.Underlying().(type) {
	case *types.Slice:
		h = holding{list: grammar.Slice, elem: u.Elem()}
	case *types.Array:
		h = holding{list: grammar.Array, len: u.Len(), elem: u.Elem()}
	}
	h.target = namedOf(pointee(h.elem))
	return h
}

// unfit says why the type t, which h describes, cannot be that of a child.
func (b *builder) unfit(t types.Type, h holding) string {
	inner := pointee(h.elem)
	if _, isMap := inner.Underlying().(*types.Map); isMap && (h.target == nil || !b.hasAttributes(h.target)) {
		return "maps are not supported as children, since their order is undefined; use a slice of key-value nodes"
	}
	switch {
	case h.target == nil && h.list != grammar.Single && elementsOf(inner).list != grammar.Single:
		return "lists of lists are not supported as children; wrap the inner list in a struct"
	case h.target == nil || h.target.Obj().Pkg() == nil || !isStruct(inner) && !isInterface(inner) && !b.hasAttributes(h.target):
		return b.show(t) + " cannot be a child; that takes a named interface or struct, a pointer to such a struct, or a slice or array of them"
	case isGeneric(h.target):
		return b.show(h.target) + " is generic; generic node types are not supported"
	case isInterface(inner) && isPointer(h.elem):
		return "a pointer to an interface cannot be a child; use " + b.show(inner) + " itself"
	case b.skipped[h.target]:
		return "//ag:skip takes " + b.show(h.target) + " out of the grammar, so it cannot be a child"
	}
	if obstacle := b.speller.spell(h.target).obstacle; obstacle != "" {
		return "generated code cannot visit it, since " + obstacle
	}
	return ""
}

func (b *builder) node(named *types.Named) *node {
	if n := b.nodes[named]; n != nil {
		return n
	}
	n := &node{named: named, name: b.show(named)}
	b.nodes[named] = n
	fields, faulty := b.checkedFields(named)
	n.faulty = faulty
	if !isStruct(named) {
		b.addElems(n)
	}
	// The fields of an embedded child are its own business.
	taken := map[*field]bool{}
	for _, f := range fields {
		switch {
		case slices.ContainsFunc(f.via, func(e *field) bool { return taken[e] }):
		case f.tag.kind == childTag:
			b.addTaggedChild(n, f)
		case f.tag.kind != untagged:
			n.tagged = append(n.tagged, f)
		case f.embedded() != nil && !b.isEmbeddedChild(f), b.isEmbeddedLeaf(f):
			n.bases = append(n.bases, f)
		case f.Pkg() == b.pkg:
			n.plain = append(n.plain, f)
		default:
			taken[f] = true
			b.addFoundChild(n, f)
		}
	}
	return n
}

// isEmbeddedChild reports whether f is a pointer to a node that another
// package's type embeds, rather than a part of that type.
func (b *builder) isEmbeddedChild(f *field) bool {
	return f.Pkg() != b.pkg && f.Exported() && isPointer(f.Type()) && b.hasAttributes(f.embedded()) && !b.hasChildTags(f.embedded())
}

// isEmbeddedLeaf reports whether f is of a type such as "type Num int", which
// has no fields to promote, but may have rules.
func (b *builder) isEmbeddedLeaf(f *field) bool {
	base := f.named()
	return f.Embedded() && f.Pkg() == b.pkg && base != nil && !isInterface(base) && innermost(base.Underlying(), b.isNodeType) == nil
}

func (b *builder) newChild(f *field) *child {
	return &child{holding: b.holding(f.Type()), field: f, name: f.Name(), pos: b.posOf(f), typ: f.Type()}
}

// unreachable says why generated code cannot get at a child by its name.
func (b *builder) unreachable(n *node, f *field) string {
	for _, e := range f.path() {
		if (e == f || isPointer(e.Type())) && !e.Exported() && e.Pkg() != b.pkg {
			return "generated code cannot visit it, since " + b.speller.obstacle(e)
		}
	}
	if !b.promoted(n.named, f) {
		return "in " + n.name + " another field or method named " + f.Name() + " hides this child; rename one of them"
	}
	return ""
}

func (b *builder) addTaggedChild(n *node, f *field) {
	c := b.newChild(f)
	c.optional = f.tag.opt
	problem := b.unfit(c.typ, c.holding)
	if problem == "" {
		problem = b.unreachable(n, f)
	}
	if problem != "" {
		b.fieldError(f, problem)
		b.spoil(f.Name())
		n.faulty = true
		return
	}
	if c.optional && c.inline() {
		b.fieldError(f, "a "+b.show(c.elem)+" cannot be nil; make it a pointer, or drop opt")
	}
	b.mention(c.elem, c.pos)
	n.children = append(n.children, c)
}

// fieldError tells apart the fields of another package, which share a position.
func (b *builder) fieldError(f *field, problem string) {
	b.failed = true
	b.add(b.posOf(f), "field "+b.fieldName(f)+": "+problem)
}

func (b *builder) addFoundChild(n *node, f *field) {
	c := b.newChild(f)
	if f.Name() == "_" {
		return
	}
	if innermost(c.typ, b.hasAttributes) == nil {
		if f.Exported() {
			b.warnRecord(f, c.typ, "field "+b.fieldName(f), b.fieldName(f))
		}
		return
	}
	if c.list != grammar.Single && innermost(c.elem, b.hasAttributes) == nil {
		// A node type such as []byte.
		c.holding = holding{elem: c.typ, target: namedOf(c.typ)}
	}
	problem := b.unreachable(n, f)
	if problem == "" {
		problem = b.unfit(c.typ, c.holding)
	}
	if problem != "" {
		// The remedy that follows is for those who can change the type.
		problem, _, _ = strings.Cut(problem, ";")
		name := b.fieldName(f)
		b.outOfReach = append(b.outOfReach, finding{c.pos, name, "field " + name + " is not visited: " + problem + "; add //ag:skip " + name + " to accept that"})
		return
	}
	c.optional, c.found = !c.inline(), true
	b.mention(c.elem, c.pos)
	n.children = append(n.children, c)
}

// addElems gives a slice or array type its one child.
func (b *builder) addElems(n *node) {
	under := n.named.Underlying()
	if innermost(under, b.isNodeType) == nil {
		b.checkLeaf(n)
		return
	}
	c := &child{holding: elementsOf(under), name: "Elems", pos: b.posOf(n.named.Obj()), typ: n.named}
	c.found = n.named.Obj().Pkg() != b.pkg
	c.optional = c.found && !c.inline()
	switch problem := b.unfit(under, c.holding); {
	case problem == "" && c.list != grammar.Single:
		n.children = append(n.children, c)
	case problem == "":
		b.warnf(c.pos, "%s is a pointer type, so the %s that it points to is not visited; make it a struct with a child, or add //ag:skip %[1]s", n.name, b.show(c.target))
	case c.found:
		b.warnf(c.pos, "the elements of %s are not visited: %s", n.name, problem)
	default:
		b.errorf(c.pos, "type %s: %s", n.name, problem)
		b.spoil(c.name)
		n.faulty = true
	}
}
