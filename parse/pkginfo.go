package parse

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"maps"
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

// allFiles returns the files under any build constraint.
func (u *unit) allFiles() []*ast.File { return slices.Concat(u.files, u.others) }

// declaredNames returns the package-level names of some files.
func (u *unit) declaredNames(files []*ast.File) map[string]grammar.Pos {
	declared := map[string]grammar.Pos{}
	for _, file := range files {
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
	for _, file := range u.allFiles() {
		for _, spec := range file.Imports {
			for _, name := range u.namesFrom(spec) {
				if _, seen := imported[name]; !seen && token.IsIdentifier(name) && name != "_" {
					imported[name] = position(u.fset, spec.Pos())
				}
			}
		}
	}
	return imported
}

func (u *unit) namesFrom(spec *ast.ImportSpec) []string {
	pkg, name := u.imported(spec)
	if name == "." && pkg != nil {
		return slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) })
	}
	return []string{name}
}

func (b *builder) describePackage() grammar.Package {
	return grammar.Package{
		Name:       b.pkg.Name(),
		Path:       b.pkg.Path(),
		Constraint: b.constraint(),
		Declared:   b.declaredNames(b.allFiles()),
		Imported:   b.importedNames(),
		Shapes:     b.shapes(),
	}
}

// shapes lists the types that say what is a child or an attribute. Those of
// other modules are left out, or a new field in a dependency would break the build.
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
	// An array's length is written as a number, but a constant may differ between builds.
	literal := b.literalArrays()
	maps.DeleteFunc(set, func(named *types.Named, _ bool) bool {
		return !b.inModule(named.Obj().Pkg()) || isGeneric(named) || writesArray(named.Underlying()) && !literal[named.Obj()]
	})
	var shapes []grammar.Shape
	for _, named := range sortedTypes(set) {
		if name, shape := b.speller.spell(named), b.speller.spell(named.Underlying()); name.obstacle+shape.obstacle == "" {
			shapes = append(shapes, grammar.Shape{Named: grammar.Code(name.code), Underlying: grammar.Code(shape.code)})
		}
	}
	return shapes
}

// literalArrays tells of the package's types that write out an array whether
// every length there is a literal.
func (u *unit) literalArrays() map[types.Object]bool {
	literal := map[types.Object]bool{}
	for _, file := range u.files {
		for name, decl := range declarationsIn(file) {
			if _, isType := decl.(*ast.TypeSpec); !isType {
				continue
			}
			for n := range ast.Preorder(decl) {
				if array, ok := n.(*ast.ArrayType); ok && array.Len != nil {
					_, isLiteral := array.Len.(*ast.BasicLit)
					if literal[u.info.Defs[name]] = isLiteral; !isLiteral {
						break
					}
				}
			}
		}
	}
	return literal
}

func (u *unit) inModule(pkg *types.Package) bool {
	return pkg == u.pkg || u.module != "" && strings.HasPrefix(pkg.Path()+"/", u.module+"/")
}

func (u *unit) path(file *ast.File) string { return u.fset.File(file.FileStart).Name() }

func (u *unit) isTest(file *ast.File) bool { return strings.HasSuffix(u.path(file), "_test.go") }
