package sched

import (
	"cmp"
	"slices"

	"aggen/sched/internal/order"
)

// priority lists the attributes in the order in which each gets its latest
// visit. A family is the attributes that dependencies connect. Larger families
// choose first, so that a new, independent attribute takes what is left and
// moves nothing else.
func (m *model) priority(p order.Problem) []order.Attr {
	var all []order.Attr
	start := make([]int, len(m.symbols))
	for _, y := range m.symbols {
		start[y.id] = len(all)
		for a := range y.attributes {
			all = append(all, order.Attr{Symbol: y.id, Attr: a})
		}
	}
	families := newPartition(len(all))
	for _, g := range p.Graphs {
		for _, d := range g.Deps {
			// Hidden attributes read all sorts of things, and have no choice.
			if to := g.Places[d[1].Place]; !m.symbols[to].attributes[d[1].Attr].Hidden() {
				families.unite(start[g.Places[d[0].Place]]+d[0].Attr, start[to]+d[1].Attr)
			}
		}
	}
	first := func(yes bool) int {
		if yes {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(all, func(x, y order.Attr) int {
		f, g := families.find(start[x.Symbol]+x.Attr), families.find(start[y.Symbol]+y.Attr)
		a, b := m.symbols[x.Symbol].attributes[x.Attr], m.symbols[y.Symbol].attributes[y.Attr]
		return cmp.Or(
			families.size[g]-families.size[f],
			f-g,
			first(a.Live)-first(b.Live),
			first(a.Synthesized)-first(b.Synthesized),
			cmp.Compare(a.Name, b.Name),
		)
	})
	return all
}

// A partition groups numbers. The least of a group stands for it.
type partition struct{ parent, size []int }

func newPartition(n int) partition {
	p := partition{make([]int, n), slices.Repeat([]int{1}, n)}
	for i := range n {
		p.parent[i] = i
	}
	return p
}

func (p partition) find(i int) int {
	for p.parent[i] != i {
		p.parent[i] = p.parent[p.parent[i]]
		i = p.parent[i]
	}
	return i
}

func (p partition) unite(i, j int) {
	if i, j = p.find(i), p.find(j); i != j {
		p.parent[max(i, j)] = min(i, j)
		p.size[min(i, j)] += p.size[max(i, j)]
	}
}
