package order

import (
	"cmp"
	"slices"
)

// A limit caps the visits of a symbol.
type limit struct{ symbol, visits int }

func (l limit) restrict(st *state) { st.limit(l.symbol, l.visits) }

// A core is limits that cannot all be kept.
type core []limit

// neighbourhood is the number of graphs in which cores are looked for first.
const neighbourhood = 48

// learnByPropagation finds cores in limits that propagation refutes. A limit
// has consequences everywhere, but most cores are local: to ignore distant
// graphs, and to learn many cores at once, keeps the time in proportion.
func (m *minimizer) learnByPropagation(limits []limit) error {
	defer func() { m.scope = nil }()
	for size, known := neighbourhood, len(m.cores); len(m.cores) == known; size *= 2 {
		covered := newSet(len(limits))
		for y := range limits {
			if covered.has(y) {
				continue
			}
			var near []limit
			for _, z := range m.narrowScope(y, size) {
				if !covered.has(z) || len(m.cores) == known {
					near = append(near, limits[z])
				}
				covered.add(z)
			}
			if err := m.learnAmong(near); err != nil {
				return err
			}
		}
	}
	return nil
}

// narrowScope confines propagation to so many graphs around symbol y. It
// returns y, and the symbols that have no productions outside.
func (s *Solver) narrowScope(y, size int) []int {
	symbols, graphs := s.around(y)
	s.scope = newSet(len(s.graphs))
	for _, g := range graphs[:min(size, len(graphs))] {
		s.scope.add(g)
	}
	outside := func(g int) bool { return !s.scope.has(g) }
	return slices.DeleteFunc(symbols, func(z int) bool {
		sym := s.symbols[z]
		return z != y && (slices.ContainsFunc(sym.asNode, outside) || sym.asNode == nil && slices.ContainsFunc(sym.asChild, outside))
	})
}

// learnAmong imposes the limits in turn, and learns a core from each that does
// not fit.
func (m *minimizer) learnAmong(limits []limit) error {
	st := m.induced
	if restricted(st, limits...) != nil {
		return m.interrupted()
	}
	var kept []limit
	for _, l := range limits {
		if err := m.interrupted(); err != nil {
			return err
		}
		if next := restricted(st, l); next != nil {
			st, kept = next, append(kept, l)
		} else if err := m.learn(append(slices.Clip(kept), l), l.symbol, nil); err != nil {
			return err
		}
	}
	return nil
}

// learn adds, as a core, the part of the limits that the window needs to refute
// them. It favours the limits that are near symbol y.
func (m *minimizer) learn(limits []limit, y int, w window) error {
	distance := make([]int, len(m.symbols))
	symbols, _ := m.around(y)
	for i, near := range symbols {
		distance[near] = i
	}
	limits = slices.SortedFunc(slices.Values(limits), func(a, b limit) int { return cmp.Compare(distance[a.symbol], distance[b.symbol]) })
	var needed core
	for st := m.induced; ; {
		n, err := firstRefuted(st, limits, w)
		if err != nil {
			return err
		}
		if n == 0 {
			m.cores = append(m.cores, needed)
			return nil
		}
		needed, st = append(needed, limits[n-1]), restricted(st, limits[n-1])
		limits = limits[:n-1]
	}
}
