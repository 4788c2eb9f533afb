package sched

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"aggen/grammar"
	"aggen/sched/internal/order"
)

// defaultBudget bounds minimisation, in passes over the grammar.
const defaultBudget = 10_000

// A run is one call of [Schedule].
type run struct {
	*model
	ctx    context.Context
	opts   Options
	phase  string
	budget int64
}

func (r *run) report(phase, detail string) {
	r.phase = phase
	if r.opts.Progress != nil {
		r.opts.Progress(Event{phase, detail})
	}
}

// findInterfaces returns a plan that lacks only its visit sequences.
func (r *run) findInterfaces() (*Plan, error) {
	for _, early := range eagerTiers(r.grammar) {
		problem := r.problem(early)
		r.report("induced dependencies", "")
		solver := order.NewSolver(r.ctx, problem, r.report)
		if !solver.Induces() {
			continue
		}
		if plan, err := r.solve(solver, problem); !errors.Is(err, order.ErrNoOrder) {
			return plan, err
		}
	}
	return nil, &NoOrderError{Diagnostics: grammar.Diagnostics{{Pos: r.grammar.Nonterminals[0].Pos, Message: "no static order exists"}}}
}

func (r *run) solve(solver *order.Solver, problem order.Problem) (*Plan, error) {
	r.report("Kastens' algorithm", "")
	slots, cycle := solver.Kastens()
	plan := &Plan{Grammar: r.grammar, Ordered: cycle == nil}
	var err error
	switch algorithm := r.opts.Algorithm; {
	case algorithm == SAT:
		slots, err = solver.Satisfy()
	case plan.Ordered:
	case algorithm == Auto:
		slots, err = solver.Find()
	case algorithm == Backtrack:
		var edges []order.Edge
		slots, edges, err = solver.Backtrack()
		plan.Augmenting = r.orders(edges)
	default:
		err = order.ErrNoOrder
	}
	if err == nil && r.minimizes() {
		goal := order.Goal{Priority: r.priority(problem), BySAT: r.opts.Algorithm == SAT, Budget: r.budget}
		if r.opts.Objective == MinimizeSum {
			goal.Objective = order.LeastSum
		}
		slots, plan.Proven, err = solver.Minimize(slots, goal)
	}
	if err != nil {
		return nil, err
	}
	plan.Visits = r.interfaces(slots)
	return plan, nil
}

func (r *run) minimizes() bool {
	return r.opts.Objective != MinimizeNone && (r.opts.Algorithm == Auto || r.opts.Algorithm == SAT)
}

// orders returns the edges as //ag:order would give them, sorted by name.
func (m *model) orders(edges []order.Edge) []grammar.Order {
	slices.SortFunc(edges, func(a, b order.Edge) int { return cmp.Or(a.Symbol-b.Symbol, a.From-b.From, a.To-b.To) })
	var orders []grammar.Order
	for _, e := range edges {
		attributes := m.symbols[e.Symbol].attributes
		orders = append(orders, grammar.Order{Before: attributes[e.From], After: attributes[e.To]})
	}
	return orders
}

func (m *model) localCycles() grammar.Diagnostics {
	var all grammar.Diagnostics
	for _, f := range m.flows {
		if f.acyclic() {
			continue
		}
		cycle, _ := f.shortestCycle(nil)
		d := grammar.Diagnostic{Pos: f.prod.Pos, Message: "cycle in " + f.prod.String()}
		for _, h := range cycle {
			if r := f.nodes[h.to].rule; r.Visible() {
				d.Related = append(d.Related, grammar.Note{Pos: r.Pos, Message: r.String()})
			}
		}
		all = append(all, d)
	}
	return all
}
