package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// recursive has a method for each nonterminal and visit, with the inherited
// attributes as parameters and the synthesized ones as results.
type recursive struct{ *keeper }

func (r *recursive) declarations() []jen.Code {
	r.link = r
	r.pass(r.body)
	frames := r.settle()
	bodies := r.pass(r.body)
	declarations := []jen.Code{r.limitConstant()}
	for _, n := range r.reached {
		for _, v := range r.visits[n] {
			declarations = append(declarations, r.procedure(v, r.inputs(v, r.typeOf(r.stateOf(v))), r.outputs(v), bodies[v]))
		}
	}
	return append(declarations, frames...)
}

func (r *recursive) body(u *unit, v *visit) *body {
	b := u.newBody(v.index)
	if results := r.lower(b, v); len(results) > 0 || v.of.Interface {
		b.add(jen.Return(results...))
	}
	b.statements = append(r.opening(b), b.statements...)
	return b
}

func (r *recursive) locate(b *body, s *slot) (*jen.Statement, bool) {
	if s.born < b.visit && s != b.node {
		return r.recall(b, s), false
	}
	return jen.Id(s.name), true
}

func (r *recursive) visitChild(b *body, c *grammar.Child, v *visit, inh []jen.Code, state *slot, results []*slot) {
	var given jen.Code
	if state != nil {
		given = b.read(state)
	}
	args := r.withContext(v, c, append([]jen.Code{b.childNode(c)}, inh...), given)
	b.defineIf(r.worthVisiting(b, c, v), r.member(v.name).Call(args...), results...)
}

func (r *recursive) evaluate(x *entry, goals []*grammar.Attribute) {
	r.advance(x, goals, func(v *visit, inh []jen.Code, state string, results []string) {
		args := r.withContext(v, nil, append([]jen.Code{jen.Id(r.n)}, inh...), optionalID(state))
		x.bind(results, r.member(v.name).Call(args...))
	})
}

func optionalID(name string) jen.Code {
	if name == "" {
		return nil
	}
	return jen.Id(name)
}
