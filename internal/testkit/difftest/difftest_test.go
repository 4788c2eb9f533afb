package difftest

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"sync"
	"testing"

	"aggen/internal/selfcheck"
)

const (
	quickGrammars = 40
	quickStyles   = 2
	batchSize     = 10
)

func TestMain(m *testing.M) {
	selfcheck.Enabled = true
	// The heap is small and nearly all garbage.
	debug.SetGCPercent(800)
	m.Run()
}

func TestRandomGrammars(t *testing.T) {
	testSeeds(t, setting(t, "AGGEN_SEED", 0), quickGrammars)
}

func TestSoak(t *testing.T) {
	count := setting(t, "AGGEN_SOAK", 0)
	if count == 0 {
		t.Skip("set AGGEN_SOAK to the number of grammars")
	}
	testSeeds(t, setting(t, "AGGEN_SEED", 0), count)
}

// The generator could lose a feature without any comparison failing. The
// additions have a test of their own.
func TestQuickGrammarsUseEveryFeature(t *testing.T) {
	used := featureSet{}
	for seed := range quickGrammars {
		for name, uses := range generate(seed, 0).features() {
			used.note(name, uses)
		}
	}
	for name, uses := range used {
		if !uses {
			t.Errorf("no grammar has %q", name)
		}
	}
}

func TestSeedDeterminesGrammar(t *testing.T) {
	for seed := range 10 {
		if !slices.Equal(generate(seed, allAdditions).source(), generate(seed, allAdditions).source()) {
			t.Errorf("seed %d gives two grammars", seed)
		}
	}
}

func setting(t *testing.T, name string, otherwise int) int {
	t.Helper()
	if os.Getenv(name) == "" {
		return otherwise
	}
	n, err := strconv.Atoi(os.Getenv(name))
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return n
}

func enabledAdditions(t *testing.T) additions {
	t.Helper()
	enabled, err := parseAdditions(os.Getenv("AGGEN_FEATURES"))
	if err != nil {
		t.Fatalf("AGGEN_FEATURES: %v", err)
	}
	return enabled
}

// modeOf depends on the seed alone, so that a failure repeats on its own.
func modeOf(seed int) buildMode {
	switch seed / batchSize % 20 {
	case 0:
		return raceDetector
	case 1:
		return optimised
	}
	return quick
}

func testSeeds(t *testing.T, first, count int) {
	var mutex sync.Mutex
	counts := map[string]int{}
	t.Cleanup(func() {
		for _, name := range slices.Sorted(maps.Keys(counts)) {
			t.Logf("%5d of %d grammars: %s", counts[name], count, name)
		}
	})
	toolchains := map[buildMode]*toolchain{}
	for start, end := first, 0; start < first+count; start = end {
		end = min((start/batchSize+1)*batchSize, first+count)
		mode := modeOf(start)
		if toolchains[mode] == nil {
			toolchains[mode] = toolchainFor(t, mode)
		}
		tools := toolchains[mode]
		seeds := []int{start, end}
		t.Run(fmt.Sprintf("%d-%d", start, end-1), func(t *testing.T) {
			t.Parallel()
			samples := runBatch(t, tools, seeds[0], seeds[1])
			mutex.Lock()
			defer mutex.Unlock()
			for _, s := range samples {
				for name, used := range s.features {
					if used {
						counts[name]++
					}
				}
			}
		})
	}
}

func toolchainFor(t *testing.T, mode buildMode) *toolchain {
	tools, err := newToolchain(t.Context(), mode)
	if err != nil && mode == raceDetector {
		t.Logf("going without the race detector: %v", err)
		tools, err = newToolchain(t.Context(), optimised)
	}
	if err != nil {
		t.Fatal(err)
	}
	return tools
}

func runBatch(t *testing.T, tools *toolchain, start, end int) []*sample {
	var samples []*sample
	for seed := start; seed < end; seed++ {
		enabled := enabledAdditions(t)
		// Nearly every grammar that may have something on demand has, and so misses the
		// flags that refuse it.
		if os.Getenv("AGGEN_FEATURES") == "" && seed%2 == 0 {
			enabled &^= withDemand
		}
		s := newSample(seed, enabled)
		// Compiling the evaluators is most of the cost.
		if s.styleCount = setting(t, "AGGEN_STYLES", 0); os.Getenv("AGGEN_SOAK") == "" {
			s.styleCount = quickStyles
		}
		samples = append(samples, s)
	}
	failures, err := testBatch(t.Context(), tools, t.TempDir(), samples)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range samples {
		if err := failures[s]; err != nil {
			t.Errorf("seed %d: %v\n%s", s.seed, err, rerunHint(s))
		}
		keepFiles(t, s)
	}
	return samples
}

func keepFiles(t *testing.T, s *sample) {
	t.Helper()
	if dir := os.Getenv("AGGEN_KEEP"); dir != "" {
		writeModule(t, dir, s)
	}
}

func rerunHint(s *sample) string {
	return fmt.Sprintf("to rerun it and keep its files:\n\tAGGEN_FEATURES=%s AGGEN_STYLES=%d AGGEN_SEED=%d AGGEN_SOAK=1 AGGEN_KEEP=%s go test ./internal/testkit/difftest -run TestSoak",
		s.spec.enabled, s.styleCount, s.seed, filepath.Join(os.TempDir(), "aggen-kept"))
}

// writeModule adds a package for each evaluator, and one for the bare grammar, to a module.
func writeModule(t *testing.T, dir string, s *sample) {
	t.Helper()
	version := oldestGo
	if s.spec.enabled.has(withComputed) {
		version = iteratorGo
	}
	packages := map[string]map[string][]byte{
		".":                        {"go.mod": []byte("module samples\n\ngo " + version + "\n")},
		fmt.Sprint("seed", s.seed): {grammarFile: s.source},
	}
	for _, e := range s.evaluators {
		packages[e.name] = map[string][]byte{grammarFile: s.source, evaluatorFile: e.source}
	}
	for name, files := range packages {
		if err := writeFiles(filepath.Join(dir, name), files); err != nil {
			t.Fatal(err)
		}
	}
}
