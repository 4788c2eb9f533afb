package gen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/dave/jennifer/jen"

	"aggen/gen/internal/support"
	"aggen/grammar"
)

// A library is the source of package support, cut up for copying.
type library struct {
	// declarations holds a type together with its methods.
	declarations map[string][]excerpt
	order        []string
	imports      []string
}

// An excerpt is plain text, and then a name that depends on the user's package.
type excerpt struct {
	text string
	// At most one of these is set.
	declared, builtin, imported string
}

var supportLibrary = sync.OnceValue(func() *library {
	lib := &library{declarations: map[string][]excerpt{}}
	var files []supportFile
	// The sources are embedded and compiled, so reading and parsing succeed.
	names, _ := fs.Glob(support.Sources, "*.go")
	for _, name := range names {
		text, _ := support.Sources.ReadFile(name)
		syntax, _ := parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments|parser.SkipObjectResolution)
		file := supportFile{syntax, string(text), map[string]string{}}
		for _, spec := range syntax.Imports {
			importPath := strings.Trim(spec.Path.Value, `"`)
			file.imports[path.Base(importPath)] = importPath
			lib.imports = append(lib.imports, importPath)
		}
		for _, decl := range syntax.Decls {
			if name, _ := owner(decl); name != "" && !slices.Contains(lib.order, name) {
				lib.order = append(lib.order, name)
			}
		}
		files = append(files, file)
	}
	for _, file := range files {
		for _, decl := range file.syntax.Decls {
			if name, comment := owner(decl); name != "" {
				lib.declarations[name] = append(lib.declarations[name], file.cut(decl, comment, lib.order)...)
			}
		}
	}
	lib.imports = slices.Clip(lib.imports)
	return lib
})

type supportFile struct {
	syntax  *ast.File
	text    string
	imports map[string]string
}

// owner returns the top-level name that a declaration belongs to.
func owner(decl ast.Decl) (string, *ast.CommentGroup) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil {
			return decl.Name.Name, decl.Doc
		}
		return identifiers(types.ExprString(decl.Recv.List[0].Type))[0], decl.Doc
	case *ast.GenDecl:
		switch spec := decl.Specs[0].(type) {
		case *ast.TypeSpec:
			return spec.Name.Name, decl.Doc
		case *ast.ValueSpec:
			return spec.Names[0].Name, decl.Doc
		}
	}
	return "", nil
}

var commentWord = regexp.MustCompile(`(An? )?\b[A-Z]\w+`)

func (f supportFile) cut(decl ast.Decl, comment *ast.CommentGroup, topLevel []string) []excerpt {
	var excerpts []excerpt
	done := decl.Pos()
	replace := func(from, to token.Pos, e excerpt) {
		e.text, done = f.text[done-1:from-1]+e.text, to
		excerpts = append(excerpts, e)
	}
	if comment != nil {
		done = comment.Pos()
		for _, m := range commentWord.FindAllStringSubmatchIndex(f.text[done-1:comment.End()-1], -1) {
			word := comment.Pos() + token.Pos(max(m[0], m[3]))
			from, to := comment.Pos()+token.Pos(m[0]), comment.Pos()+token.Pos(m[1])
			if name := f.text[word-1 : to-1]; slices.Contains(topLevel, name) {
				replace(from, to, excerpt{declared: name})
			}
		}
	}
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok && f.imports[x.Name] != "" {
				replace(x.Pos(), x.End(), excerpt{imported: f.imports[x.Name]})
			} else {
				ast.Inspect(n.X, visit)
			}
			return false
		case *ast.Field:
			ast.Inspect(n.Type, visit)
			return false
		case *ast.Ident:
			if slices.Contains(topLevel, n.Name) {
				replace(n.Pos(), n.End(), excerpt{declared: n.Name})
			} else if types.Universe.Lookup(n.Name) != nil {
				replace(n.Pos(), n.End(), excerpt{builtin: n.Name})
			}
		}
		return true
	}
	ast.Inspect(decl, visit)
	replace(decl.End(), decl.End(), excerpt{text: "\n\n"})
	return excerpts
}

// support returns a name from package support, whose declaration is then copied.
func (ns *namespace) support(name string) *jen.Statement { return jen.Id(ns.supportName(name)) }

func (ns *namespace) supportName(name string) string {
	if ns.copied[name] == "" {
		ns.copied[name] = ns.private(name)
		ns.supportCode(name)
	}
	return ns.copied[name]
}

func (ns *namespace) supportCode(name string) grammar.Code {
	var code strings.Builder
	for _, e := range supportLibrary().declarations[name] {
		code.WriteString(e.text)
		switch {
		case e.declared != "":
			code.WriteString(ns.supportName(e.declared))
		case e.builtin != "":
			code.WriteString(ns.builtinName(e.builtin))
		case e.imported != "":
			code.WriteString(grammar.Qualifier(e.imported, path.Base(e.imported)))
		}
	}
	return grammar.Code(code.String())
}

func (ns *namespace) supportDeclarations() []jen.Code {
	var declarations []jen.Code
	for _, name := range supportLibrary().order {
		if ns.copied[name] != "" {
			declarations = append(declarations, ns.code(ns.supportCode(name)))
		}
	}
	return declarations
}
