package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// self returns the node as its unit holds it.
func (b *body) self() *jen.Statement {
	b.uses[b.n] = true
	return b.read(b.node)
}

// receiver returns the node, or its base, as a rule takes it.
func (b *body) receiver(call *grammar.CallSite) *jen.Statement {
	node, pointer := b.self(), b.pointer
	if call.Base != "" {
		node, pointer = node.Dot(call.Base), call.BaseIsPointer
	}
	switch {
	case call.Func.Method:
	case call.Receiver == grammar.ByPointer && !pointer:
		return jen.Op("&").Add(node)
	case call.Receiver == grammar.ByValue && pointer:
		return jen.Op("*").Add(node)
	case call.Receiver == grammar.AsFound && call.Base == "" && pointer && b.form == valueForm:
		return jen.Op("*").Add(node)
	}
	return node
}

// fieldOf selects a child in a node.
func fieldOf(node *jen.Statement, pointer bool, c *grammar.Child) *jen.Statement {
	switch {
	case !c.Whole:
		return node.Dot(c.Name)
	case pointer:
		return jen.Parens(jen.Op("*").Add(node))
	}
	return node
}

// childField returns a child as a whole: a node or a list.
func (b *body) childField(c *grammar.Child) *jen.Statement {
	if b.form == constructedForm {
		return b.read(b.slots[slotKey{child: c, role: "given"}])
	}
	return fieldOf(b.self(), b.pointer, c)
}

// childNode returns the node of a child, or of the loop's element.
func (b *body) childNode(c *grammar.Child) *jen.Statement {
	inline := c.Inline && b.form != constructedForm
	if c.List != grammar.Single && b.loop.ranges && !inline {
		b.loop.usesItem = true
		return jen.Id(b.item)
	}
	node := b.childField(c)
	if c.List != grammar.Single {
		node.Index(b.position())
	}
	if inline {
		return jen.Op("&").Add(node)
	}
	return node
}

func (b *body) length(c *grammar.Child) *jen.Statement {
	return b.builtin("len").Call(b.childField(c))
}

// present tests for a child, or the loop's element. It is nil if that is
// always there.
func (b *body) present(c *grammar.Child) *jen.Statement {
	switch {
	case c == nil || !c.Optional || c.Inline:
		return nil
	case b.form == constructedForm:
		return b.childNode(c).Dot("shape").Dot("height").Op(">").Lit(0)
	case !c.Of.Interface:
		return b.childNode(c).Op("!=").Add(b.builtin("nil"))
	}
	return b.presenceTest(c.Of).Call(b.childNode(c))
}

func (f *file) presenceTest(n *grammar.Nonterminal) *jen.Statement {
	if f.tests[n] == "" {
		f.tests[n] = f.private("Has", n.Name)
	}
	return jen.Id(f.tests[n])
}

// presenceTests declares the functions that are in use.
func (f *file) presenceTests() []jen.Code {
	var tests []jen.Code
	for _, n := range f.reached {
		if f.tests[n] == "" {
			continue
		}
		cases := []jen.Code{jen.Case(f.builtin("nil")).Block(jen.Return(f.truth(false)))}
		for _, p := range n.Productions {
			cases = append(cases, jen.Case(jen.Op("*").Add(f.code(p.Type))).Block(jen.Return(f.notNil(jen.Id(f.n)))))
		}
		tests = append(tests, doc("%s reports whether an optional %s is there. A typed nil is not.", f.tests[n], n.Name).
			Func().Id(f.tests[n]).Params(jen.Id(f.n).Add(f.code(n.Type))).Add(f.builtin("bool")).Block(
			f.typeSwitch(jen.Id(f.n), true, cases),
			jen.Return(f.truth(true)),
		))
	}
	return tests
}

func (f *file) notNil(x *jen.Statement) *jen.Statement { return x.Op("!=").Add(f.builtin("nil")) }

func (f *file) typeSwitch(subject *jen.Statement, bind bool, cases []jen.Code) *jen.Statement {
	subject.Assert(jen.Type())
	if bind {
		subject = jen.Id(f.n).Op(":=").Add(subject)
	}
	return jen.Switch(subject).Block(cases...)
}

// caseType is the dynamic type of a unit's nodes.
func (u *unit) caseType() *jen.Statement {
	if u.form == pointerForm {
		return jen.Op("*").Add(u.code(u.prod.Type))
	}
	return u.code(u.prod.Type)
}

// hollow tests whether the node or a pointer that it embeds is nil. It is nil
// if neither can be.
func (u *unit) hollow() *jen.Statement {
	var tests []jen.Code
	if u.form == pointerForm {
		tests = append(tests, jen.Id(u.n).Op("==").Add(u.builtin("nil")))
	}
	for _, embed := range u.prod.Embeds {
		tests = append(tests, jen.Id(u.n).Dot(embed.Path).Op("==").Add(u.builtin("nil")))
	}
	return joined("||", tests)
}

// joined puts an operator between operands. It is nil if there are none.
func joined(operator string, operands []jen.Code) *jen.Statement {
	if len(operands) == 0 {
		return nil
	}
	all := jen.Add(operands[0])
	for _, operand := range operands[1:] {
		all.Op(operator).Add(operand)
	}
	return all
}
