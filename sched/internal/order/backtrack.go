package order

import (
	"errors"
	"fmt"
	"slices"
)

// ErrNoOrder reports that every order has a cycle in some graph.
var ErrNoOrder = errors.New("no order exists")

// Backtrack finds edges with which Kastens' algorithm succeeds, none of them
// superfluous, and returns them with the order that it then finds.
func (s *Solver) Backtrack() (Slots, []Edge, error) {
	s.report("backtracking", "")
	b := &backtracker{completion: newCompletion(s)}
	slots, edges, err := b.explore(s.induced, nil)
	if err != nil {
		return nil, nil, err
	}
	s.report("backtracking", fmt.Sprintf("%d dependencies chosen, %d taken back", len(edges), b.retreats))
	for i := len(edges) - 1; i >= 0; i-- {
		if err := s.ctx.Err(); err != nil {
			return nil, nil, err
		}
		fewer := slices.Delete(slices.Clone(edges), i, i+1)
		if still, cycle := b.complete(s.induced.with(fewer...)); cycle == nil {
			// An edge that was needed may have been so only because of this one.
			slots, edges, i = still, fewer, len(fewer)
		}
	}
	return slots, edges, nil
}

type backtracker struct {
	*completion
	// retreats counts the candidates that failed.
	retreats int
}

// explore extends the edges that led to st. Every valid order reverses one of
// the chosen edges on a cycle, so trying them all misses none.
func (b *backtracker) explore(st *state, edges []Edge) (Slots, []Edge, error) {
	if err := st.interrupted(); err != nil {
		return nil, nil, err
	}
	slots, cycle := b.complete(st)
	if cycle == nil {
		return slots, edges, nil
	}
	for _, step := range cycle.Steps {
		if st.holds(step.Edge) {
			continue
		}
		if next := st.with(step.Edge.reversed()); next != nil {
			slots, all, err := b.explore(next, append(edges, step.Edge.reversed()))
			if !errors.Is(err, ErrNoOrder) {
				return slots, all, err
			}
		}
		if b.retreats++; b.retreats%10_000 == 0 {
			st.report("backtracking", fmt.Sprintf("%d dependencies taken back", b.retreats))
		}
		// The candidate has failed, so the others need not try it again.
		if st = st.with(step.Edge); st == nil {
			break
		}
		edges = append(edges, step.Edge)
	}
	return nil, nil, ErrNoOrder
}
