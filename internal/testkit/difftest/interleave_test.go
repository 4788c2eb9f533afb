package difftest

import (
	"testing"

	"aggen/gen"
)

// Few grammars suit a way to interleave, so TestSoak tries few. This passes over
// the others, and compiles no other style.
func TestInterleavedSoak(t *testing.T) {
	count := setting(t, "AGGEN_SOAK", 0)
	if count == 0 {
		t.Skip("set AGGEN_SOAK to the number of grammars")
	}
	for name, way := range map[string]gen.Interleave{"up": gen.Up, "down": gen.Down} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			soakWay(t, name, way, count)
		})
	}
}

// soakWay goes on until count grammars have had an interleaved evaluator.
func soakWay(t *testing.T, name string, way gen.Interleave, count int) {
	tools, seed, refused := toolchainFor(t, quick), setting(t, "AGGEN_SEED", 0), 0
	for tried := 0; tried < count; {
		var samples []*sample
		for ; len(samples) < min(batchSize, count-tried); seed++ {
			if s := newSample(seed, allAdditions&^withDemand); s.suits(way) {
				s.onlyWay, samples = way, append(samples, s)
			}
		}
		failures, err := testBatch(t.Context(), tools, t.TempDir(), samples)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range samples {
			if failures[s] != nil {
				t.Errorf("seed %d: %v\nto rerun it:\n\tAGGEN_SEED=%[1]d AGGEN_SOAK=1 go test ./internal/testkit/difftest -run InterleavedSoak/%[3]s", s.seed, failures[s], name)
			}
			if failures[s] != nil || s.features["interleave "+name] {
				tried++
			} else {
				refused++
			}
			keepFiles(t, s)
		}
	}
	t.Logf("%d grammars ran and %d were rightly refused, before seed %d", count, refused, seed)
}

// With all additions, most grammars have something on demand, and so are refused.
func TestInterleavedGrammars(t *testing.T) {
	t.Parallel()
	var samples []*sample
	for _, c := range []struct {
		additions string
		seed      int
	}{
		{"discover,each,computed,forward,kinds,folds", 48},
		{"discover,each,computed,forward,kinds,folds", 51},
		// Only an absent child ends the recursion of a wrapper that leads to pulls.
		{"discover,each,computed,forward,kinds,folds", 3154},
		{"each,kinds,folds", 220},
		{"each,kinds,folds", 221},
	} {
		enabled, err := parseAdditions(c.additions)
		if err != nil {
			t.Fatal(err)
		}
		samples = append(samples, newSample(c.seed, enabled))
	}
	failures, err := testBatch(t.Context(), toolchainFor(t, quick), t.TempDir(), samples)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range samples {
		if err := failures[s]; err != nil {
			t.Errorf("seed %d: %v", s.seed, err)
		} else if !s.features["interleave down"] && !s.features["interleave up"] {
			t.Errorf("seed %d suits neither interleaving any more: choose another", s.seed)
		}
	}
}
