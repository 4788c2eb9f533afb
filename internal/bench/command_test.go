package bench

import (
	"bytes"
	"fmt"
	"testing"

	"aggen/internal/corpus"
)

// BenchmarkCommand runs aggen with default flags straight after an edit, so
// that no cache knows the package and the old output has to be replaced.
func BenchmarkCommand(b *testing.B) {
	aggen := buildAggen(b)
	eachGraph(b, func(b *testing.B, graph *corpus.Graph) {
		folder, source := b.TempDir(), graph.Source()
		edits, peak := 0, int64(0)
		editAndGenerate := func() {
			edits++
			write(b, folder, "grammar.go", bytes.ReplaceAll(source, []byte(") rule"), fmt.Appendf(nil, ") edit%drule", edits)))
			peak = max(peak, peakMemory(run(b, folder, aggen, ".")))
		}
		write(b, folder, "go.mod", []byte("module g\n\ngo 1.21\n"))
		editAndGenerate()
		for b.Loop() {
			editAndGenerate()
		}
		reportRatio(b)
		if peak > 0 {
			b.ReportMetric(float64(peak)/(1<<20), "peak-MiB")
		}
	})
}
