package difftest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"aggen/gen"
	"aggen/grammar"
	"aggen/internal/testkit/difftest/probe"
	"aggen/parse"
	"aggen/sched"
)

// addInterleaved adds an evaluator for each way to interleave that suits the grammar.
// Where the plain grammar has no order, neither has one.
func (s *sample) addInterleaved(ctx context.Context, g *grammar.Grammar) error {
	if s.features["no static order"] {
		return nil
	}
	r := newRandom(s.seed, interleaveStream)
	if s.features["style constructors"] {
		if err := s.addUp(ctx, g, r); err != nil {
			return err
		}
	}
	if !s.suits(gen.Down) {
		return nil
	}
	return s.addDown(ctx, r)
}

// suits reports whether the grammar has what a way to interleave is for.
func (s *sample) suits(way gen.Interleave) bool {
	if way == gen.Up {
		return s.spec.suitsConstructors()
	}
	return s.spec.anyChild((*child).pulled)
}

// addOneWay adds the evaluators for onlyWay, or none if the grammar is rightly refused.
func (s *sample) addOneWay(ctx context.Context, g *grammar.Grammar) error {
	plan, err := s.schedule(ctx, g, gen.Recursive, newRandom(s.seed, optionStream))
	if plan == nil {
		return err
	}
	if r := newRandom(s.seed, interleaveStream); s.onlyWay == gen.Down {
		err = s.addDown(ctx, r)
	} else if !s.spec.copiesUnbuiltChild() {
		err = s.addUp(ctx, g, r)
	}
	if err != nil || s.evaluators == nil {
		return err
	}
	plain := &evaluator{name: fmt.Sprintf("seed%d_recursive", s.seed)}
	plain.source, err = gen.Evaluator(g, plan, plain.options)
	s.evaluators = slices.Insert(s.evaluators, 0, plain)
	return err
}

func (s *sample) addUp(ctx context.Context, g *grammar.Grammar, r random) error {
	return s.addWay(ctx, "up", g, &evaluator{options: gen.Options{Style: gen.Continuation, Constructors: true, Interleave: gen.Up}}, r)
}

func (s *sample) addDown(ctx context.Context, r random) error {
	e, source := &evaluator{options: gen.Options{Interleave: gen.Down}, shared: s.spec.checksSharing()}, s.source
	if e.shared {
		source = append(slices.Clip(source), "\n//ag:shared\n"...)
	}
	// Stream changes the grammar.
	own, diagnostics := parse.Source(grammarFile, source)
	if own == nil {
		return diagnostics
	}
	if faults := own.Stream(); len(faults) > 0 {
		return s.checkRefusal("down", faults)
	}
	return s.addWay(ctx, "down", own, e, r)
}

func (s *sample) addWay(ctx context.Context, way string, g *grammar.Grammar, e *evaluator, r random) error {
	up := e.options.Interleave == gen.Up
	plan, err := sched.Schedule(ctx, g, sched.Options{
		Algorithm: pick(r, []sched.Algorithm{sched.Auto, sched.Auto, sched.Backtrack, sched.SAT}),
		Objective: pick(r, []sched.Objective{sched.MinimizeMax, sched.MinimizeSum, sched.MinimizeNone}),
		Late:      up, Upward: up,
	})
	if err != nil {
		return s.checkRefusal(way, err)
	}
	e.name, e.options.Trace = fmt.Sprintf("seed%d_%s", s.seed, way), r.percent(6)
	if e.source, err = gen.Evaluator(g, plan, e.options); err != nil {
		return fmt.Errorf("generating -interleave=%s: %w", way, err)
	}
	s.features["interleave "+way], s.evaluators = true, append(s.evaluators, e)
	return nil
}

// checkRefusal accepts only one that names the flag, of a grammar that gives cause.
func (s *sample) checkRefusal(way string, refusal error) error {
	text := refusal.Error()
	switch late := strings.Contains(text, "is not ready by then") || strings.Contains(text, "no static order"); {
	case !errors.As(refusal, new(grammar.Diagnostics)) || !strings.Contains(text, "-interleave="+way):
	case late && way == "down" && slices.ContainsFunc(s.spec.rules, func(r *rule) bool { return r.children != nil && len(r.params) > 0 }):
		s.features["interleave down refused for a late parameter"] = true
		return nil
	case !late && s.spec.uses.has(withDemand):
		s.features["interleave refused for what is on demand"] = true
		return nil
	}
	return fmt.Errorf("-interleave=%s is refused: %w", way, refusal)
}

func (c *child) pulled() bool { return c.shape == sequence || c.shape == thunk }

func (s *spec) hasForward() bool {
	return slices.ContainsFunc(s.productions, func(p *production) bool { return slices.ContainsFunc(p.children, p.besideForward) })
}

// expectPulling returns what is expected when every pulled child gets its first visit.
func (s *sample) expectPulling(t *trial, live liveness, plain expectation) expectation {
	if !s.spec.hasForward() {
		return plain
	}
	live.pulling = true
	return expect(t.tree, live)
}

// checkInterleaved looks at when the work was done.
func (s *sample) checkInterleaved(t *trial, r *run) error {
	switch got := r.report; r.evaluator.options.Interleave {
	case gen.Up:
		// Nothing is left that needs no inherited attribute of the root.
		inherits := slices.ContainsFunc(t.root.attributes, func(a *attribute) bool { return a.inherited })
		if r.entry.constructors && !inherits && got.BuiltCalls < len(got.Calls) {
			return fmt.Errorf("the constructors left %s to the entry point", got.Calls[got.BuiltCalls])
		}
	case gen.Down:
		all, present := t.tree.pulls()
		if !s.spec.hasForward() && (!inOrder(present, got.Pulls) || !inOrder(got.Pulls, all)) {
			return fmt.Errorf("the pulls are %q, want %q", got.Pulls, all)
		}
	case gen.Afterwards:
	}
	return nil
}

// pulls lists those of a depth-first walk: all, and those that give a node. An
// absent child may have no function to call.
func (n *node) pulls() (all, present []string) {
	var walk func(n *node)
	walk = func(n *node) {
		for _, c := range n.production.children {
			for _, below := range n.children[c] {
				if c.pulled() {
					if all = append(all, probe.CallText(c.label(), n.id, nil)); !below.absent() {
						present = append(present, all[len(all)-1])
					}
				}
				if !below.absent() {
					walk(below)
				}
			}
		}
	}
	walk(n)
	return all, present
}

// inOrder reports whether some is a subsequence of all.
func inOrder(some, all []string) bool {
	for _, line := range all {
		if len(some) > 0 && some[0] == line {
			some = some[1:]
		}
	}
	return len(some) == 0
}
