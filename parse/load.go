package parse

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"maps"
	"runtime"
	"slices"
	"strings"

	"aggen/grammar"
)

// sizes are fixed so that output does not depend on the machine.
var sizes = types.SizesFor("gc", "amd64")

// A unit is a package that has been type-checked without function bodies.
type unit struct {
	fset   *token.FileSet
	module string
	// others are the package's tests, and its files for other builds.
	files, others []*ast.File
	pkg           *types.Package
	info          *types.Info
	imports       *importer
	typeErrors    []types.Error
}

// Grammar reads the package's grammar. The diagnostics are sorted and hold
// both errors and warnings. The grammar is nil if there are errors other than
// missing rules, which it holds as rules of kind [grammar.Missing].
// An error means that the package cannot be loaded.
func (p *Package) Grammar(ctx context.Context) (*grammar.Grammar, grammar.Diagnostics, error) {
	u := &unit{fset: token.NewFileSet(), module: p.module}
	var syntax grammar.Diagnostics
	for _, s := range p.sources {
		file, errs := parseFile(u.fset, s)
		u.files = append(u.files, file)
		syntax = append(syntax, errs...)
	}
	switch {
	case len(syntax) > 0:
		return nil, syntax.Sorted(), p.tooNew()
	case p.fault != nil:
		return nil, nil, p.fault
	case len(u.files) == 0:
		return nil, nil, fmt.Errorf("no Go files in %s", p.Dir)
	}
	for _, s := range p.others {
		if file, _ := parseFile(u.fset, s); file.Name.Name == u.files[0].Name.Name {
			u.others = append(u.others, file)
		}
	}

	// Loading may show that more has to be loaded: an import has another name
	// than its path suggests, or productions are in one that is indirect, of
	// which export data shows only a part.
	u.imports = &importer{}
	wanted := map[string]bool{}
	for {
		if u.wantImports(wanted); len(wanted) > len(u.imports.asked) {
			var err error
			if u.imports, err = loadImports(ctx, p.config, u.fset, wanted); err != nil {
				return nil, nil, errors.Join(p.tooNew(), err)
			}
			continue
		}
		u.check(p.Path)
		b := newBuilder(u)
		g := b.build()
		if len(b.partial) > 0 {
			maps.Copy(wanted, b.partial)
			continue
		}
		if err := p.tooNew(); err != nil && b.illTyped {
			return nil, nil, err
		}
		return g, b.diagnostics.Sorted(), nil
	}
}

// Source reads the grammar of a package that consists of one file, which may
// import the standard library. The results are those of [Package.Grammar].
func Source(filename string, src []byte) (*grammar.Grammar, grammar.Diagnostics) {
	p := &Package{sources: []source{{filename, src}}}
	g, diagnostics, err := p.Grammar(context.Background())
	if err != nil {
		return nil, grammar.Diagnostics{{Pos: grammar.Pos{File: filename, Line: 1, Col: 1}, Message: err.Error()}}
	}
	return g, diagnostics
}

// tooNew returns an error if the module may use Go that this build of aggen
// cannot read. That matters only once something has failed.
func (p *Package) tooNew() error {
	own, _, _ := strings.Cut(runtime.Version(), " ")
	if !version.IsValid(own) || version.Compare(version.Lang("go"+p.goVersion), version.Lang(own)) <= 0 {
		return nil
	}
	return fmt.Errorf("%s needs go %s, but aggen was built with %s; install aggen again with the newer Go", p.Path, p.goVersion, own)
}

func (u *unit) check(path string) {
	if path == "" {
		path = u.files[0].Name.Name
	}
	u.typeErrors = nil
	u.info = &types.Info{Defs: map[*ast.Ident]types.Object{}}
	config := types.Config{
		IgnoreFuncBodies: true,
		FakeImportC:      true,
		Importer:         u.imports,
		Sizes:            sizes,
		Error: func(err error) {
			var e types.Error
			if errors.As(err, &e) {
				u.typeErrors = append(u.typeErrors, e)
			}
		},
	}
	// The errors were collected above; most are of no concern to the grammar.
	u.pkg, _ = config.Check(path, u.fset, u.files, u.info)
	slices.SortStableFunc(u.typeErrors, func(a, b types.Error) int { return int(a.Pos - b.Pos) })
}

func position(fset *token.FileSet, pos token.Pos) grammar.Pos {
	p := fset.PositionFor(pos, false)
	return grammar.Pos{File: p.Filename, Line: p.Line, Col: p.Column}
}
