package difftest

import (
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
	var packages []string
	for _, s := range samples {
		if err := s.build(ctx, tools, dir); err != nil {
			failures[s] = err
			continue
		}
		for _, e := range s.evaluators {
			packages = append(packages, e.name)
		}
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

func (s *sample) build(ctx context.Context, tools *toolchain, dir string) (err error) {
	// A panic in aggen should come with its seed, and not end a soak.
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	if err := s.generateEvaluators(ctx); err != nil {
		return err
	}
	for _, e := range s.evaluators {
		files := map[string][]byte{grammarFile: s.source, evaluatorFile: e.source, driverFile: s.spec.driver(e)}
		if err := tools.compile(ctx, dir, e.name, files); err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
	}
	return nil
}

func (s *sample) test(ctx context.Context, program string, mode buildMode) error {
	concurrency := 0
	if mode == racing && !s.spec.stores() {
		concurrency, s.features["goroutines under the race detector"] = goroutines, true
	}
	s.features["compiled with optimisation"] = mode != quick
	trials := s.trials()
	if err := s.perform(ctx, program, trials, concurrency); err != nil {
		return err
	}
	return s.judge(trials)
}
