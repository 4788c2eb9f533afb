package complexity

import (
	"go/ast"
	"go/token"
	"testing"

	"github.com/fzipp/gocyclo"
	"github.com/uudashr/gocognit"
	"golang.org/x/tools/go/packages"

	"examples/internal/goroot"
	"examples/internal/versus"
)

// outermostFunctions finds what Measure should list, without the grammar.
func outermostFunctions(files []*ast.File) (functions []ast.Node) {
	for _, file := range files {
		ast.Inspect(file, func(n ast.Node) bool {
			switch n.(type) {
			case *ast.FuncDecl, *ast.FuncLit:
				functions = append(functions, n)
				return false
			}
			return true
		})
	}
	return functions
}

func cognitiveByPeer(function ast.Node, recursive map[*ast.FuncDecl]bool) int {
	decl, ok := function.(*ast.FuncDecl)
	if !ok {
		// gocognit takes declarations only.
		literal := function.(*ast.FuncLit)
		decl = &ast.FuncDecl{Name: ast.NewIdent("_"), Type: literal.Type, Body: literal.Body}
	}
	return gocognit.ScanComplexityWithRecursion(decl, recursive[decl], false).Complexity
}

// compare returns the positions of the functions that it compared.
func compare(t *testing.T, pkg *packages.Package) (compared []token.Pos) {
	got, err := Measure(pkg.Syntax, pkg.TypesInfo)
	want := outermostFunctions(pkg.Syntax)
	if err != nil || len(got) != len(want) {
		t.Fatalf("%s: %d functions and error %v, want %d", pkg.ID, len(got), err, len(want))
	}
	recursive := gocognit.RecursiveFuncs(pkg.Syntax, pkg.TypesInfo)
	for i, node := range want {
		cyclomatic, cognitive := gocyclo.Complexity(node), cognitiveByPeer(node, recursive)
		if f := got[i]; f.Node != node || f.Cyclomatic != cyclomatic || f.Cognitive != cognitive {
			t.Errorf("%s: %s scores %d and %d, want %d and %d",
				pkg.Fset.Position(node.Pos()), describe(f.Node), f.Cyclomatic, f.Cognitive, cyclomatic, cognitive)
		}
		compared = append(compared, node.Pos())
	}
	return compared
}

func TestCornersAgreeWithPeers(t *testing.T) {
	goroot.Compare(t, goroot.Load(t, "./testdata/src/scores"), "functions", compare)
}

func TestSampleAgreesWithPeers(t *testing.T) {
	goroot.Compare(t, goroot.Sample(t), "functions", compare)
}

func TestSweepAgreesWithPeers(t *testing.T) { goroot.Sweep(t, "functions", compare) }

// BenchmarkMeasure has all three find the recursion cycles of each package.
func BenchmarkMeasure(b *testing.B) {
	pkgs := goroot.Sample(b)
	versus.Race(b, func() {
		for _, pkg := range pkgs {
			if _, err := Measure(pkg.Syntax, pkg.TypesInfo); err != nil {
				b.Fatal(err)
			}
		}
	}, "peers", func() {
		for _, pkg := range pkgs {
			var stats gocyclo.Stats
			for _, file := range pkg.Syntax {
				stats = gocyclo.AnalyzeASTFile(file, pkg.Fset, stats)
			}
			gocognit.ComplexityStatsForFiles(pkg.Syntax, pkg.Fset, pkg.TypesInfo, nil)
		}
	})
}

// BenchmarkWalk leaves out the call graph and the peers' names and positions,
// so that only the walks over the tree are compared.
func BenchmarkWalk(b *testing.B) {
	files := goroot.SampleFiles(b)
	functions := outermostFunctions(files)
	versus.Race(b, func() {
		for _, file := range files {
			if _, err := EvalFile(file, FileIn{}); err != nil {
				b.Fatal(err)
			}
		}
	}, "peers", func() {
		for _, function := range functions {
			gocyclo.Complexity(function)
			cognitiveByPeer(function, nil)
		}
	})
}
