package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/sched"
)

// continuation has each visit return a closure for the next. Every closure is
// made by a function of its own, whose parameters are all that it captures.
// The parent passes the node anew, so that a closure often captures nothing and
// costs no allocation.
type continuation struct {
	*strict
	// closureTypes names the type of the closure for each visit.
	closureTypes map[*visit]string
	makers       map[unitVisit]string
	// argument names the node in a closure. A constructor's closure gets nil.
	argument string
}

type unitVisit struct {
	unit  *unit
	visit *visit
}

func newContinuation(f *file, plan *sched.Plan) *continuation {
	c := &continuation{argument: f.top.fresh("node"), closureTypes: map[*visit]string{}, makers: map[unitVisit]string{}}
	c.strict = newStrict(f, plan)
	c.link = c
	for _, n := range f.reached {
		if f.opts.Constructors {
			c.enrolConstructors(n)
		}
		for _, v := range c.visits[n] {
			if v.index > 0 || f.opts.Constructors {
				c.closureTypes[v] = f.private(n.Name, "Visit"+v.ordinal())
			}
			for _, u := range c.unitsOf[n] {
				if v.index > 0 || u.form == constructedForm {
					c.makers[unitVisit{u, v}] = f.private(u.name, "Next"+v.ordinal())
				}
			}
		}
	}
	return c
}

func (c *continuation) declarations() []jen.Code {
	c.pass(c.body)
	bodies := c.pass(c.body)
	declarations := []jen.Code{c.limitConstant()}
	for _, n := range c.reached {
		if c.opts.Constructors {
			declarations = append(declarations, c.constructors(n)...)
		}
		for _, v := range c.visits[n] {
			declarations = append(declarations, c.visitDeclarations(v, bodies[v])...)
		}
	}
	return declarations
}

func (c *continuation) visitDeclarations(v *visit, bodies []*body) []jen.Code {
	var declarations []jen.Code
	closure := jen.Func().Params(append([]jen.Code{c.evaluatorParam(), jen.Id(c.argument).Add(c.code(v.of.Type))}, c.inputs(v, nil)...)...).Add(c.outputs(v))
	if name := c.closureTypes[v]; name != "" {
		declarations = append(declarations, c.describe(name, v).Type().Id(name).Add(closure))
	}
	var direct []*body
	for _, b := range bodies {
		maker := c.makers[unitVisit{b.unit, v}]
		if maker == "" {
			direct = append(direct, b)
			continue
		}
		var params []jen.Code
		for _, s := range captured(b.unit, v) {
			params = append(params, jen.Id(s.name).Add(c.typeOf(s.holding)))
		}
		statements := b.statements
		if b.form != constructedForm && b.uses[c.n] {
			node := jen.Id(c.argument)
			if v.of.Interface {
				node.Assert(b.caseType())
			}
			statements = append([]jen.Code{jen.Id(c.n).Op(":=").Add(node)}, statements...)
		}
		declarations = append(declarations, jen.Func().Id(maker).Params(params...).Id(c.closureTypes[v]).Block(
			jen.Return(jen.Add(closure).Block(statements...)),
		))
	}
	if len(direct) > 0 {
		declarations = append(declarations, c.procedure(v, c.inputs(v, nil), c.outputs(v), direct))
	}
	return declarations
}

// captured returns what visit v and those after it read of earlier ones.
func captured(u *unit, v *visit) []*slot {
	kept := u.crossing(v.index - 1)
	if u.form == constructedForm && u.node.crosses(v.index-1) {
		kept = append([]*slot{u.node}, kept...)
	}
	return kept
}

// closure makes the closure for a visit.
func (c *continuation) closure(b *body, v *visit) jen.Code {
	var args []jen.Code
	for _, s := range captured(b.unit, v) {
		if s == b.node {
			args = append(args, b.self())
		} else {
			args = append(args, b.read(s))
		}
	}
	return jen.Id(c.makers[unitVisit{b.unit, v}]).Call(args...)
}

func (c *continuation) body(u *unit, v *visit) *body {
	b := u.newBody(v.index)
	results := c.run(b, v)
	if v.next != nil {
		results = append(results, c.closure(b, v.next))
	}
	if len(results) > 0 || v.of.Interface && c.makers[unitVisit{u, v}] == "" {
		b.add(jen.Return(results...))
	}
	return b
}

func (c *continuation) locate(_ *body, s *slot) (*jen.Statement, bool) { return jen.Id(s.name), true }

func (c *continuation) stateOf(v *visit) holding { return synthetic(c.closureTypes[v], 8) }

func (c *continuation) visitChild(b *body, child *grammar.Child, v *visit, inh []jen.Code, state *slot, results []*slot) {
	node := c.builtin("nil")
	if b.form != constructedForm {
		node = b.childNode(child)
	}
	var present, callee *jen.Statement
	args := []jen.Code{jen.Id(c.e), node}
	switch {
	case state != nil:
		if callee = b.read(state); child.Optional {
			present = c.notNil(b.read(state))
		}
	case b.form == constructedForm:
		present, callee = b.present(child), b.childNode(child).Dot("visit")
	default:
		present, callee, args = c.worthVisiting(b, child, v), c.member(v.name), args[1:]
	}
	b.defineIf(present, callee.Call(c.withContext(v, child, append(args, inh...), nil)...), results...)
}

func (c *continuation) evaluate(x *entry, goals []*grammar.Attribute) {
	c.advance(x, goals, func(v *visit, inh []jen.Code, state string, results []string) {
		callee, args := jen.Id(state), []jen.Code{jen.Id(c.e), jen.Id(c.n)}
		if x.constructed {
			args[1] = c.builtin("nil")
		}
		switch {
		case state != "":
		case x.constructed:
			callee = jen.Id(c.n).Dot("visit")
		default:
			callee, args = c.member(v.name), args[1:]
		}
		x.bind(results, callee.Call(c.withContext(v, nil, append(args, inh...), nil)...))
	})
}
