package order

import "math/bits"

// A closer computes transitive closures of acyclic graphs by depth-first
// search. It skips a successor that is already known to be reached, which
// makes dense orders cheap.
type closer struct {
	// edges and reach have a row for each vertex.
	edges, reach matrix
	// finished lists the vertices, each after all that it reaches.
	finished   []int
	open, done set
}

func (c *closer) start(vertices, words int) {
	c.reach.reshape(vertices, words)
	c.finished = c.finished[:0]
	c.open = append(c.open[:0], make(set, words)...)
	c.done = append(c.done[:0], make(set, words)...)
}

// closeOrder closes a relation on n attributes, unless it has a cycle.
func (c *closer) closeOrder(after matrix, n int) bool {
	c.start(n, after.words)
	c.edges = after
	for a := range n {
		if !c.done.has(a) && !c.visitAttr(a) {
			return false
		}
	}
	return true
}

func (c *closer) visitAttr(a int) bool {
	row := c.reach.row(a)
	clear(row)
	c.open.add(a)
	for w, next := range c.edges.row(a) {
		for next &^= row[w]; next != 0; next &^= row[w] {
			b := w*wordBits + bits.TrailingZeros64(next)
			if !c.done.has(b) && (c.open.has(b) || !c.visitAttr(b)) {
				return false
			}
			row.addAll(c.reach.row(b))
			row.add(b)
		}
	}
	c.done.add(a)
	c.finished = append(c.finished, a)
	return true
}

// closeGraph finds the outputs and inputs that each input of g reaches, unless
// there is a cycle. An output leads to the inputs of its place that follow it.
func (c *closer) closeGraph(g *graph, orders []*partial) bool {
	c.start(len(g.inputs)*wordBits, len(g.inputs))
	for u := range g.inputs.all() {
		if !c.done.has(u) && !c.visitVertex(g, orders, u) {
			return false
		}
	}
	return true
}

func (c *closer) visitVertex(g *graph, orders []*partial, u int) bool {
	row := c.reach.row(u)
	clear(row)
	c.open.add(u)
	edges, start, isInput := g.deps.row(u), 0, g.inputs.has(u)
	if !isInput {
		p := g.places[g.placeOf[u>>6]]
		edges, start = orders[p.symbol].after.row(u-p.vertex(0)), p.start
	}
	for i, next := range edges {
		w := start + i
		if !isInput {
			next &= g.inputs[w]
		}
		for next &^= row[w]; next != 0; next &^= row[w] {
			v := w*wordBits + bits.TrailingZeros64(next)
			if !c.done.has(v) && (c.open.has(v) || !c.visitVertex(g, orders, v)) {
				return false
			}
			row.addAll(c.reach.row(v))
			row.add(v)
		}
	}
	c.done.add(u)
	return true
}
