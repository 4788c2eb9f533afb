package difftest

import (
	"bytes"
	"context"
	"fmt"
	"runtime/debug"
)

// goroutines is how many evaluate one tree under the race detector.
const goroutines = 3

// testBatch links the evaluators of several grammars into one program, in dir,
// and returns what is wrong with each grammar that fails.
func testBatch(ctx context.Context, tools *toolchain, dir string, samples []*sample) (map[*sample]error, error) {
	failures := map[*sample]error{}
	checker := tools.newChecker()
	var packages []string
	for _, s := range samples {
		built, err := s.build(ctx, tools, checker, dir)
		if err != nil {
			failures[s] = err
		}
		packages = append(packages, built...)
	}
	program, err := tools.link(ctx, dir, packages)
	if err != nil {
		return nil, err
	}
	for _, s := range samples {
		if failures[s] != nil {
			continue
		}
		if err := s.test(ctx, program, tools.mode); err != nil {
			failures[s] = err
		}
	}
	return failures, nil
}

// build returns the packages that it has compiled.
func (s *sample) build(ctx context.Context, tools *toolchain, checker *checker, dir string) (packages []string, err error) {
	// A panic in aggen should come with its seed, and not end a soak.
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	if err := s.generateEvaluators(ctx); err != nil {
		return nil, err
	}
	if tools.mode == quick {
		return s.buildMerged(ctx, tools, checker, dir)
	}
	for _, e := range s.evaluators {
		files := map[string][]byte{grammarFile: s.source, evaluatorFile: e.source, driverFile: s.spec.driver(e)}
		if err := tools.compile(ctx, dir, e.name, s.spec.goVersion(), files); err != nil {
			return nil, fmt.Errorf("%s: %w", e.name, err)
		}
		packages = append(packages, e.name)
	}
	return packages, nil
}

// buildMerged compiles all the evaluators as one package. Each is first
// type-checked alone, since it might lack a declaration that another has.
func (s *sample) buildMerged(ctx context.Context, tools *toolchain, checker *checker, dir string) ([]string, error) {
	var variants [][][]byte
	for _, e := range s.evaluators {
		if err := checker.check(s.spec.goVersion(), map[string][]byte{grammarFile: s.source, evaluatorFile: e.source}); err != nil {
			return nil, fmt.Errorf("%s: %w", e.name, err)
		}
		variants = append(variants, [][]byte{e.source, s.spec.driver(e)})
	}
	merged, err := merge(variants)
	if err != nil {
		return nil, err
	}
	// The depth limit reckons with optimised frames, and these are several times as large.
	merged = bytes.ReplaceAll(merged, []byte(">> (1 - ^uint(0)>>63)"), []byte(">> (4 - ^uint(0)>>63)"))
	name := fmt.Sprint("seed", s.seed)
	if err := tools.compile(ctx, dir, name, s.spec.goVersion(), map[string][]byte{grammarFile: s.source, "merged.go": merged}); err != nil {
		return nil, err
	}
	return []string{name}, nil
}

func (s *sample) test(ctx context.Context, program string, mode buildMode) error {
	concurrency := 0
	if mode == raceDetector && !s.spec.stores() {
		concurrency, s.features["goroutines under the race detector"] = goroutines, true
	}
	s.features["compiled with optimisation"] = mode != quick
	if err := s.testSessions(ctx, program); err != nil {
		return err
	}
	trials := s.trials()
	if err := s.runTrials(ctx, program, trials, concurrency); err != nil {
		return err
	}
	return s.checkTrials(trials)
}
