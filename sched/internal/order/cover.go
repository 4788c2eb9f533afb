package order

import (
	"cmp"
	"slices"
)

// A cover is a search for the best visit counts that break a limit of each core.
type cover struct {
	*Solver
	objective Objective
}

// raise returns the best counts that are no lower than the given ones, or nil
// if a core is empty or the search is interrupted.
func (c cover) raise(counts []int, cores []core) []int {
	counts = slices.Clone(counts)
	cores = slices.DeleteFunc(slices.Clone(cores), func(k core) bool {
		return slices.ContainsFunc(k, func(l limit) bool { return counts[l.symbol] > l.visits })
	})
	c.work += 1 + int64(len(cores)+len(counts))/16
	if c.interrupted() != nil || slices.ContainsFunc(cores, func(k core) bool { return len(k) == 0 }) {
		return nil
	}
	// Both objectives add up over groups of cores that share no symbol.
	for len(cores) > 0 && counts != nil {
		var group []core
		group, cores = splitConnected(cores)
		counts = c.branch(counts, group)
	}
	return counts
}

// branch either breaks the tightest limit of one symbol, or keeps all of its limits.
func (c cover) branch(counts []int, cores []core) []int {
	pivot := pivotOf(cores)
	broken := slices.Clone(counts)
	broken[pivot.symbol] = pivot.visits + 1
	best := c.raise(broken, cores)
	var others []core
	for _, k := range cores {
		others = append(others, slices.DeleteFunc(slices.Clone(k), func(l limit) bool { return l.symbol == pivot.symbol }))
	}
	if kept := c.raise(counts, others); kept != nil && (best == nil || cmp.Or(c.objective.compare(kept, best), slices.Compare(kept, best)) < 0) {
		return kept
	}
	return best
}

// pivotOf picks the most frequent symbol of a shortest core, with its tightest limit.
func pivotOf(cores []core) limit {
	frequency, tightest := map[int]int{}, map[int]int{}
	for _, k := range cores {
		for _, l := range k {
			if frequency[l.symbol]++; frequency[l.symbol] == 1 || l.visits < tightest[l.symbol] {
				tightest[l.symbol] = l.visits
			}
		}
	}
	shortest := slices.MinFunc(cores, func(a, b core) int { return len(a) - len(b) })
	y := slices.MaxFunc(shortest, func(a, b limit) int { return frequency[a.symbol] - frequency[b.symbol] }).symbol
	return limit{y, tightest[y]}
}

// splitConnected separates the cores that symbols connect with the first.
func splitConnected(cores []core) (group, rest []core) {
	group, rest = []core{cores[0]}, slices.Clone(cores[1:])
	for i := 0; i < len(group); i++ {
		rest = slices.DeleteFunc(rest, func(k core) bool {
			shares := slices.ContainsFunc(k, func(l limit) bool {
				return slices.ContainsFunc(group[i], func(m limit) bool { return l.symbol == m.symbol })
			})
			if shares {
				group = append(group, k)
			}
			return shares
		})
	}
	return group, rest
}
