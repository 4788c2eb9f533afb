package difftest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"aggen/gen"
	"aggen/grammar"
)

// forkLimits matches the constants by which an evaluator leaves small trees alone.
var forkLimits = regexp.MustCompile(`(?m)^(const ag(Warmup|Interval|Stretch|Pause|Grain) = )\d+`)

// addParallel generates the evaluator for -parallel, and makes it fork wherever it can.
func (s *sample) addParallel(ctx context.Context, g *grammar.Grammar) error {
	r := newRandom(s.seed, optionStream)
	plan, err := s.schedule(ctx, g, gen.Recursive, r)
	if plan == nil {
		return err
	}
	options := gen.Options{Parallel: true, Trace: r.percent(6)}
	source, err := gen.Evaluator(g, plan, options)
	if s.spec.uses.has(withDemand) && errors.As(err, new(grammar.Diagnostics)) && strings.Contains(err.Error(), "-parallel cannot") {
		s.features["parallel: refused"] = true
		return nil
	}
	if err != nil {
		return fmt.Errorf("generating -parallel: %w", err)
	}
	if !bytes.Contains(source, []byte(".Spread(")) {
		s.features["parallel: nothing to fork"] = true
		return nil
	}
	if found := len(forkLimits.FindAll(source, -1)); found < 4 {
		return fmt.Errorf("-parallel has only %d of its limits, so forks cannot be forced", found)
	}
	s.features["parallel: groups"] = bytes.Contains(source, []byte(".Forks()"))
	s.features["parallel: lists"] = bytes.Contains(source, []byte(".Splits("))
	s.features["parallel: shared arenas"] = bytes.Contains(source, []byte("agSharedArena["))
	s.features["parallel: shared lists"] = bytes.Contains(source, []byte("agSharedList["))
	s.evaluators = append(s.evaluators, &evaluator{name: fmt.Sprintf("seed%d_parallel", s.seed), options: options, source: forkLimits.ReplaceAll(source, []byte("${1}0"))})
	return nil
}
