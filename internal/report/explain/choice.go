package explain

import (
	"slices"

	"aggen/grammar"
	"aggen/internal/report/graph"
)

// A hold keeps an attribute later than its dependencies alone would: it waits
// for another attribute of its nonterminal, which is settled in turn.
type hold struct {
	by *grammar.Attribute
	// production is set if the wait is no dependency, but arises there from the
	// visits of another nonterminal, which puts after behind before.
	production    *grammar.Production
	before, after *grammar.Attribute
}

// choice says why a is later than the rules force it to be.
func (e *explainer) choice(a *grammar.Attribute) {
	if e.hold(a) == nil {
		e.paragraph("That %s is in visit %d rather than %d is a choice. %s", a.Name, e.visit(a), e.earliest(a), e.freeChoice(a))
		return
	}
	var chain []*grammar.Attribute
	var sake string
	for b := a; e.hold(b) != nil; b = e.hold(b).by {
		if chain = append(chain, b); e.hold(b).production != nil {
			sake = e.hold(b).after.Of.Name
		}
	}
	e.paragraph("That %s is in visit %d rather than %d is a choice, made for the sake of %s:", a.Name, e.visit(a), e.earliest(a), sake)
	for _, b := range slices.Backward(chain) {
		h := e.hold(b)
		if h.production == nil {
			e.dependency(h.by, b, e.visit(b))
			continue
		}
		e.line(1, "%s, in visit %d, waits for %s, in visit %d", b.Name, e.visit(b), h.by.Name, e.visit(h.by))
		e.line(2, "%s: in %s, %s leads to %s, and %s to %s", e.Position(h.production.Pos), h.production, h.by, h.before, h.after, b)
		e.line(2, "%s: the visits of %s have %s (visit %d) before %s (visit %d), though no rule asks for that",
			e.Position(h.after.Pos), h.after.Of.Name, h.before.Name, e.visit(h.before), h.after.Name, e.visit(h.after))
	}
}

func (e *explainer) freeChoice(a *grammar.Attribute) string {
	for _, n := range e.grammar.Nonterminals {
		for _, goal := range n.Attributes {
			if !goal.Eager {
				continue
			}
			need := e.grammar.Need(goal).Attributes
			earlier := e.Plan.Visits[a.Of][e.visit(a)-2].Syn
			if !need[a] && slices.ContainsFunc(earlier, func(b *grammar.Attribute) bool { return need[b] }) {
				return "The visit before serves the eager attribute " + goal.String() + ", which does not need it."
			}
		}
	}
	return "No other nonterminal holds it there: other things being equal, aggen takes the later visit."
}

// settled reports whether a could be no earlier, given the other nonterminals' visits.
func (e *explainer) settled(a *grammar.Attribute) bool {
	return e.earliest(a) >= e.visit(a) || e.hold(a) != nil
}

// hold returns nil for an attribute that is as early as its dependencies allow,
// or that nothing holds back.
func (e *explainer) hold(a *grammar.Attribute) *hold {
	h, known := e.holds[a]
	if !known && e.earliest(a) < e.visit(a) {
		h = e.findHold(a)
		e.holds[a] = h
	}
	return h
}

func (e *explainer) findHold(a *grammar.Attribute) *hold {
	// Only what comes just before a in its nonterminal's order can hold it.
	visits := e.Plan.Visits[a.Of]
	holders := visits[e.visit(a)-1].Inh
	if !a.Synthesized {
		holders = visits[e.visit(a)-2].Syn
	}
	holders = slices.DeleteFunc(declared(holders), func(b *grammar.Attribute) bool { return !e.settled(b) })
	for _, b := range holders {
		if e.Analysis.Precedes(b, a) {
			return &hold{by: b}
		}
	}
	for _, n := range e.grammar.Nonterminals {
		for _, p := range n.Productions {
			for _, v := range p.Values {
				if v.Attribute != a || v.Def == nil {
					continue
				}
				if h := e.holdIn(p, v, holders); h != nil {
					return h
				}
			}
		}
	}
	return nil
}

// holdIn searches backwards from a value that p defines for one of the holders
// at the same place, along dependencies and the visits of other nonterminals.
func (e *explainer) holdIn(p *grammar.Production, v *grammar.Value, holders []*grammar.Attribute) *hold {
	if e.graphs[p] == nil {
		e.graphs[p] = e.Graph(p)
	}
	g := e.graphs[p]
	needs := make([][]int, len(g.Nodes))
	for _, edge := range g.Edges {
		needs[edge.To] = append(needs[edge.To], edge.From)
	}
	start := slices.IndexFunc(g.Nodes, func(n graph.Node) bool { return n.Name == v.Name })
	// chosen holds, for each node reached, the first choice on the way to it.
	chosen := map[int]hold{start: {}}
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		node, way := g.Nodes[queue[0]], chosen[queue[0]]
		if node.Place == g.Nodes[start].Place && way.production != nil && slices.Contains(holders, node.Attribute) {
			way.by = node.Attribute
			return &way
		}
		for i, before := range g.Nodes {
			_, seen := chosen[i]
			switch {
			case seen:
			case slices.Contains(needs[queue[0]], i):
				chosen[i], queue = way, append(queue, i)
			case ordered(before, node) && node.Attribute.Of != v.Attribute.Of:
				chosen[i], queue = way, append(queue, i)
				if way.production == nil && !e.Analysis.Precedes(before.Attribute, node.Attribute) {
					chosen[i] = hold{production: p, before: before.Attribute, after: node.Attribute}
				}
			}
		}
	}
	return nil
}

// ordered reports whether the visits put a production's output before its input.
func ordered(output, input graph.Node) bool {
	switch {
	case output.Place != input.Place || input.Place == graph.Local:
		return false
	case input.Place == 0:
		return output.Syn && !input.Syn && output.Visit < input.Visit
	}
	return !output.Syn && input.Syn && output.Visit <= input.Visit
}
