package sched

// stronglyConnected calls found with each strongly connected component that
// the nodes lead to, by Tarjan's algorithm. The slice is valid during the call.
func stronglyConnected[T comparable](nodes []T, next func(T) []T, found func([]T)) {
	index, onStack := map[T]int{}, map[T]bool{}
	var stack []T
	var connect func(T) int
	connect = func(n T) int {
		low, bottom := len(index)+1, len(stack)
		index[n], onStack[n], stack = low, true, append(stack, n)
		for _, m := range next(n) {
			if index[m] == 0 {
				low = min(low, connect(m))
			} else if onStack[m] {
				low = min(low, index[m])
			}
		}
		if low == index[n] {
			found(stack[bottom:])
			for _, m := range stack[bottom:] {
				onStack[m] = false
			}
			stack = stack[:bottom]
		}
		return low
	}
	for _, n := range nodes {
		if index[n] == 0 {
			connect(n)
		}
	}
}
