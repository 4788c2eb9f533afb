// Package complexity measures the cyclomatic and the cognitive complexity of
// every function of a Go package, with one evaluation of each file.
package complexity

import (
	"go/ast"
	"go/types"
)

// A Function is a declared function or method, or a literal outside any function.
type Function struct {
	// Node is an *ast.FuncDecl or an *ast.FuncLit.
	Node       ast.Node
	Cyclomatic int
	Cognitive  int

	callees []ast.Expr
}

// Measure returns the functions of a package in source order. It uses
// info.Defs and info.Uses to find recursion.
func Measure(files []*ast.File, info *types.Info) ([]Function, error) {
	var functions []Function
	for _, file := range files {
		out, err := EvalFile(file, FileIn{})
		if err != nil {
			return nil, err
		}
		functions = append(functions, out.Functions...)
	}
	for i, recursive := range onCycle(callGraph(functions, info)) {
		functions[i].Cognitive += oneIf(recursive)
	}
	return functions, nil
}
