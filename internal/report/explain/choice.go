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
	// visits of another node, which put after behind before.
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
	first := a
	for ; e.hold(first) != nil; first = e.hold(first).by {
		if chain = append(chain, first); e.hold(first).production != nil {
			sake = e.hold(first).after.Of.Name
		}
	}
	goal := e.displacer(first)
	switch {
	case goal != nil:
		sake = "the eager attribute " + goal.String()
	case sake == a.Of.Name:
		sake = "other nodes of " + sake
	}
	e.paragraph("That %s is in visit %d rather than %d is a choice, made for the sake of %s:", a.Name, e.visit(a), e.earliest(a), sake)
	if goal != nil {
		e.line(1, "%s is in visit %d, since the visit before serves %s, which does not need it", first.Name, e.visit(first), goal)
	}
	for _, b := range slices.Backward(chain) {
		h := e.hold(b)
		if h.production == nil {
			e.dependency(h.by, b, e.visit(b))
			continue
		}
		e.line(1, "%s, in visit %d, waits for %s, in visit %d", b.Name, e.visit(b), h.by.Name, e.visit(h.by))
		if h.after.Of == b.Of {
			e.line(2, "%s: in %s, %s leads to %s of another node, and that node's %s to %s",
				e.Position(h.production.Pos), h.production, h.by, h.before.Name, h.after.Name, b)
			e.line(2, "%s: all nodes of %s share their visits, so with %s any earlier the two would wait for each other",
				e.Position(b.Pos), b.Of.Name, b.Name)
			continue
		}
		e.line(2, "%s: in %s, %s leads to %s, and %s to %s", e.Position(h.production.Pos), h.production, h.by, h.before, h.after, b)
		e.line(2, "%s: the visits of %s have %s (visit %d) before %s (visit %d), though no rule asks for that",
			e.Position(h.after.Pos), h.after.Of.Name, h.before.Name, e.visit(h.before), h.after.Name, e.visit(h.after))
	}
}

func (e *explainer) freeChoice(a *grammar.Attribute) string {
	if goal := e.displacer(a); goal != nil {
		return "The visit before serves the eager attribute " + goal.String() + ", which does not need it."
	}
	return "No other nonterminal holds it there: other things being equal, aggen takes the later visit."
}

// displacer returns the eager attribute that keeps a out of the visit before,
// where the rules would allow it, or nil.
func (e *explainer) displacer(a *grammar.Attribute) *grammar.Attribute {
	if e.earliest(a) >= e.visit(a) {
		return nil
	}
	earlier := e.Plan.Visits[a.Of][e.visit(a)-2].Syn
	for _, n := range e.grammar.Nonterminals {
		for _, goal := range n.Attributes {
			if !goal.Eager {
				continue
			}
			if e.needs[goal] == nil {
				e.needs[goal] = e.grammar.Need(goal).Attributes
			}
			if need := e.needs[goal]; !need[a] && slices.ContainsFunc(earlier, func(b *grammar.Attribute) bool { return need[b] }) {
				return goal
			}
		}
	}
	return nil
}

// settled reports whether a could be no earlier, given the other attributes' visits.
func (e *explainer) settled(a *grammar.Attribute) bool {
	return e.earliest(a) >= e.visit(a) || e.displacer(a) != nil || e.hold(a) != nil
}

// hold returns nil for an attribute that is as early as its dependencies allow,
// that an eager attribute displaces, or that nothing holds back.
func (e *explainer) hold(a *grammar.Attribute) *hold {
	h, known := e.holds[a]
	if !known && e.earliest(a) < e.visit(a) && e.displacer(a) == nil {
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
	// Another nonterminal makes for the clearer reason, so it goes first.
	for _, kin := range []bool{false, true} {
		for p, v := range e.definitionsOf(a) {
			if h := e.holdIn(p, v, holders, kin); h != nil {
				return h
			}
		}
	}
	return nil
}

// holdIn searches backwards from a value that p defines for one of the holders
// at the same place, along dependencies and the visits of other nonterminals.
// With kin, it also follows those of other nodes of the value's nonterminal, as
// they would be with its attribute one visit earlier.
func (e *explainer) holdIn(p *grammar.Production, v *grammar.Value, holders []*grammar.Attribute, kin bool) *hold {
	if e.graphs[p] == nil {
		e.graphs[p] = e.Graph(p)
	}
	g := e.graphs[p]
	needs := make([][]int, len(g.Nodes))
	for _, edge := range g.Edges {
		needs[edge.To] = append(needs[edge.To], edge.From)
	}
	start := slices.IndexFunc(g.Nodes, func(n graph.Node) bool { return n.Name == v.Name })
	advanced := func(n graph.Node) graph.Node {
		if n.Attribute == v.Attribute {
			n.Visit--
		}
		return n
	}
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
			case ordered(advanced(before), advanced(node)) && (node.Attribute.Of != v.Attribute.Of || kin && node.Place != g.Nodes[start].Place):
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
