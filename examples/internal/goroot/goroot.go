// Package goroot supplies the packages of the Go distribution to the tests and
// benchmarks of the grammars over go/ast.
package goroot

import (
	"go/ast"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// sample is varied in style, and has no package that testing imports, since
// the tests of such a package would need most of the library checked again.
var sample = []string{
	"archive/tar", "cmd/internal/pkgpattern", "container/...", "database/sql", "encoding/gob",
	"encoding/xml", "go/parser", "go/printer", "index/suffixarray", "text/template/...", "unique",
}

// Sample returns a fixed choice of packages with their tests, type-checked.
func Sample(tb testing.TB) []*packages.Package {
	tb.Helper()
	return Load(tb, sample...)
}

// Load returns the packages that match the patterns with their tests, type-checked.
func Load(tb testing.TB, patterns ...string) []*packages.Package {
	tb.Helper()
	return withNewFiles(load(tb, packages.LoadAllSyntax, "CGO_ENABLED=0", patterns), map[string]bool{})
}

// SampleFiles returns the files of the sample, only parsed.
func SampleFiles(tb testing.TB) []*ast.File {
	tb.Helper()
	pkgs := load(tb, packages.LoadFiles|packages.NeedSyntax, "CGO_ENABLED=0", sample)
	var files []*ast.File
	for _, pkg := range withNewFiles(pkgs, map[string]bool{}) {
		files = append(files, pkg.Syntax...)
	}
	return files
}

// load takes settings for the go command, separated by spaces.
func load(tb testing.TB, mode packages.LoadMode, settings string, patterns []string) []*packages.Package {
	tb.Helper()
	env := append(os.Environ(), strings.Fields(settings)...)
	pkgs, err := packages.Load(&packages.Config{Mode: mode, Env: env, Tests: true}, patterns...)
	if err != nil {
		tb.Fatal(err)
	}
	if packages.PrintErrors(pkgs) > 0 {
		tb.Fatalf("the packages do not compile with %q", settings)
	}
	// The main package of a test is made by the go command.
	return slices.DeleteFunc(pkgs, func(pkg *packages.Package) bool { return strings.HasSuffix(pkg.ID, ".test") })
}

// withNewFiles returns the packages that have a file not seen before. The
// largest go first, so that a package with its tests stands for the one without.
func withNewFiles(pkgs []*packages.Package, seen map[string]bool) []*packages.Package {
	slices.SortStableFunc(pkgs, func(a, b *packages.Package) int { return len(b.GoFiles) - len(a.GoFiles) })
	var chosen []*packages.Package
	for _, pkg := range pkgs {
		before := len(seen)
		for _, name := range pkg.GoFiles {
			seen[name] = true
		}
		if len(seen) > before {
			chosen = append(chosen, pkg)
		}
	}
	return chosen
}
