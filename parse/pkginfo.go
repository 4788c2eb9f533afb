package parse

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"maps"
	"path"
	"slices"
	"strings"

	"aggen/grammar"
)

// declarationsIn yields the name and the declaration of everything at the top
// level of a file, methods included.
func declarationsIn(file *ast.File) iter.Seq2[*ast.Ident, ast.Node] {
	return func(yield func(*ast.Ident, ast.Node) bool) {
		for _, decl := range file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && !yield(f.Name, f) {
				return
			}
			group, ok := decl.(*ast.GenDecl)
			if !ok {
				continue
			}
			for _, spec := range group.Specs {
				var names []*ast.Ident
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names = []*ast.Ident{spec.Name}
				case *ast.ValueSpec:
					names = spec.Names
				}
				for _, name := range names {
					if !yield(name, spec) {
						return
					}
				}
			}
		}
	}
}

// declaredNames returns the package-level names under any build constraint.
func (u *unit) declaredNames() map[string]grammar.Pos {
	declared := map[string]grammar.Pos{}
	for _, file := range slices.Concat(u.files, u.others) {
		for name, decl := range declarationsIn(file) {
			if _, seen := declared[name.Name]; !seen && name.Name != "_" && !isMethod(decl) {
				declared[name.Name] = position(u.fset, name.Pos())
			}
		}
	}
	return declared
}

func isMethod(decl ast.Node) bool {
	f, ok := decl.(*ast.FuncDecl)
	return ok && f.Recv != nil
}

// importedNames returns the names that imports bring into any file.
func (u *unit) importedNames() map[string]grammar.Pos {
	imported := map[string]grammar.Pos{}
	for _, file := range slices.Concat(u.files, u.others) {
		for _, spec := range file.Imports {
			for _, name := range u.namesFrom(spec) {
				if _, seen := imported[name]; !seen && name != "_" {
					imported[name] = position(u.fset, spec.Pos())
				}
			}
		}
	}
	return imported
}

func (u *unit) namesFrom(spec *ast.ImportSpec) []string {
	pkg, name := u.imported(spec)
	switch {
	case name == ".":
		return slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) })
	case pkg != nil:
		return []string{name}
	case spec.Name != nil:
		return []string{spec.Name.Name}
	}
	// The package of a test's import is not loaded, so its name is a guess.
	dir, base := path.Split(strings.Trim(spec.Path.Value, "\"`"))
	if dir != "" && strings.Trim(base, "0123456789") == "v" {
		base = path.Base(dir)
	}
	base, _, _ = strings.Cut(strings.TrimPrefix(base, "go-"), ".")
	return []string{base}
}

func (b *builder) describePackage() grammar.Package {
	return grammar.Package{
		Name:       b.pkg.Name(),
		Path:       b.pkg.Path(),
		Constraint: b.constraint(),
		Declared:   b.declaredNames(),
		Imported:   b.importedNames(),
		Shapes:     b.shapes(),
	}
}

// shapes lists the package's types that say what is a child or an attribute.
func (b *builder) shapes() []grammar.Shape {
	set := map[*types.Named]bool{}
	add := func(named *types.Named) {
		set[named] = true
		for _, f := range b.fields(named) {
			set[f.owner] = true
		}
	}
	for _, a := range b.aspects {
		add(a.named)
	}
	for _, p := range b.productions {
		if isStruct(p.node.named) || len(p.Children) > 0 {
			add(p.node.named)
		}
	}
	maps.DeleteFunc(set, func(named *types.Named, _ bool) bool { return named.Obj().Pkg() != b.pkg || isGeneric(named) })
	var shapes []grammar.Shape
	for _, named := range sortedTypes(set) {
		if s := b.speller.spell(named.Underlying()); s.obstacle == "" {
			shapes = append(shapes, grammar.Shape{Named: grammar.Code(named.Obj().Name()), Underlying: grammar.Code(s.code)})
		}
	}
	return shapes
}
