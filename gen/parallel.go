package gen

import (
	"aggen/gen/internal/ir"
	"aggen/grammar"
	"aggen/internal/parallel"
	"aggen/sched"
)

func inParallel(opts Options) bool { return opts.Parallel }

// loweredInParallel lowers the plan with the visits that run side by side next to each
// other. It notes a fault for each feature that needs all nodes on one goroutine.
func loweredInParallel(g *grammar.Grammar, plan *sched.Plan, opts Options) *ir.Program {
	opts.Parallel = false
	if refusals := g.Interleavable("-parallel"); refusals != nil {
		p := lowered(g, plan, opts)
		p.Names.Faults = append(p.Names.Faults, refusals...)
		return p
	}
	forks := parallel.Find(plan)
	p := lowered(g, forks.Plan, opts)
	p.Forks = forks
	return p
}
