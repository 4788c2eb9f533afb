package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// rebuild copies the node for a self attribute, and replaces its children.
func (b *body) rebuild(r *grammar.Rule) {
	result := r.Defines[0]
	pointer := result.Type.Code != b.prod.Type && (b.form == pointerForm || b.form == constructedForm && b.pointer)
	node, t := b.self(), b.prod.Type
	switch {
	case pointer:
		node, t = b.support("Clone").Call(node), "*"+t
	case b.pointer:
		node = jen.Op("*").Add(node)
	}
	clone := b.temporary(result, "clone", "clone", t)
	b.define(node, clone)
	for _, embed := range b.prod.Embeds {
		b.add(b.read(clone).Dot(embed.Path).Op("=").Add(b.support("Clone")).Call(b.read(clone).Dot(embed.Path)))
	}
	for _, field := range b.prod.Stored {
		b.reset(b.read(clone), grammar.Path{field}, b.names)
	}
	for _, c := range b.prod.Children {
		if !slices.ContainsFunc(r.Reads, func(v *grammar.Value) bool { return v.Child == c || v.Child == nil && v.Def.Each == c }) {
			for _, path := range c.Stored {
				b.reset(fieldOf(b.read(clone), pointer, c), path, b.names.inner())
			}
		}
	}
	for _, v := range r.Reads {
		if c := v.Child; c != nil {
			b.when(b.present(c), func() { b.add(b.read(clone).Dot(c.Name).Op("=").Add(b.fitted(b.plain(v), v, c))) })
		} else {
			b.rebuildList(func() *jen.Statement { return fieldOf(b.read(clone), pointer, v.Def.Each) }, v)
		}
	}
	b.start(b.slotOf(result), b.read(clone), t)
}

// reset zeroes the stored fields that a path leads to.
func (b *body) reset(from *jen.Statement, path grammar.Path, names *scope) {
	switch {
	case len(path) == 0:
		b.add(b.support("Reset").Call(jen.Op("&").Add(from)))
	case path[0] == grammar.EachElement:
		i := jen.Id(names.fresh("k"))
		b.add(jen.For(jen.Add(i).Op(":=").Range().Add(from)).Block(b.block(func() { b.reset(jen.Add(from).Index(i), path[1:], names) })...))
	default:
		b.reset(jen.Add(from).Dot(path[0]), path[1:], names)
	}
}

func (b *body) rebuildList(field func() *jen.Statement, gathered *grammar.Value) {
	c, element := gathered.Def.Each, gathered.Def.Reads[0]
	elem := c.Of.Type
	if c.Inline {
		elem = c.Of.Productions[0].Type
	}
	if c.List == grammar.Slice {
		items := b.plain(gathered)
		if element.Type.Code != elem {
			items = b.support("Make").Types(b.code(elem)).Call(b.length(c))
		}
		b.add(field().Op("=").Add(b.support("Replace")).Call(field(), items))
		if element.Type.Code == elem {
			return
		}
	}
	b.each(c, b.newLoop(false, false), func() {
		b.when(b.present(c), func() {
			rebuilt := b.plain(gathered).Index(b.position())
			b.add(field().Index(b.position()).Op("=").Add(b.fitted(rebuilt, element, c)))
		})
	})
}

// fitted turns a rebuilt struct into a pointer or back, as its field needs.
func (b *body) fitted(rebuilt *jen.Statement, v *grammar.Value, c *grammar.Child) *jen.Statement {
	if c.Of.Interface {
		return rebuilt
	}
	switch byValue := v.Type.Code == c.Of.Productions[0].Type; {
	case c.Inline && !byValue:
		return jen.Op("*").Add(rebuilt)
	case !c.Inline && byValue:
		return b.support("Pointer").Call(rebuilt)
	}
	return rebuilt
}
