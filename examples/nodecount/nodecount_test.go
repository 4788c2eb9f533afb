package nodecount

import (
	"go/ast"
	"testing"

	"examples/internal/goroot"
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
	for _, pkg := range goroot.Sample(t) {
		for _, file := range pkg.Syntax {
			if got, want := byGrammar(t, file), byInspect(file); got != want {
				t.Errorf("%s: %d nodes, want %d", pkg.Fset.File(file.Pos()).Name(), got, want)
			}
		}
	}
}

func BenchmarkCount(b *testing.B) {
	files := goroot.Files(goroot.Sample(b))
	var got, want int
	goroot.Race(b, func() {
		for _, file := range files {
			got += byGrammar(b, file)
		}
	}, map[string]func(){"Inspect": func() {
		for _, file := range files {
			want += byInspect(file)
		}
	}})
	if got != want {
		b.Errorf("%d nodes, want %d", got, want)
	}
	b.ReportMetric(float64(got/b.N), "nodes")
}
