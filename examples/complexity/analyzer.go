package complexity

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
)

// NewAnalyzer returns an analyzer that reports functions over either limit.
// The limits are its flags -cyclomatic and -cognitive.
func NewAnalyzer() *analysis.Analyzer {
	analyzer := &analysis.Analyzer{
		Name: "complexity",
		Doc:  "report functions of high cyclomatic or cognitive complexity",
	}
	cyclomatic := analyzer.Flags.Int("cyclomatic", 30, "report a cyclomatic complexity over `N`")
	cognitive := analyzer.Flags.Int("cognitive", 30, "report a cognitive complexity over `N`")
	analyzer.Run = func(pass *analysis.Pass) (any, error) {
		functions, err := Measure(pass.Files, pass.TypesInfo)
		for _, f := range functions {
			if f.Cyclomatic > *cyclomatic || f.Cognitive > *cognitive {
				pass.Reportf(f.Node.Pos(), "%s has cyclomatic complexity %d and cognitive complexity %d",
					describe(f.Node), f.Cyclomatic, f.Cognitive)
			}
		}
		return nil, err
	}
	return analyzer
}

func describe(function ast.Node) string {
	decl, ok := function.(*ast.FuncDecl)
	switch {
	case !ok:
		return "function literal"
	case decl.Recv == nil:
		return decl.Name.Name
	}
	return "(" + types.ExprString(decl.Recv.List[0].Type) + ")." + decl.Name.Name
}
