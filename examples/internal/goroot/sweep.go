package goroot

import (
	"cmp"
	"go/token"
	"maps"
	"os"
	"slices"
	"testing"

	"golang.org/x/tools/go/packages"
)

// builds begin with the host's. The others add the packages and files that
// build constraints keep from it.
var builds = []string{
	"",
	"CGO_ENABLED=0 GOOS=linux GOARCH=s390x",
	"CGO_ENABLED=0 GOOS=windows GOARCH=amd64",
	"CGO_ENABLED=0 GOOS=darwin GOARCH=arm64",
	"CGO_ENABLED=0 GOOS=js GOARCH=wasm",
	"CGO_ENABLED=0 GOOS=plan9 GOARCH=386",
	"CGO_ENABLED=0 GOOS=solaris GOARCH=amd64",
	"CGO_ENABLED=0 GOOS=linux GOARCH=amd64 GOEXPERIMENT=arenas,jsonv2,runtimesecret,simd",
	"CGO_ENABLED=0 GOOS=linux GOARCH=amd64 GOEXPERIMENT=boringcrypto",
}

// A Comparison checks a grammar's results for a package against another
// implementation, and returns the positions of the things that it checked.
type Comparison func(t *testing.T, pkg *packages.Package) []token.Pos

// Compare runs the comparison on the packages and logs how many things it checked.
func Compare(t *testing.T, pkgs []*packages.Package, things string, compare Comparison) {
	t.Helper()
	count := newTally()
	for _, pkg := range pkgs {
		count.add(pkg, compare(t, pkg))
	}
	count.report(t, things)
}

// Sweep is Compare for all of GOROOT/src. It takes minutes and several gigabytes,
// and so runs only with AGGEN_SWEEP=1.
func Sweep(t *testing.T, things string, compare Comparison) {
	if os.Getenv("AGGEN_SWEEP") != "1" {
		t.Skip("set AGGEN_SWEEP=1 to compare all of GOROOT")
	}
	count, listed, compared := newTally(), map[string]bool{}, map[string]bool{}
	for _, settings := range builds {
		paths := map[string]bool{}
		all := load(t, packages.LoadFiles|packages.NeedForTest, settings, []string{"std", "cmd"})
		for _, pkg := range withNewFiles(all, listed) {
			paths[cmp.Or(pkg.ForTest, pkg.PkgPath)] = true
		}
		// Batches bound the memory, since all that a batch imports is checked too.
		for batch := range slices.Chunk(slices.Sorted(maps.Keys(paths)), 250) {
			for _, pkg := range withNewFiles(load(t, packages.LoadAllSyntax, settings, batch), compared) {
				count.add(pkg, compare(t, pkg))
			}
		}
		t.Logf("%d files after the build %q", len(compared), settings)
	}
	if len(compared) != len(listed) {
		t.Errorf("compared %d files of the %d that the go command lists", len(compared), len(listed))
	}
	count.report(t, things)
}

// A tally counts each package and file once, in however many builds it occurs.
type tally struct {
	directories   map[string]bool
	thingsPerFile map[string]int
}

func newTally() tally { return tally{map[string]bool{}, map[string]int{}} }

func (c tally) add(pkg *packages.Package, things []token.Pos) {
	c.directories[pkg.Dir] = true
	perFile := map[*token.File]int{}
	for _, pos := range things {
		perFile[pkg.Fset.File(pos)]++
	}
	for _, file := range pkg.Syntax {
		source := pkg.Fset.File(file.FileStart)
		c.thingsPerFile[source.Name()] = perFile[source]
	}
}

func (c tally) report(t *testing.T, things string) {
	t.Helper()
	total := 0
	for _, n := range c.thingsPerFile {
		total += n
	}
	if total == 0 {
		t.Errorf("no %s were compared", things)
	}
	t.Logf("compared %d %s in %d files of %d packages", total, things, len(c.thingsPerFile), len(c.directories))
}
