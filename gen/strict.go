package gen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/ident"
	"aggen/sched"
)

// A visit is what all productions of a nonterminal agree on for one visit.
type visit struct {
	of    *grammar.Nonterminal
	index int
	next  *visit
	// inh and syn are the attributes that are live and have values.
	inh, syn []*grammar.Attribute
	// name is that of the visit's method.
	name string
	// takesState tells that some production keeps something for this visit.
	takesState bool
	// takesDepth tells that the visit may reach nodes for the first time.
	takesDepth bool
	// takesAbsent tells that the caller says whether the node may be a typed nil,
	// which spares it a type switch of its own.
	takesAbsent bool
}

// givesState reports whether the last result is for the next visit.
func (v *visit) givesState() bool { return v.next != nil && v.next.takesState }

func (v *visit) ordinal() string { return strconv.Itoa(v.index + 1) }

// strict is what the styles that follow a plan have in common.
type strict struct {
	*file
	plan    *sched.Plan
	visits  map[*grammar.Nonterminal][]*visit
	unitsOf map[*grammar.Nonterminal][]*unit
	// params names the inherited attributes, alike in all productions.
	params map[*grammar.Attribute]string
	scopes map[*grammar.Nonterminal]*scope
	link   linkage
	limit  string
}

// A linkage is how a strict style passes control between nodes.
type linkage interface {
	// stateOf returns the form of what a child needs for a visit.
	stateOf(v *visit) holding
	// visitChild visits a child, or the loop's element, and defines the results.
	// The state is nil if the visit takes none.
	visitChild(b *body, c *grammar.Child, v *visit, inh []jen.Code, state *slot, results []*slot)
}

func newStrict(f *file, plan *sched.Plan) *strict {
	s := &strict{
		file: f, plan: plan,
		visits: map[*grammar.Nonterminal][]*visit{}, unitsOf: map[*grammar.Nonterminal][]*unit{},
		params: map[*grammar.Attribute]string{}, scopes: map[*grammar.Nonterminal]*scope{},
	}
	for _, n := range f.reached {
		s.scopes[n] = f.top.inner()
		for k, planned := range plan.Visits[n][:plan.Made(n)] {
			v := &visit{of: n, index: k, inh: withValues(planned.Inh), syn: withValues(planned.Syn), takesState: k > 0}
			v.name = f.members.fresh("visit" + upperFirst(unqualified(n.Name)) + v.ordinal())
			for _, a := range v.inh {
				s.params[a] = s.scopes[n].fresh(variableName(a))
			}
			if k > 0 {
				s.visits[n][k-1].next = v
			}
			s.visits[n] = append(s.visits[n], v)
		}
		for _, u := range f.units(n, s.scopes[n]) {
			s.enrol(u)
		}
	}
	if f.opts.Style != Stack {
		s.limit = f.private("MaxDepth")
		s.findDepthTakers()
		s.findAbsentTakers()
	}
	return s
}

func withValues(attributes []*grammar.Attribute) []*grammar.Attribute {
	return slices.DeleteFunc(slices.Clone(attributes), func(a *grammar.Attribute) bool {
		return !a.Live || a.Role == grammar.Stores
	})
}

// enrol adds a unit, and gives it slots for the parameters of its visits.
func (s *strict) enrol(u *unit) {
	n := u.prod.Of
	for _, v := range s.visits[n] {
		for _, a := range v.inh {
			param := &slot{holding: s.holdingOf(a), name: s.params[a], born: v.index, interrupted: true}
			u.adopt(slotKey{value: u.values[occurrence{nil, a}]}, param)
		}
	}
	s.unitsOf[n] = append(s.unitsOf[n], u)
}

// childVisits returns the steps of visit k to p that visit a child.
func (s *strict) childVisits(p *grammar.Production, k int) []sched.Step {
	var found []sched.Step
	for _, step := range s.plan.Sequences[p][k] {
		for _, inner := range append([]sched.Step{step}, step.Loop...) {
			if inner.Child != nil && inner.Loop == nil {
				found = append(found, inner)
			}
		}
	}
	return found
}

// untilStable sets a property of visits until no further one gains it.
func (s *strict) untilStable(property func(*visit) *bool, holds func(*visit, *unit) bool) {
	for changed := true; changed; {
		changed = false
		for _, n := range s.reached {
			for _, v := range s.visits[n] {
				if !*property(v) && slices.ContainsFunc(s.unitsOf[n], func(u *unit) bool { return holds(v, u) }) {
					*property(v), changed = true, true
				}
			}
		}
	}
}

func (s *strict) findDepthTakers() {
	s.untilStable(func(v *visit) *bool { return &v.takesDepth }, func(v *visit, u *unit) bool {
		return v.index == 0 || slices.ContainsFunc(s.childVisits(u.prod, v.index), func(step sched.Step) bool {
			return s.visits[step.Child.Of][step.Visit].takesDepth
		})
	})
}

func (s *strict) findAbsentTakers() {
	for _, n := range s.reached {
		for _, p := range n.Productions {
			for _, c := range p.Children {
				if visits := s.visits[c.Of]; c.Optional && c.Of.Interface && len(visits) > 0 {
					visits[0].takesAbsent = true
				}
			}
		}
	}
}

// pass lowers every visit to every unit, and returns what lower made of each.
func (s *strict) pass(lower func(*unit, *visit) *body) map[*visit][]*body {
	bodies := map[*visit][]*body{}
	for _, n := range s.reached {
		for _, u := range s.unitsOf[n] {
			u.loops, u.stretches, u.vectors = 0, 0, nil
			for _, v := range s.visits[n] {
				bodies[v] = append(bodies[v], lower(u, v))
			}
		}
	}
	return bodies
}

// run adds the steps of a visit, and returns its synthesized attributes.
func (s *strict) run(b *body, v *visit) []jen.Code {
	if v.index == 0 && b.form != constructedForm {
		s.checkUnvisited(b)
	}
	s.steps(b, s.plan.Sequences[b.prod][v.index])
	b.releaseVectors()
	results := make([]jen.Code, len(v.syn))
	for i, a := range v.syn {
		results[i] = b.as(b.values[occurrence{nil, a}], s.holdingOf(a))
	}
	return results
}

func (s *strict) steps(b *body, steps []sched.Step) {
	for _, step := range steps {
		switch {
		case step.Loop != nil:
			s.loop(b, step)
		case step.Rule != nil:
			b.rule(step.Rule)
		default:
			s.visitChild(b, step.Child, s.visits[step.Child.Of][step.Visit])
		}
	}
}

func (s *strict) loop(b *body, step sched.Step) {
	visits := slices.ContainsFunc(step.Loop, func(inner sched.Step) bool { return inner.Rule == nil })
	l := b.newLoop(step.Reverse, b.resumable && visits)
	b.each(step.Child, l, func() {
		for _, inner := range step.Loop {
			if inner.Rule != nil {
				l.rules = append(l.rules, inner.Rule)
				for _, v := range inner.Rule.Reads {
					b.flatten(v)
				}
			}
		}
		s.steps(b, step.Loop)
	})
}

func (s *strict) visitChild(b *body, c *grammar.Child, v *visit) {
	var inh []jen.Code
	for _, a := range v.inh {
		inh = append(inh, b.plain(b.values[occurrence{c, a}]))
	}
	var results []*slot
	for _, a := range v.syn {
		results = append(results, b.slotOf(b.values[occurrence{c, a}]))
	}
	if v.givesState() {
		results = append(results, s.stateSlot(b, c, v.next))
	}
	var state *slot
	if v.takesState {
		state = s.stateSlot(b, c, v)
	}
	s.link.visitChild(b, c, v, inh, state, results)
}

func (s *strict) stateSlot(b *body, c *grammar.Child, v *visit) *slot {
	var each *grammar.Child
	if c.List != grammar.Single {
		each = c
	}
	key := slotKey{child: c, role: "state", number: v.index}
	state := b.slot(key, ident.LowerFirst(c.Name)+"Visit"+v.ordinal(), s.link.stateOf(v), each)
	state.resumes = v
	return state
}

func (s *strict) deeper() *jen.Statement { return jen.Id(s.depth).Op("+").Lit(1) }

// describe heads a visit with what it takes and gives.
func (s *strict) describe(name string, v *visit) *jen.Statement {
	return doc("%s is visit %s to %s.\nTakes: %s.\nGives: %s.", name, v.ordinal(), v.of.Name, enumerate(v.inh), enumerate(v.syn))
}

func enumerate(attributes []*grammar.Attribute) string {
	if len(attributes) == 0 {
		return "nothing"
	}
	names := make([]string, len(attributes))
	for i, a := range attributes {
		names[i] = a.Name
		if a.Hidden() {
			names[i] = "the failed conditions"
		}
	}
	return strings.Join(names, ", ")
}
