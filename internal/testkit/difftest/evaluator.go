package difftest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"aggen/gen"
	"aggen/grammar"
	"aggen/parse"
	"aggen/sched"
)

// A sample is a grammar with all its evaluators.
type sample struct {
	seed       int
	spec       *spec
	source     []byte
	evaluators []*evaluator
	// styleCount, unless it is 0, limits the styles to so many. The seed picks them.
	styleCount int
	// features names what the grammar uses, and what happened to it.
	features featureSet
	// onlyParallel leaves out all evaluators but that of -parallel.
	onlyParallel bool
	// onlyWay, unless it is Afterwards, leaves out all evaluators but the one that is
	// interleaved in this way, and the recursive one that its errors are compared with.
	onlyWay gen.Interleave
}

type evaluator struct {
	// name is that of its package, and unique among all samples.
	name    string
	options gen.Options
	source  []byte
	// shared tells that it was generated with //ag:shared, which the grammar lacks.
	shared bool
}

var styles = []struct {
	name    string
	options gen.Options
}{
	{"recursive", gen.Options{Style: gen.Recursive}},
	{"constructors", gen.Options{Style: gen.Continuation, Constructors: true}},
	{"continuation", gen.Options{Style: gen.Continuation}},
	{"stack", gen.Options{Style: gen.Stack}},
	{"coroutine", gen.Options{Style: gen.Coroutine}},
	{"automaton", gen.Options{Style: gen.Automaton}},
	{"lazy", gen.Options{Style: gen.Lazy}},
}

func newSample(seed int, enabled additions) *sample {
	s := generate(seed, enabled)
	features := s.features()
	if enabled != 0 {
		maps.Copy(features, s.addedFeatures())
	}
	return &sample{seed: seed, spec: s, source: s.source(), features: features}
}

// generateEvaluators runs aggen in every style that can take the grammar.
func (s *sample) generateEvaluators(ctx context.Context) error {
	g, diagnostics := parse.Source(grammarFile, s.source)
	if g == nil || diagnostics.HasErrors() {
		return fmt.Errorf("the grammar is refused:\n%w", errorsOnly(diagnostics))
	}
	if cycles := sched.LocalCycles(g); len(cycles) > 0 {
		return fmt.Errorf("no production is circular, and yet:\n%w", cycles)
	}
	if s.onlyWay != gen.Afterwards {
		return s.addOneWay(ctx, g)
	}
	if err := s.addParallel(ctx, g); err != nil || s.onlyParallel {
		return err
	}
	r := newRandom(s.seed, optionStream)
	first, before := 0, len(s.evaluators)
	if s.styleCount > 0 {
		first = s.seed % len(styles)
	}
	for _, style := range slices.Concat(styles[first:], styles[:first]) {
		if s.styleCount > 0 && len(s.evaluators)-before == s.styleCount {
			break
		}
		options := style.options
		options.Trace = r.percent(6)
		// An evaluator with constructors has the entry points of this one too.
		if style.name == "continuation" && s.features["style constructors"] && r.percent(75) {
			continue
		}
		if options.Constructors && !s.spec.suitsConstructors() {
			continue
		}
		var plan *sched.Plan
		var err error
		if options.Style != gen.Lazy {
			if plan, err = s.schedule(ctx, g, options.Style, r); err != nil {
				return fmt.Errorf("scheduling for %s: %w", style.name, err)
			}
			if plan == nil {
				continue
			}
		}
		source, err := gen.Evaluator(g, plan, options)
		if options.Constructors && s.spec.copiesUnbuiltChild() && errors.As(err, new(grammar.Diagnostics)) {
			s.features["constructors refused"] = true
			continue
		}
		if err != nil {
			return fmt.Errorf("generating %s: %w", style.name, err)
		}
		s.features["style "+style.name] = true
		s.features.note("trace", options.Trace)
		s.evaluators = append(s.evaluators, &evaluator{name: fmt.Sprintf("seed%d_%s", s.seed, style.name), options: options, source: source})
	}
	if s.features["no static order"] && len(s.evaluators) > 1 {
		return errors.New("the algorithms disagree on whether there is a static order")
	}
	if err := s.addInterleaved(ctx, g); err != nil {
		return err
	}
	return s.addSessions(ctx, g)
}

func errorsOnly(diagnostics grammar.Diagnostics) grammar.Diagnostics {
	return filtered(diagnostics, func(d grammar.Diagnostic) bool { return !d.Warning })
}

// schedule returns no plan if the grammar has no static order and need not have one.
func (s *sample) schedule(ctx context.Context, g *grammar.Grammar, style gen.Style, r random) (*sched.Plan, error) {
	options := sched.Options{
		Algorithm: pick(r, []sched.Algorithm{sched.Auto, sched.Auto, sched.Kastens, sched.Backtrack, sched.SAT}),
		Objective: pick(r, []sched.Objective{sched.MinimizeMax, sched.MinimizeSum, sched.MinimizeNone}),
		Late:      style == gen.Continuation,
	}
	plan, err := sched.Schedule(ctx, g, options)
	if err != nil && options.Algorithm == sched.Kastens {
		options.Algorithm = sched.Auto
		refusal := err
		if plan, err = sched.Schedule(ctx, g, options); err == nil && plan.Ordered {
			return nil, fmt.Errorf("the plan is ordered, and yet: %w", refusal)
		}
	}
	if !s.spec.orderable && errors.As(err, new(*sched.NoOrderError)) {
		s.features["no static order"] = true
		return nil, nil
	}
	// The levels from which directives are drawn know nothing of what a demand waits for.
	if err != nil && s.spec.uses.has(withDemand) && strings.Contains(err.Error(), "//ag:order leaves no static order") {
		s.features["order directive against a demand"] = true
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	s.features["beyond Kastens' algorithm"] = !plan.Ordered
	for nonterminal := range plan.Visits {
		for visits := 2; visits <= min(plan.Made(nonterminal), 5); visits++ {
			s.features[fmt.Sprintf("visits: %d or more", visits)] = true
		}
	}
	return plan, nil
}

// suitsConstructors reports whether the language promises semantic constructors
// for the grammar, and says what they look like.
func (s *spec) suitsConstructors() bool {
	return !s.hasTables() && !s.anyChild(func(c *child) bool {
		return c.computedBy != nil || c.nonterminal.wrapper || c.key != nil || c.outer != single || c.nonterminal.typeArgument != ""
	})
}

func (s *spec) anyChild(suits func(*child) bool) bool {
	return slices.ContainsFunc(s.productions, func(p *production) bool { return slices.ContainsFunc(p.children, suits) })
}

// goVersion is the oldest version of the language that has what the grammar uses.
func (s *spec) goVersion() string {
	if s.anyChild(func(c *child) bool { return c.shape == sequence }) {
		return iteratorGo
	}
	return oldestGo
}

// copiesUnbuiltChild reports whether a copy made by self would have to share a
// child, which semantic constructors never see as a tree.
func (s *spec) copiesUnbuiltChild() bool {
	return slices.ContainsFunc(s.productions, func(p *production) bool {
		return slices.ContainsFunc(p.nonterminal.attributes, func(a *attribute) bool {
			return p.definitions[own(a.name)].method == bySelf && len(p.having(a.name)) < len(p.children)
		})
	})
}
