package sched

import (
	"aggen/grammar"
	"aggen/sched/internal/order"
)

// A flow is the dependency graph of one production. Its nodes are the
// attributes of its places, followed by its rules.
//
// The graph is in normal form: whoever reads what the production itself
// defines hangs on the defining rule, so no edge leaves an output.
type flow struct {
	prod   *grammar.Production
	places []place
	nodes  []flowNode
	// firstPlace and firstRule locate the first of the copies.
	firstPlace map[*grammar.Child]int
	firstRule  map[*grammar.Rule]int
	copies     map[*grammar.Child]int
}

// A place is the node itself, a child, or one element of a list.
type place struct {
	child  *grammar.Child
	symbol *symbol
	// start is the node of the first attribute.
	start int
}

// A flowNode is a rule or, if there is none, an attribute at a place.
type flowNode struct {
	rule *grammar.Rule
	order.Vertex
	edges []flowEdge
}

// A flowEdge carries a value to a rule that reads it, or to where it is output.
type flowEdge struct {
	to    int
	value *grammar.Value
}

func newFlow(p *grammar.Production, m *model) *flow {
	f := &flow{
		prod:       p,
		firstPlace: map[*grammar.Child]int{},
		firstRule:  map[*grammar.Rule]int{},
		copies:     elementCopies(p),
	}
	f.addPlace(nil, m.symbolOf[p.Of])
	for _, c := range p.Children {
		f.firstPlace[c] = len(f.places)
		for range f.count(c) {
			f.addPlace(c, m.symbolOf[c.Of])
		}
	}
	for _, r := range p.Rules {
		f.firstRule[r] = len(f.nodes)
		for range f.count(r.Each) {
			f.nodes = append(f.nodes, flowNode{rule: r})
		}
	}
	for _, r := range p.Rules {
		for element := range f.count(r.Each) {
			f.connect(r, element, m)
		}
	}
	return f
}

// elementCopies says how many elements stand for each list. A path can take
// every chain of one direction in turn, and each takes it one element further.
func elementCopies(p *grammar.Production) map[*grammar.Child]int {
	type direction struct {
		list    *grammar.Child
		reverse bool
	}
	chains, copies := map[direction]int{}, map[*grammar.Child]int{}
	for _, r := range p.Rules {
		if r.Kind == grammar.Thread {
			d := direction{r.Each, r.Reverse()}
			chains[d]++
			copies[r.Each] = max(copies[r.Each], chains[d]+1)
		}
	}
	return copies
}

func (f *flow) count(c *grammar.Child) int { return max(f.copies[c], 1) }

func (f *flow) addPlace(c *grammar.Child, y *symbol) {
	f.places = append(f.places, place{c, y, len(f.nodes)})
	for a := range y.attributes {
		f.nodes = append(f.nodes, flowNode{Vertex: order.Vertex{Place: len(f.places) - 1, Attr: a}})
	}
}

// connect adds the edges into and out of a rule, for one element.
func (f *flow) connect(r *grammar.Rule, element int, m *model) {
	node := f.firstRule[r] + element
	// span gives the copies of a list's values that the rule has to do with.
	span := func(list *grammar.Child, v *grammar.Value) (int, int) {
		if r.Each != nil && v.Each == r.Each && list == r.Each {
			return element, element + 1
		}
		return 0, f.count(list)
	}
	for i, v := range r.Reads {
		list := v.Child
		if v.Def != nil {
			list = v.Def.Each
		}
		from, to := span(list, v)
		if r.Kind == grammar.Thread && i == 0 {
			// A loop has finished all earlier elements, not just the one before.
			from, to = 0, element
			if r.Reverse() {
				from, to = element+1, f.count(list)
			}
		}
		for e := from; e < to; e++ {
			source := f.firstRule[v.Def] + e
			if v.Def == nil {
				source = f.places[f.firstPlace[v.Child]+e].start + m.index[v.Attribute]
			}
			f.nodes[source].edges = append(f.nodes[source].edges, flowEdge{node, v})
		}
	}
	for _, v := range r.Defines {
		if v.Attribute == nil {
			continue
		}
		for e, to := span(v.Child, v); e < to; e++ {
			output := f.places[f.firstPlace[v.Child]+e].start + m.index[v.Attribute]
			f.nodes[node].edges = append(f.nodes[node].edges, flowEdge{output, v})
		}
	}
}

func (f *flow) node(v order.Vertex) int { return f.places[v.Place].start + v.Attr }

// graph leaves out the rules, and joins each input to the outputs that need it.
func (f *flow) graph() order.Graph {
	var g order.Graph
	for _, p := range f.places {
		g.Places = append(g.Places, p.symbol.id)
	}
	seenFrom := make([]int, len(f.nodes))
	var walk func(input, node int)
	walk = func(input, node int) {
		for _, e := range f.nodes[node].edges {
			if seenFrom[e.to] == input+1 {
				continue
			}
			seenFrom[e.to] = input + 1
			if f.nodes[e.to].rule == nil {
				g.Deps = append(g.Deps, [2]order.Vertex{f.nodes[input].Vertex, f.nodes[e.to].Vertex})
			}
			walk(input, e.to)
		}
	}
	for i, n := range f.nodes {
		if n.rule == nil {
			walk(i, i)
		}
	}
	return g
}

// acyclic reports whether the production's own rules are free of cycles.
func (f *flow) acyclic() bool {
	waiting := make([]int, len(f.nodes))
	for _, n := range f.nodes {
		for _, e := range n.edges {
			waiting[e.to]++
		}
	}
	var ready []int
	for i, count := range waiting {
		if count == 0 {
			ready = append(ready, i)
		}
	}
	for i := 0; i < len(ready); i++ {
		for _, e := range f.nodes[ready[i]].edges {
			if waiting[e.to]--; waiting[e.to] == 0 {
				ready = append(ready, e.to)
			}
		}
	}
	return len(ready) == len(f.nodes)
}
