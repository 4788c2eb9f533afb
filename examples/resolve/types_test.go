package resolve

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"testing"

	"golang.org/x/tools/go/packages"

	"examples/internal/goroot"
)

// isLocal is false for _, which declares nothing although go/types makes an object for it.
func isLocal(object types.Object) bool {
	switch object := object.(type) {
	case *types.Var:
		return object.Name() != "_" && object.Kind() != types.FieldVar && object.Kind() != types.PackageVar
	case *types.Label:
		return object.Name() != "_"
	}
	return false
}

// byTypes maps the position of each reference to that of its declaration.
func byTypes(info *types.Info) map[token.Pos]token.Pos {
	declarations := map[token.Pos]token.Pos{}
	for _, objects := range []map[*ast.Ident]types.Object{info.Defs, info.Uses} {
		for name, object := range objects {
			if isLocal(object) {
				declarations[name.Pos()] = object.Pos()
			}
		}
	}
	// The symbol of a type switch is recorded at each clause instead of its name.
	for node, object := range info.Implicits {
		if _, ok := node.(*ast.CaseClause); ok && isLocal(object) {
			declarations[object.Pos()] = object.Pos()
		}
	}
	return declarations
}

// compare returns the positions of the references that it compared.
func compare(t *testing.T, pkg *packages.Package) (compared []token.Pos) {
	want, at := byTypes(pkg.TypesInfo), pkg.Fset.Position
	for _, file := range pkg.Syntax {
		references, err := File(file, pkg.TypesInfo)
		if err != nil {
			t.Fatalf("%s: %v", at(file.Pos()), err)
		}
		first := len(compared)
		for _, ref := range references {
			pos := ref.Name.Pos()
			if ref.Declaration.Pos() != want[pos] {
				t.Errorf("%s: %s resolves to %s, want %s", at(pos), ref.Name, at(ref.Declaration.Pos()), at(want[pos]))
			}
			delete(want, pos)
			compared = append(compared, pos)
		}
		if !slices.IsSorted(compared[first:]) {
			t.Errorf("%s: the references are not in source order", at(file.Pos()))
		}
	}
	for pos, declaration := range want {
		t.Errorf("%s: not resolved, want %s", at(pos), at(declaration))
	}
	return compared
}

func TestCornersAgreeWithTypes(t *testing.T) {
	goroot.Compare(t, goroot.Load(t, "./testdata/src/corners"), "references", compare)
}

func TestSampleAgreesWithTypes(t *testing.T) {
	goroot.Compare(t, goroot.Sample(t), "references", compare)
}

func TestSweepAgreesWithTypes(t *testing.T) { goroot.Sweep(t, "references", compare) }
