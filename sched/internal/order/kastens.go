package order

import "slices"

// A Cycle runs through one graph, along dependencies and the order of places.
type Cycle struct {
	Graph int
	Steps []Step
}

// A Step leads from an output to a later input of the same place. A dependency
// leads from there to the output of the next step.
type Step struct {
	Place int
	Edge  Edge
	// Chosen tells that the dependencies do not force the edge.
	Chosen bool
}

// Kastens runs Kastens' algorithm. It returns an order, or else the cycle that
// its choices have caused.
func (s *Solver) Kastens() (Slots, *Cycle) {
	return newCompletion(s).complete(s.induced)
}

// A completion makes partial orders total as Kastens does. It redoes only what
// has changed since the state that it saw last.
type completion struct {
	from, total []*partial
	slots       Slots
	// acyclic marks the graphs that have no cycle under the total orders.
	acyclic []bool
}

func newCompletion(s *Solver) *completion {
	n := len(s.symbols)
	return &completion{make([]*partial, n), make([]*partial, n), make(Slots, n), make([]bool, len(s.graphs))}
}

func (c *completion) complete(st *state) (Slots, *Cycle) {
	for y, sym := range st.symbols {
		if c.from[y] == st.orders[y] {
			continue
		}
		c.from[y] = st.orders[y]
		if slots := st.partition(y); !slices.Equal(slots, c.slots[y]) || c.total[y] == nil {
			c.slots[y], c.total[y] = slots, totalOrder(slots)
			for _, g := range slices.Concat(sym.asNode, sym.asChild) {
				c.acyclic[g] = false
			}
		}
	}
	for i, g := range st.graphs {
		if c.acyclic[i] {
			continue
		}
		st.work += int64(len(g.inputs))
		if !st.closer.closeGraph(g, c.total) {
			return nil, &Cycle{i, st.shortestCycle(g, c.total)}
		}
		c.acyclic[i] = true
	}
	return slices.Clone(c.slots), nil
}

// partition puts each attribute of y as near to the end as its successors allow.
func (st *state) partition(y int) []int {
	sym, after := st.symbols[y], st.orders[y].after
	st.closer.closeOrder(after, sym.size)
	// A synthesized attribute is an even number of slots from the end.
	fromEnd, deepest := make([]int, sym.size), 0
	for _, a := range st.closer.finished {
		depth := 0
		for b := range after.row(a).all() {
			depth = max(depth, fromEnd[b])
		}
		fromEnd[a] = depth + (depth^sym.parity(a)^1)&1
		deepest = max(deepest, fromEnd[a])
	}
	for a, depth := range fromEnd {
		fromEnd[a] = (deepest | 1) - depth
	}
	return fromEnd
}

func totalOrder(slots []int) *partial {
	after := newMatrix(len(slots), wordsFor(len(slots)))
	for a, early := range slots {
		for b, late := range slots {
			if early < late {
				after.row(a).add(b)
			}
		}
	}
	return &partial{after: after}
}

// shortestCycle returns a cycle of g under the total orders with as few steps
// as there can be.
func (st *state) shortestCycle(g *graph, total []*partial) []Step {
	var best []int
	for u := range g.inputs.all() {
		if cycle := g.cycleThrough(u, total); cycle != nil && (best == nil || len(cycle) < len(best)) {
			best = cycle
		}
	}
	var steps []Step
	for i := 1; i < len(best); i += 2 {
		from, to := g.locate(best[i]), g.locate(best[(i+1)%len(best)])
		edge := Edge{g.places[from.Place].symbol, from.Attr, to.Attr}
		steps = append(steps, Step{from.Place, edge, !st.holds(edge)})
	}
	return steps
}

// cycleThrough returns the vertices of a shortest cycle from the input start.
func (g *graph) cycleThrough(start int, orders []*partial) []int {
	parent := make([]int, len(g.inputs)*wordBits)
	seen, next := make(set, len(g.inputs)), make(set, len(g.inputs))
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		g.successors(u, orders, next)
		if next.has(start) {
			cycle := []int{u}
			for u != start {
				u = parent[u]
				cycle = append(cycle, u)
			}
			slices.Reverse(cycle)
			return cycle
		}
		for w := range next {
			next[w] &^= seen[w]
		}
		seen.addAll(next)
		for v := range next.all() {
			parent[v], queue = u, append(queue, v)
		}
	}
	return nil
}

func (g *graph) successors(u int, orders []*partial, into set) {
	copy(into, g.deps.row(u))
	if g.inputs.has(u) {
		return
	}
	p := g.places[g.placeOf[u>>6]]
	for i, word := range orders[p.symbol].after.row(u - p.vertex(0)) {
		into[p.start+i] = word & g.inputs[p.start+i]
	}
}
