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

// sample is varied in style: generics, labels, type switches, closures, tables.
var sample = []string{
	"encoding/json", "fmt", "go/parser", "go/types", "reflect", "regexp/...",
	"slices", "sync", "text/template/...", "time", "cmd/internal/pkgpattern",
}

// platforms between them build every package that the go command can list.
var platforms = []string{"linux/amd64", "windows/amd64", "darwin/arm64", "js/wasm", "plan9/386"}

// Sample returns a fixed choice of packages with their tests, type-checked.
func Sample(tb testing.TB) []*packages.Package {
	tb.Helper()
	return withNewFiles(load(tb, packages.LoadAllSyntax, platforms[0], sample), map[string]bool{})
}

// Files returns the files of the packages.
func Files(pkgs []*packages.Package) []*ast.File {
	var files []*ast.File
	for _, pkg := range pkgs {
		files = append(files, pkg.Syntax...)
	}
	return files
}

func load(tb testing.TB, mode packages.LoadMode, platform string, patterns []string) []*packages.Package {
	tb.Helper()
	goos, goarch, _ := strings.Cut(platform, "/")
	env := append(os.Environ(), "GOOS="+goos, "GOARCH="+goarch, "CGO_ENABLED=0")
	pkgs, err := packages.Load(&packages.Config{Mode: mode, Env: env, Tests: true}, patterns...)
	if err != nil {
		tb.Fatal(err)
	}
	if packages.PrintErrors(pkgs) > 0 {
		tb.Fatalf("the packages do not compile for %s", platform)
	}
	// The main package of a test is made by the go command.
	return slices.DeleteFunc(pkgs, func(pkg *packages.Package) bool { return strings.HasSuffix(pkg.ID, ".test") })
}

// withNewFiles returns the packages that have a file not seen before. The
// largest go first, so that a package with its tests stands for the one without.
func withNewFiles(pkgs []*packages.Package, seen map[string]bool) []*packages.Package {
	slices.SortStableFunc(pkgs, func(a, b *packages.Package) int { return len(b.GoFiles) - len(a.GoFiles) })
	return slices.DeleteFunc(pkgs, func(pkg *packages.Package) bool {
		before := len(seen)
		for _, name := range pkg.CompiledGoFiles {
			seen[name] = true
		}
		return len(seen) == before
	})
}
