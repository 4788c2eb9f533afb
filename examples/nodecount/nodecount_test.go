package nodecount

import (
	"go/ast"
	"testing"

	"examples/internal/goroot"
	"examples/internal/versus"
)

func byGrammar(tb testing.TB, file *ast.File) int {
	out, err := EvalFile(file)
	if err != nil {
		tb.Fatal(err)
	}
	return out.Nodes
}

func byInspect(file *ast.File) (nodes int) {
	ast.Inspect(file, func(n ast.Node) bool {
		if n != nil {
			nodes++
		}
		return true
	})
	return nodes
}

func TestAgreesWithInspect(t *testing.T) {
	files := goroot.SampleFiles(t)
	if len(files) == 0 {
		t.Fatal("the sample is empty")
	}
	for i, file := range files {
		if got, want := byGrammar(t, file), byInspect(file); got != want {
			t.Errorf("file %d, of package %s: %d nodes, want %d", i, file.Name, got, want)
		}
	}
}

func BenchmarkCount(b *testing.B) {
	files := goroot.SampleFiles(b)
	var got, want int
	versus.Race(b, func() {
		for _, file := range files {
			got += byGrammar(b, file)
		}
	}, "Inspect", func() {
		for _, file := range files {
			want += byInspect(file)
		}
	})
	if got != want {
		b.Errorf("%d nodes, want %d", got, want)
	}
	b.ReportMetric(float64(got/b.N), "nodes")
}
