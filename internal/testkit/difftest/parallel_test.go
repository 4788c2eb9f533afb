package difftest

import "testing"

// Most of the other grammars use something that -parallel refuses. These use all the
// rest, get no other evaluator, and run under the race detector.
func TestParallel(t *testing.T) {
	t.Parallel()
	first, count := setting(t, "AGGEN_SEED", 0), setting(t, "AGGEN_SOAK", batchSize)
	tools, forking := toolchainFor(t, raceDetector), 0
	for start := first; start < first+count; start += batchSize {
		var samples []*sample
		for seed := start; seed < min(start+batchSize, first+count); seed++ {
			s := newSample(seed, allAdditions&^withDemand)
			s.onlyParallel, samples = true, append(samples, s)
		}
		failures, err := testBatch(t.Context(), tools, t.TempDir(), samples)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range samples {
			if forking += len(s.evaluators); failures[s] != nil {
				t.Errorf("seed %d: %v\nto rerun it:\n\tAGGEN_SEED=%[1]d AGGEN_SOAK=1 go test ./internal/testkit/difftest -run Parallel", s.seed, failures[s])
			}
			keepFiles(t, s)
		}
	}
	if t.Logf("%d of %d grammars fork", forking, count); forking == 0 && count >= batchSize {
		t.Error("no grammar forks")
	}
}
