package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// inputs returns the parameters of a visit after the node.
func (s *strict) inputs(v *visit, state jen.Code) []jen.Code {
	var params []jen.Code
	for _, a := range v.inh {
		params = append(params, jen.Id(s.params[a]).Add(s.code(a.Type.Code)))
	}
	if state != nil && v.takesState {
		params = append(params, jen.Id(s.state).Add(state))
	}
	if v.takesDepth {
		params = append(params, jen.Id(s.depth).Add(s.builtin("int")))
	}
	if v.takesAbsent {
		params = append(params, jen.Id(s.optional).Add(s.builtin("bool")))
	}
	return params
}

func (s *strict) outputTypes(v *visit) []jen.Code {
	var results []jen.Code
	for _, a := range v.syn {
		results = append(results, s.typeOf(s.holdingOf(a)))
	}
	if v.givesState() {
		results = append(results, s.typeOf(s.link.stateOf(v.next)))
	}
	return results
}

func (s *strict) outputs(v *visit) *jen.Statement {
	results := s.outputTypes(v)
	if len(results) == 0 {
		return jen.Null()
	}
	return jen.Parens(jen.List(results...))
}

// procedure returns the method of a visit, which picks the node's production.
// A first visit gives up on a malformed node.
func (s *strict) procedure(v *visit, params []jen.Code, results jen.Code, bodies []*body) *jen.Statement {
	giveUp := s.builtin("panic").Call(s.support("Malformed"))
	var statements []jen.Code
	var faults []jen.Code
	if s.limit != "" {
		faults = append(faults, jen.Id(s.depth).Op(">").Id(s.limit))
	}
	if !v.of.Interface {
		faults = append(faults, bodies[0].hollow())
	}
	if v.index == 0 && len(faults) > 0 {
		statements = append(statements, jen.If(joined("||", faults)).Block(giveUp))
	}
	if v.of.Interface {
		statements = append(statements, s.dispatch(v, bodies), s.absence(v), giveUp)
	} else {
		statements = append(statements, bodies[0].statements...)
	}
	params = append([]jen.Code{jen.Id(s.n).Add(s.code(v.of.Type))}, params...)
	return s.describe(v.name, v).Func().Params(s.evaluatorParam()).Id(v.name).Params(params...).Add(results).Block(statements...)
}

func (s *strict) dispatch(v *visit, bodies []*body) jen.Code {
	var cases []jen.Code
	bind := false
	for _, b := range bodies {
		code := b.statements
		if hollow := b.hollow(); v.index == 0 && hollow != nil {
			code, bind = append([]jen.Code{jen.If(hollow).Block(jen.Break())}, code...), true
		}
		cases, bind = append(cases, jen.Case(b.caseType()).Block(code...)), bind || b.uses[s.n]
	}
	return s.typeSwitch(jen.Id(s.n), bind, cases)
}

// absence gives zero values for a typed nil where that is allowed.
func (s *strict) absence(v *visit) jen.Code {
	if !v.takesAbsent {
		return jen.Null()
	}
	zeros := s.outputTypes(v)
	for i, t := range zeros {
		zeros[i] = s.support("Zero").Types(t).Call()
	}
	return jen.If(jen.Id(s.optional).Op("&&").Op("!").Add(s.presenceTest(v.of)).Call(jen.Id(s.n))).Block(jen.Return(zeros...))
}

// worthVisiting tests for an optional child, as far as visit v does not.
func (s *strict) worthVisiting(b *body, c *grammar.Child, v *visit) *jen.Statement {
	if v.takesAbsent && c.Optional {
		return s.notNil(b.childNode(c))
	}
	return b.present(c)
}

func (s *strict) depthLimit() jen.Code {
	if s.limit == "" {
		return nil
	}
	return jen.Id(s.limit)
}

// limitConstant keeps the deepest tree well within Go's stack, which can grow
// to 512 MiB on a 64-bit machine and to a quarter of that on a 32-bit one.
func (s *strict) limitConstant() jen.Code {
	const usual, budget, overhead = 250_000, 400 << 20, 256
	frame := int64(0)
	for _, n := range s.reached {
		for _, u := range s.unitsOf[n] {
			for _, v := range s.visits[n] {
				frame = max(frame, u.bytesIn(v.index))
			}
		}
	}
	limit := int64(usual)
	// Halving keeps the constant still while the grammar changes a little.
	for limit > 2 && limit*(overhead+2*frame) > budget {
		limit /= 2
	}
	wordIs64 := jen.Op("^").Add(s.builtin("uint")).Call(jen.Lit(0)).Op(">>").Lit(63)
	return doc("%s bounds the depth of a tree, so that Go's stack cannot overflow. It is half as much on a 32-bit machine.", s.limit).
		Const().Id(s.limit).Op("=").Lit(int(limit)).Op(">>").Parens(jen.Lit(1).Op("-").Add(wordIs64))
}

// bytesIn estimates the variables of visit k.
func (u *unit) bytesIn(k int) int64 {
	var total int64
	for _, s := range u.ordered {
		if s.born == k || s.born < k && k <= s.last {
			total += s.size()
		}
	}
	return total
}

// advance makes an entry point's next visits, until it has the goals, or all
// visits if there are none. call adds one, and binds the given names.
func (s *strict) advance(x *entry, goals []*grammar.Attribute, call func(v *visit, inh []jen.Code, state string, results []string)) {
	visits := s.visits[x.root]
	if len(visits) == 0 && x.constructed {
		x.add(jen.Id("_").Op("=").Id(s.e))
	} else if len(visits) == 0 {
		x.add(x.member(s.walk).Dot("Below").Call(jen.Id(s.n), jen.Id(s.checks[x.root]), jen.Lit(1), s.truth(false)))
	}
	for ; x.made < len(visits) && !x.has(goals); x.made++ {
		v := visits[x.made]
		var inh []jen.Code
		for _, a := range v.inh {
			inh = append(inh, jen.Id(x.in).Dot(a.Name))
		}
		var results []string
		for _, a := range v.syn {
			name := x.names.fresh(variableName(a))
			results, x.values[a] = append(results, name), jen.Id(name)
		}
		state := x.state
		if x.state = ""; v.givesState() {
			x.state = x.names.fresh("visit" + v.next.ordinal())
			results = append(results, x.state)
		}
		call(v, inh, state, results)
	}
}

// withContext appends what a visit takes beside attributes. The child is nil
// for the root, and so is the state if there is none.
func (s *strict) withContext(v *visit, c *grammar.Child, args []jen.Code, state jen.Code) []jen.Code {
	if state != nil {
		args = append(args, state)
	}
	if v.takesDepth && c == nil {
		args = append(args, jen.Lit(1))
	} else if v.takesDepth {
		args = append(args, s.deeper())
	}
	if v.takesAbsent {
		args = append(args, s.truth(c != nil && c.Optional))
	}
	return args
}
