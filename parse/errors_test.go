package parse_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"aggen/grammar"
	"aggen/parse"
)

var update = flag.Bool("update", false, "rewrite the expectations in txtar files")

// TestErrors compares all diagnostics of each case with its section "want".
func TestErrors(t *testing.T) {
	forEachCase(t, "../testdata/errors/*.txtar", func(t *testing.T, _ *grammar.Grammar, diagnostics grammar.Diagnostics) string {
		if len(diagnostics) == 0 {
			t.Error("no diagnostics")
		}
		return diagnostics.Error() + "\n"
	})
}

// forEachCase reads the grammar in each archive, and compares what describe
// makes of it with the archive's last section.
func forEachCase(t *testing.T, glob string, describe func(*testing.T, *grammar.Grammar, grammar.Diagnostics) string) {
	paths, err := filepath.Glob(glob)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases match %s: %v", glob, err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			last := len(archive.Files) - 1
			if len(archive.Comment) == 0 || last < 1 || archive.Files[last].Name != "want" {
				t.Fatal("a case opens with its purpose and ends with a section want")
			}
			dir, g, diagnostics := load(t, archive.Files[:last])
			got := strings.ReplaceAll(describe(t, g, diagnostics), dir+string(filepath.Separator), "")
			if *update {
				archive.Files[last].Data = []byte(got)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(archive.Files[last].Data), got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

// load reads a single file directly, and more as a module.
func load(t *testing.T, files []txtar.File) (string, *grammar.Grammar, grammar.Diagnostics) {
	if len(files) == 1 {
		g, diagnostics := parse.Source(filepath.Join("case", files[0].Name), files[0].Data)
		return "case", g, diagnostics
	}
	pkg := listOne(t, parse.Config{Dir: writeModule(t, files)})
	g, diagnostics, err := pkg.Grammar(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return pkg.Dir, g, diagnostics
}

func writeModule(t *testing.T, files []txtar.File) string {
	t.Helper()
	if !slices.ContainsFunc(files, func(f txtar.File) bool { return f.Name == "go.mod" }) {
		files = append(slices.Clip(files), txtar.File{Name: "go.mod", Data: []byte("module example.com/g\n\ngo 1.21\n")})
	}
	fsys, err := txtar.FS(&txtar.Archive{Files: files})
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, fsys); err != nil {
		t.Fatal(err)
	}
	return dir
}

func listOne(t *testing.T, config parse.Config) *parse.Package {
	t.Helper()
	pkgs, err := parse.List(t.Context(), config, ".")
	if err != nil || len(pkgs) != 1 {
		t.Fatalf("List gave %d packages and the error %v", len(pkgs), err)
	}
	return pkgs[0]
}
