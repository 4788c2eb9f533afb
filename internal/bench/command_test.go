package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"aggen/internal/corpus"
)

// BenchmarkCommand runs aggen with default flags straight after an edit, so
// that no cache knows the package and the old output has to be replaced.
func BenchmarkCommand(b *testing.B) {
	aggen := filepath.Join(b.TempDir(), "aggen.exe")
	if out, err := exec.Command("go", "build", "-o", aggen, "aggen/cmd/aggen").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	eachGraph(b, func(b *testing.B, graph *corpus.Graph) {
		folder, source := b.TempDir(), graph.Source()
		write := func(name string, data []byte) {
			if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
				b.Fatal(err)
			}
		}
		edits, peak := 0, int64(0)
		editAndGenerate := func() {
			edits++
			write("grammar.go", bytes.ReplaceAll(source, []byte(") rule"), fmt.Appendf(nil, ") edit%drule", edits)))
			command := exec.Command(aggen, ".")
			command.Dir = folder
			if out, err := command.CombinedOutput(); err != nil {
				b.Fatalf("%v\n%s", err, out)
			}
			peak = max(peak, peakMemory(command.ProcessState))
		}
		write("go.mod", []byte("module g\n\ngo 1.21\n"))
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
