// Package resolve finds the declaration of every local variable, parameter,
// result and label that a Go file mentions.
package resolve

import (
	"go/ast"
	"go/types"
)

// A Reference is a mention of a local variable or a label. The name in a
// declaration is one too.
type Reference struct {
	Name        *ast.Ident
	Declaration *ast.Ident

	binding *binding
}

// File returns the references of a file in source order. It asks info only whether
// the key of a composite literal is a field name, which syntax cannot tell: in
// T{k: 1}, T may be a struct or a map.
func File(file *ast.File, info *types.Info) ([]Reference, error) {
	out, err := evaluate(file, info)
	return out.References, err
}

func evaluate(file *ast.File, info *types.Info) (FileOut, error) {
	return EvalFile(file, FileIn{IsField: func(key *ast.Ident) bool {
		variable, ok := info.Uses[key].(*types.Var)
		return ok && variable.IsField()
	}})
}
