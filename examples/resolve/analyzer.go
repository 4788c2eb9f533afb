package resolve

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// Analyzer reports a := that was probably meant to be =.
var Analyzer = &analysis.Analyzer{
	Name: "resolve",
	Doc: `report a := that was probably meant to be =

It declares a variable that hides one of the same type, and the next thing
that happens to the hidden variable is that it is read.`,
	Run: func(pass *analysis.Pass) (any, error) {
		for _, file := range pass.Files {
			out, err := evaluate(file, pass.TypesInfo)
			if err != nil {
				return nil, err
			}
			reportLostAssignments(pass, out)
		}
		return nil, nil
	},
}

func reportLostAssignments(pass *analysis.Pass, out FileOut) {
	assigned := map[ast.Expr]bool{}
	for _, left := range out.Assigned {
		assigned[left] = true
	}
	mentions := map[*ast.Ident][]*ast.Ident{}
	for _, ref := range out.References {
		mentions[ref.Declaration] = append(mentions[ref.Declaration], ref.Name)
	}
	for _, ref := range out.References {
		if ref.Name != ref.Declaration || !assigned[ref.Name] {
			continue
		}
		hidden := ref.binding.previous.find(ref.Name.Name)
		if hidden == nil || !sameType(pass.TypesInfo, ref.Name, hidden.name) {
			continue
		}
		// The right side of the := still sees the hidden variable, so look past the new one.
		own := mentions[ref.Name]
		next := firstAfter(mentions[hidden.name], own[len(own)-1].End())
		if next != nil && !assigned[next] {
			pass.Reportf(ref.Name.Pos(), "%s hides the variable of line %d, which is read on line %d without this value",
				ref.Name.Name, pass.Fset.Position(hidden.name.Pos()).Line, pass.Fset.Position(next.Pos()).Line)
		}
	}
}

// sameType is false for the symbol of a type switch, which has no one type.
func sameType(info *types.Info, a, b *ast.Ident) bool {
	x, y := info.Defs[a], info.Defs[b]
	return x != nil && y != nil && types.Identical(x.Type(), y.Type())
}

// firstAfter takes names in source order.
func firstAfter(names []*ast.Ident, pos token.Pos) *ast.Ident {
	i, _ := slices.BinarySearchFunc(names, pos, func(name *ast.Ident, pos token.Pos) int {
		return cmp.Compare(name.Pos(), pos)
	})
	if i == len(names) {
		return nil
	}
	return names[i]
}
