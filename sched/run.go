package sched

import (
	"context"
	"errors"

	"aggen/grammar"
	"aggen/sched/internal/order"
)

// A run is one call of [Schedule].
type run struct {
	*model
	ctx   context.Context
	opts  Options
	phase string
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
		solver := order.NewSolver(r.ctx, r.problem(early), r.report)
		if !solver.Induces() {
			continue
		}
		_, cycle := solver.Kastens()
		slots, _, err := solver.Backtrack()
		if errors.Is(err, order.ErrNoOrder) {
			continue
		}
		if err != nil {
			return nil, err
		}
		return &Plan{Grammar: r.grammar, Ordered: cycle == nil, Visits: r.interfaces(slots)}, nil
	}
	return nil, &NoOrderError{Diagnostics: grammar.Diagnostics{{Pos: r.grammar.Nonterminals[0].Pos, Message: "no static order exists"}}}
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
