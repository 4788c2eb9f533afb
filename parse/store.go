package parse

import (
	"go/types"
	"slices"

	"aggen/grammar"
)

// storedValue returns the value that a tagged field of the node takes here.
func (p *production) storedValue(f *field) *value {
	key := foldCase(f.Name())
	switch f.tag.kind {
	case localTag:
		for _, c := range p.offered[key] {
			c.variable().read = true
		}
		return p.locals[key]
	case chainTag:
		key = foldCase(f.Name() + "Out")
	}
	return p.own.value(key)
}

func (p *production) addStores() {
	for _, f := range p.node.tagged {
		v := p.storedValue(f)
		if v == nil || p.spoiled[foldCase(f.Name())] {
			continue
		}
		p.stored = append(p.stored, f)
		selector := p.selector(p.node.named, f)
		switch {
		case v.attr != nil && !restates(f, v.attr.decl.field):
			d := p.errorf(p.posOf(f), "field %s would store %s, but their names, types or tags differ; make them the same", p.fieldName(f), v.attr)
			p.note(d, p.posOf(v.attr.decl), "the attribute")
		case !assignable(v.typ, f.Type()):
			p.errorf(p.posOf(f), "field %s has type %s, so it cannot store %s, of type %s", p.fieldName(f), p.show(f.Type()), v.Name, p.show(v.typ))
		case selector == "" || slices.ContainsFunc(f.via, func(e *field) bool { return isPointer(e.Type()) && p.selector(p.node.named, e) == "" }):
			p.fieldError(f, "generated code cannot store to a field that another package does not export; add //ag:skip "+p.fieldName(f))
		}
		done := p.addLocal(grammar.Value{Name: "field " + selector, Hint: "stored", Type: storesType}, types.Typ[types.Bool])
		p.addRule(grammar.Rule{Kind: grammar.Store, Pos: p.position(p.posOf(f)), Field: selector}, done, v)
		p.stores = append(p.stores, done)
	}
}

// checkStores looks at stored fields across the productions of each type.
func (b *builder) checkStores() {
	stored := map[*types.Var]bool{}
	for _, p := range b.productions {
		for _, f := range p.stored {
			stored[f.Var] = true
		}
		if p.ByValue {
			if f := b.storedWithin(p.node, map[*node]bool{}); f != nil {
				b.errorf(b.posOf(p.node.named.Obj()), "storing %s needs a pointer to the node, but %s implements %s by value; use pointer receivers for the methods of %[3]s",
					b.fieldName(f), p.Name, p.Of.Name)
			}
		}
	}
	for _, named := range sortedTypes(b.nodes) {
		n := b.nodes[named]
		for _, f := range n.tagged {
			// What another package tags may be meant for another grammar.
			if len(n.productions) > 0 && !stored[f.Var] && f.Pkg() == b.pkg && !b.spoiled[foldCase(f.Name())] {
				b.refuseIdleField(n, f)
			}
		}
		b.listStored(n)
	}
}

func (b *builder) refuseIdleField(n *node, f *field) {
	p := n.productions[0]
	switch {
	case f.tag.kind != localTag && b.aspectOf[f.owner] != nil:
	case f.tag.kind != localTag:
		b.errorf(f.Pos(), "field %s stores an attribute that %s does not have; %s", b.fieldName(f), p.Of.Name,
			suggestOr(f.Name(), p.own.nt.attributeNames(), "declare it in a struct under //ag:attrs "+p.Of.Name+", or make it a local"))
	case !p.doubtful && len(p.offered[foldCase(f.Name())]) == 0:
		b.errorf(f.Pos(), "field %s stores a local that no rule defines; give a rule of %s the result %s", b.fieldName(f), n.name, joinParts("local", f.Name()))
	}
}

// storedWithin returns a stored field that lies in the node's own memory, or nil.
func (b *builder) storedWithin(n *node, seen map[*node]bool) *field {
	if seen[n] {
		return nil
	}
	seen[n] = true
	for _, p := range n.productions {
		if i := slices.IndexFunc(p.stored, func(f *field) bool { return !f.behindPointer() }); i >= 0 && (p.ByValue || len(seen) > 1 && !p.Of.Interface) {
			return p.stored[i]
		}
	}
	for _, c := range n.children {
		if c.inline() && c.list != grammar.Slice && (c.field == nil || !c.field.behindPointer()) {
			if f := b.storedWithin(b.nodes[c.target], seen); f != nil {
				return f
			}
		}
	}
	return nil
}

func (n *node) stores(f *field) bool {
	return slices.ContainsFunc(n.productions, func(p *production) bool { return slices.Contains(p.stored, f) })
}

// storedInline returns the paths from a child to the stored fields in its own memory.
func (b *builder) storedInline(c *child) []grammar.Path {
	if c.listed || !c.inline() || c.list == grammar.Slice {
		return c.stored
	}
	c.listed = true
	var start grammar.Path
	if c.list == grammar.Array {
		start = grammar.Path{grammar.EachElement}
	}
	n := b.nodes[c.target]
	for _, f := range n.tagged {
		if n.stores(f) && !f.behindPointer() {
			c.stored = append(c.stored, slices.Concat(start, grammar.Path{b.selector(n.named, f)}))
		}
	}
	for _, inner := range n.children {
		var step grammar.Path
		if inner.field != nil {
			if inner.field.behindPointer() {
				continue
			}
			step = grammar.Path{inner.name}
		}
		for _, rest := range b.storedInline(inner) {
			c.stored = append(c.stored, slices.Concat(start, step, rest))
		}
	}
	return c.stored
}

// listStored sets Stored and Embeds in the productions of a type.
func (b *builder) listStored(n *node) {
	var selectors []string
	var needed []*field
	for _, f := range n.tagged {
		if n.stores(f) {
			selectors = append(selectors, b.selector(n.named, f))
			needed = append(needed, f.via...)
		}
	}
	for _, c := range n.children {
		if c.field != nil {
			needed = append(needed, c.field.via...)
		}
	}
	for _, p := range n.productions {
		p.Stored = selectors
		for _, c := range p.children {
			c.Stored = b.storedInline(c.decl)
		}
		onTheWay := slices.Clone(needed)
		for _, a := range p.applications {
			if a.applies && a.base != nil {
				onTheWay = append(onTheWay, a.base.path()...)
			}
		}
		for _, base := range n.bases {
			if isPointer(base.Type()) && slices.Contains(onTheWay, base) {
				p.Embeds = append(p.Embeds, grammar.Embed{Path: b.selector(n.named, base)})
			}
		}
	}
}
