package order

import (
	"context"
	"errors"
	"slices"
)

// A Conflict is a part of a problem that has no order.
type Conflict struct {
	// Edges indexes those that were to be added to the problem.
	Edges []int
	// Graphs indexes the problem's, and Deps holds what matters of each.
	Graphs []int
	Deps   map[int][][2]Vertex
}

// Limits on explaining, which must not take much longer than finding out.
const (
	passesPerTrial = 1000
	// After so many trials without a verdict, the rest is kept untried.
	undecidedTrials = 3
)

// Explain shrinks a problem that has no order once the edges are added. Unless
// it is too hard, nothing can be taken from the result. It has edges only if
// the problem has an order without them.
func Explain(ctx context.Context, p Problem, edges []Edge) Conflict {
	undecided := 0
	conflicting := func(c Conflict) bool {
		if undecided == undecidedTrials {
			return false
		}
		err := c.solve(ctx, p, edges)
		if err != nil && !errors.Is(err, ErrNoOrder) {
			undecided++
		}
		return errors.Is(err, ErrNoOrder)
	}
	c := Conflict{Edges: indices(len(edges)), Graphs: indices(len(p.Graphs)), Deps: map[int][][2]Vertex{}}
	for g, graph := range p.Graphs {
		c.Deps[g] = graph.Deps
	}
	whittle(&c.Edges, func() bool { return conflicting(c) })
	whittle(&c.Graphs, func() bool { return conflicting(c) })
	for _, g := range c.Graphs {
		deps := c.Deps[g]
		whittle(&deps, func() bool {
			c.Deps[g] = deps
			return conflicting(c)
		})
		c.Deps[g] = deps
	}
	return c
}

// whittle removes all items that can go while the property holds, at first in
// large pieces.
func whittle[T int | [2]Vertex](items *[]T, holds func() bool) {
	for piece := len(*items); piece > 0; piece /= 2 {
		for end := len(*items); end > 0; end -= piece {
			all := *items
			if *items = slices.Concat(all[:max(end-piece, 0)], all[end:]); !holds() {
				*items = all
			}
		}
	}
}

func (c Conflict) solve(ctx context.Context, p Problem, edges []Edge) error {
	part := Problem{Symbols: slices.Clone(p.Symbols)}
	for _, i := range c.Edges {
		part.Add(edges[i])
	}
	for _, g := range c.Graphs {
		part.Graphs = append(part.Graphs, Graph{p.Graphs[g].Places, c.Deps[g]})
	}
	s := NewSolver(ctx, part, func(string, string) {})
	if !s.Induces() {
		return ErrNoOrder
	}
	s.allow(passesPerTrial)
	_, err := s.Find()
	return err
}

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
