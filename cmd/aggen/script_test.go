package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var scriptDir = filepath.Join("..", "..", "testdata", "script")

var update = flag.Bool("update", false, "rewrite the files that scripts compare with cmp")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"aggen": main})
}

// TestScripts runs testdata/script/*.txtar. Beside testscript's own commands,
// a script has the folder $EXAMPLES, aggen, go and these:
//
//	sample NAME [DIR]      copy samples/NAME.go, and write a go.mod if there is none
//	status N aggen ARG...  run aggen, which must exit with status N
//	replace FILE OLD NEW   replace every OLD, of which there must be one; \n, \r, \t are escapes
//	same FILE              assert that FILE is the very file it was at the last "same FILE"
func TestScripts(t *testing.T) {
	shared := []string{"GOCACHE", "GOMODCACHE", "GOROOT"}
	out, err := exec.Command("go", append([]string{"env"}, shared...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	examples, err := filepath.Abs(filepath.Join("..", "..", "examples"))
	if err != nil {
		t.Fatal(err)
	}
	values := strings.Split(string(out), "\n")
	testscript.Run(t, testscript.Params{
		Dir:           scriptDir,
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			for i, name := range shared {
				env.Setenv(name, values[i])
			}
			env.Setenv("EXAMPLES", examples)
			env.Setenv("GOPROXY", "off")
			env.Setenv("GOTOOLCHAIN", "local")
			env.Values[seenFiles{}] = map[string]os.FileInfo{}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"go": goCommand, "sample": sampleCommand, "status": statusCommand, "replace": replaceCommand, "same": sameCommand,
		},
	})
}
