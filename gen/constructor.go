package gen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/ident"
)

// semanticType names what the constructors of a nonterminal return.
func semanticType(n *grammar.Nonterminal) string { return unqualified(n.Name) + "Sem" }

// enrolConstructors adds the units whose children come as semantic values.
func (c *continuation) enrolConstructors(n *grammar.Nonterminal) {
	c.public(semanticType(n), n.Pos, "the semantic values of "+n.Name)
	for _, p := range n.Productions {
		u := c.newUnit(p, constructedForm, c.scopes[n])
		u.node.born = -1
		for _, child := range p.Children {
			list := [...]string{grammar.Slice: "[]", grammar.Array: fmt.Sprintf("[%d]", child.Len)}[child.List]
			u.slot(slotKey{child: child, role: "given"}, ident.LowerFirst(child.Name), synthetic(list+semanticType(child.Of), 32), nil).born = -1
		}
		c.refuseHalfCopies(p)
		c.enrol(u)
	}
}

// refuseHalfCopies reports a self attribute that would lose a child, since a
// node that a constructor gets is not linked to its children.
func (c *continuation) refuseHalfCopies(p *grammar.Production) {
	for _, r := range p.Rules {
		if r.Kind != grammar.Self || !r.Live {
			continue
		}
		for _, child := range p.Children {
			if !slices.ContainsFunc(r.Reads, func(v *grammar.Value) bool { return v.Child == child || v.Def != nil && v.Def.Each == child }) {
				c.fault(child.Pos, fmt.Sprintf("with -constructors there is no tree from which %s of %s could take %s; give %s the attribute too, or write a rule",
					r.Defines[0].Name, p, child.Name, child.Of.Name))
			}
		}
	}
}

func (c *continuation) constructors(n *grammar.Nonterminal) []jen.Code {
	name := semanticType(n)
	fields := []jen.Code{jen.Id("shape").Add(c.support("Shape"))}
	if visits := c.visits[n]; len(visits) > 0 {
		fields = append(fields, jen.Id("visit").Id(c.closureTypes[visits[0]]))
	}
	declarations := []jen.Code{
		doc("%s is a node of %s as its evaluator, with no tree behind it. The zero value is an absent child.", name, n.Name).Type().Id(name).Struct(fields...),
	}
	for _, u := range c.unitsOf[n] {
		if u.form == constructedForm {
			declarations = append(declarations, c.constructor(u))
		}
	}
	return declarations
}

func (c *continuation) constructor(u *unit) jen.Code {
	p, b := u.prod, u.newBody(-1)
	name := c.public(prefixed("Sem", c.productionName(p)), p.Pos, "the constructor of "+p.String())
	shape, result := u.names.inner().fresh("shape"), jen.Id(semanticType(p.Of))
	b.add(jen.Id(shape).Op(":=").Add(c.support("Shape")).Values(jen.Id("height").Op(":").Lit(1)))

	var params []jen.Code
	onlyChildren := p.OnlyChildren || len(p.Children) == 1 && p.Children[0].Whole
	takesNode := len(p.Embeds) > 0 || !onlyChildren
	if takesNode {
		params = append(params, jen.Id(c.n).Add(c.code(u.nodeType())))
		c.requireNode(b, shape)
	}
	for _, child := range p.Children {
		given := u.slots[slotKey{child: child, role: "given"}]
		params = append(params, jen.Id(given.name).Add(c.typeOf(given.holding)))
		holds := func(index jen.Code) {
			b.add(jen.Id(shape).Dot("Holds").Call(jen.Lit(p.Name+"."+child.Name), index, b.childNode(child).Dot("shape"), c.truth(child.Optional)))
		}
		if child.List == grammar.Single {
			holds(jen.Lit(0))
		} else {
			b.each(child, b.newLoop(false, false), func() { holds(jen.Add(b.position()).Op("+").Lit(1)) })
		}
	}

	fields := []jen.Code{jen.Id(shape)}
	if visits := c.visits[p.Of]; len(visits) > 0 {
		if fields = append(fields, c.closure(b, visits[0])); !takesNode && b.uses[c.n] {
			node := c.support("Zero").Types(c.code(p.Type)).Call()
			if u.pointer {
				node = c.support("Pointer").Call(node)
			}
			b.add(jen.Id(c.n).Op(":=").Add(node))
		}
	}
	b.add(jen.Return(jen.Add(result).Values(fields...)))
	comment := "%s builds production %s from its children."
	if takesNode && len(p.Children) == 0 {
		comment = "%s builds production %s."
	} else if takesNode {
		comment = "%s builds production %s. The node is there for its data: its child fields are not read."
	}
	return doc(comment, name, p.String()).Func().Id(name).Params(params...).Add(result).Block(b.statements...)
}

// requireNode notes a nil node, or a nil pointer that it embeds.
func (c *continuation) requireNode(b *body, shape string) {
	var tests []jen.Code
	require := func(pointer *jen.Statement, name string) {
		tests = append(tests, jen.Id(shape).Dot("Requires").Call(c.notNil(pointer), jen.Lit(name)))
	}
	if b.pointer {
		require(jen.Id(c.n), "the node of "+b.prod.Name)
	}
	for _, embed := range b.prod.Embeds {
		require(jen.Id(c.n).Dot(embed.Path), b.prod.Name+"."+embed.Path)
	}
	switch {
	case len(tests) == 1:
		b.add(tests[0])
	case len(tests) > 1:
		b.add(jen.Id("_").Op("=").Add(joined("&&", tests)))
	}
}
