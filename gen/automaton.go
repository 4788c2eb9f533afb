package gen

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/ident"
	"aggen/sched"
)

// automaton is the style Stack. A visit that goes on to children is a method
// that can be left and resumed: it keeps its variables in a frame, and returns
// whenever a child's visit has pushed one. Results pass through registers.
type automaton struct {
	*keeper
	control string
	// registers hold the results of the visit that ended last.
	registers map[*visit]register
	routines  map[unitVisit]*routine
}

type register struct{ field, typeName string }

// A routine is a visit to a unit that can be suspended.
type routine struct {
	method, frameType, stack string
	body                     *body
}

func newAutomaton(f *file, plan *sched.Plan) *automaton {
	a := &automaton{keeper: newKeeper(f, plan), registers: map[*visit]register{}, routines: map[unitVisit]*routine{}}
	a.link = a
	a.control = f.field("control", f.support("Stack").Types(jen.Func().Params(jen.Op("*").Id(f.evaluatorType))))
	for _, n := range f.reached {
		a.scopes[n].taken[placeField] = true
		for _, v := range a.visits[n] {
			typeName := f.private(n.Name, "Gives"+v.ordinal())
			a.registers[v] = register{f.field(ident.LowerFirst(unqualified(n.Name))+v.ordinal(), jen.Id(typeName)), typeName}
			for _, u := range a.unitsOf[n] {
				a.addRoutine(u, v)
			}
		}
	}
	return a
}

func (a *automaton) addRoutine(u *unit, v *visit) {
	if len(a.childVisits(u.prod, v.index)) == 0 {
		return
	}
	r := &routine{method: a.members.fresh("resume" + upperFirst(u.name) + v.ordinal()), frameType: a.private(u.name, "Frame"+v.ordinal())}
	r.stack = a.field(ident.LowerFirst(u.name)+"Frames"+v.ordinal(), a.support("Stack").Types(jen.Id(r.frameType)))
	a.routines[unitVisit{u, v}] = r
}

func (a *automaton) declarations() []jen.Code {
	a.pass(a.body)
	kept := a.settle()
	// Saving a value for later is one more use, which may put it in the frame.
	a.pass(a.body)
	bodies := a.pass(a.body)
	var declarations []jen.Code
	for _, n := range a.reached {
		for _, v := range a.visits[n] {
			declarations = append(declarations, a.procedure(v, a.inputs(v, a.typeOf(a.stateOf(v))), a.suspendedResult(), bodies[v]), a.registerType(v))
			for _, u := range a.unitsOf[n] {
				if r := a.routines[unitVisit{u, v}]; r != nil {
					declarations = append(declarations, a.frameType(r), a.resume(r))
				}
			}
		}
	}
	return append(declarations, kept...)
}

func (a *automaton) suspendedResult() jen.Code {
	return jen.Parens(jen.Id(a.suspended).Add(a.builtin("bool")))
}

// registerFields names the results of a visit.
func (a *automaton) registerFields(v *visit) []string {
	names := (*scope)(nil).inner()
	var fields []string
	for _, attribute := range v.syn {
		fields = append(fields, names.fresh(variableName(attribute)))
	}
	if v.givesState() {
		fields = append(fields, names.fresh("state"))
	}
	return fields
}

func (a *automaton) registerType(v *visit) jen.Code {
	var fields []jen.Code
	for i, name := range a.registerFields(v) {
		h := a.stateOf(v.next)
		if i < len(v.syn) {
			h = a.holdingOf(v.syn[i])
		}
		fields = append(fields, jen.Id(name).Add(a.typeOf(h)))
	}
	return jen.Type().Id(a.registers[v].typeName).Struct(fields...)
}

func (a *automaton) loadResults(v *visit) jen.Code {
	var values []jen.Code
	for _, name := range a.registerFields(v) {
		values = append(values, a.member(a.registers[v].field).Dot(name))
	}
	return jen.List(values...)
}

func (a *automaton) storeResults(v *visit, results []jen.Code) jen.Code {
	return a.member(a.registers[v].field).Op("=").Id(a.registers[v].typeName).Values(results...)
}

// body returns what the method of a visit does for a unit: all the work if no
// child is visited, and else the start of a routine.
func (a *automaton) body(u *unit, v *visit) *body {
	b, r := u.newBody(v.index), a.routines[unitVisit{u, v}]
	if r == nil {
		b.add(a.storeResults(v, a.lower(b, v)), jen.Return(a.truth(false)))
		b.statements = append(a.opening(b), b.statements...)
		return b
	}
	// A frame moves, so a node whose address is taken goes to the heap.
	moved := u.form == valueForm && takesAddress(u.prod)
	u.pointer = u.pointer || moved
	b.resumable, r.body = true, b
	b.add(a.storeResults(v, a.lower(b, v)), a.member(r.stack).Dot("Pop").Call(), a.member(a.control).Dot("Pop").Call())
	u.pointer = u.form == pointerForm

	start := u.newBody(v.index)
	var fields []jen.Code
	if start.uses[a.n] = b.uses[a.n]; b.uses[a.n] {
		node := jen.Id(a.n)
		if moved {
			node = a.support("Pointer").Call(node)
		}
		fields = append(fields, jen.Id(a.n).Op(":").Add(node))
	}
	for _, attribute := range v.inh {
		if s := u.slotOf(u.values[occurrence{nil, attribute}]); s.read {
			fields = append(fields, jen.Id(s.name).Op(":").Id(s.name))
		}
	}
	if b.uses[a.state] || b.uses[a.kept] {
		fields = append(fields, jen.Id(a.state).Op(":").Id(a.state))
	}
	start.add(
		a.member(r.stack).Dot("Push").Call(jen.Id(r.frameType).Values(fields...)),
		a.member(a.control).Dot("Push").Call(jen.Parens(jen.Op("*").Id(a.evaluatorType)).Dot(r.method)),
		jen.Return(a.truth(true)),
	)
	return start
}

func takesAddress(p *grammar.Production) bool {
	return slices.ContainsFunc(p.Children, func(c *grammar.Child) bool { return c.Inline }) ||
		slices.ContainsFunc(p.Rules, func(r *grammar.Rule) bool {
			return r.Live && r.Call != nil && r.Call.Receiver == grammar.ByPointer
		})
}

// variables returns those of a routine that outlive a suspension.
func (r *routine) variables() []jen.Code {
	var variables []jen.Code
	for _, s := range r.body.ordered {
		if s.born == r.body.visit && s.read && s.interrupted && (s.resumes == nil || s.resumes.takesState) {
			variables = append(variables, jen.Id(s.name).Add(r.body.typeOf(s.holding)))
		}
	}
	return variables
}

func (a *automaton) frameType(r *routine) jen.Code {
	b := r.body
	var fields []jen.Code
	if b.uses[a.n] {
		node := b.caseType()
		if b.form == valueForm && takesAddress(b.prod) {
			node = jen.Op("*").Add(node)
		}
		fields = append(fields, jen.Id(a.n).Add(node))
	}
	if b.uses[a.state] || b.uses[a.kept] {
		fields = append(fields, jen.Id(a.state).Add(a.typeOf(a.stateOf(a.visits[b.prod.Of][b.visit]))))
	}
	fields = append(append(fields, r.variables()...), jen.Id(placeField).Add(a.builtin("int")))
	return jen.Type().Id(r.frameType).Struct(fields...)
}

func (a *automaton) resume(r *routine) jen.Code {
	b := r.body
	statements := append([]jen.Code{jen.Id(a.frame).Op(":=").Add(a.member(r.stack)).Dot("Top").Call()}, a.opening(b)...)
	return doc("%s goes on with visit %s to %s.", r.method, strconv.Itoa(b.visit+1), b.prod.String()).
		Func().Params(a.evaluatorParam()).Id(r.method).Params().Block(append(statements, b.placeSwitch()...)...)
}

func (a *automaton) locate(b *body, s *slot) (*jen.Statement, bool) {
	switch {
	case s.born < b.visit && s != b.node:
		return a.recall(b, s), false
	case b.resumable && (s.interrupted || s == b.node):
		return jen.Id(a.frame).Dot(s.name), false
	}
	return jen.Id(s.name), true
}

func (a *automaton) visitChild(b *body, c *grammar.Child, v *visit, inh []jen.Code, state *slot, results []*slot) {
	var given jen.Code
	if state != nil {
		given = b.read(state)
	}
	place := b.newPlace()
	call := a.member(v.name).Call(a.withContext(v, c, append([]jen.Code{b.childNode(c)}, inh...), given)...)
	suspend := jen.If(b.reach(place), call).Block(jen.Return())
	if present := b.present(c); present != nil {
		suspend = jen.If(jen.Op("!").Parens(present)).Block(a.storeResults(v, nil)).Else().Add(suspend)
	}
	b.add(suspend, jen.Fallthrough(), caseFor(place, "after visit "+v.ordinal()+" to "+c.Name))
	b.interrupt()
	a.collect(b, v, results)
}

// collect reads the results that are used: first those that go to the frame,
// then those that one statement can declare.
func (a *automaton) collect(b *body, v *visit, results []*slot) {
	fields := a.registerFields(v)
	for _, inFrame := range []bool{true, false} {
		var slots []*slot
		var values []jen.Code
		for i, s := range results {
			if s.interrupted != inFrame {
				continue
			}
			if s.read {
				slots, values = append(slots, s), append(values, a.member(a.registers[v].field).Dot(fields[i]))
			} else {
				b.bear(s)
			}
		}
		if len(slots) > 0 {
			b.define(jen.List(values...), slots...)
		}
	}
}

func (a *automaton) evaluate(x *entry, goals []*grammar.Attribute) {
	a.advance(x, goals, func(v *visit, inh []jen.Code, state string, results []string) {
		x.add(
			a.member(v.name).Call(a.withContext(v, nil, append([]jen.Code{jen.Id(a.n)}, inh...), optionalID(state))...),
			a.support("Run").Call(jen.Id(a.e), jen.Op("&").Add(a.member(a.control)), jen.Op("&").Add(a.member(a.walk))),
		)
		if len(results) > 0 {
			x.bind(results, a.loadResults(v))
		}
	})
}
