package complexity

import (
	"go/ast"
	"go/types"
	"math"
)

// callGraph lists for each function the indexes of those that it calls by name.
func callGraph(functions []Function, info *types.Info) [][]int {
	index := make(map[types.Object]int, len(functions))
	names := make(map[string]bool, len(functions))
	for i, function := range functions {
		if decl, ok := function.Node.(*ast.FuncDecl); ok {
			index[info.Defs[decl.Name]], names[decl.Name.Name] = i, true
		}
	}
	graph := make([][]int, len(functions))
	var edges []int
	for i, function := range functions {
		first := len(edges)
		for _, callee := range function.callees {
			// Most calls leave the package, and info.Uses is too large to ask in vain.
			name := calledName(callee)
			if name == nil || !names[name.Name] {
				continue
			}
			if called, ok := info.Uses[name].(*types.Func); ok {
				if j, ok := index[called.Origin()]; ok {
					edges = append(edges, j)
				}
			}
		}
		graph[i] = edges[first:]
	}
	return graph
}

// calledName returns the f of f, x.f, (f) or f[T], and else nil.
func calledName(callee ast.Expr) *ast.Ident {
	switch e := callee.(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		return e.Sel
	case *ast.ParenExpr:
		return calledName(e.X)
	case *ast.IndexExpr:
		return calledName(e.X)
	case *ast.IndexListExpr:
		return calledName(e.X)
	}
	return nil
}

// onCycle tells which vertices can reach themselves, by Tarjan's search for
// strongly connected components.
func onCycle(graph [][]int) []bool {
	const unseen, finished = 0, math.MaxInt
	cyclic := make([]bool, len(graph))
	// low is the least height of the stack that a vertex is known to reach.
	low := make([]int, len(graph))
	var stack []int
	var search func(v int)
	search = func(v int) {
		stack = append(stack, v)
		height := len(stack)
		low[v] = height
		for _, w := range graph[v] {
			if low[w] == unseen {
				search(w)
			}
			low[v] = min(low[v], low[w])
			// A successor that is still on the stack is in the same component.
			cyclic[v] = cyclic[v] || low[w] != finished
		}
		if low[v] == height {
			for _, w := range stack[height-1:] {
				low[w] = finished
			}
			stack = stack[:height-1]
		}
	}
	for v := range graph {
		if low[v] == unseen {
			search(v)
		}
	}
	return cyclic
}
