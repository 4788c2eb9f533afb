package main

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"aggen/internal/corpus"
)

// A tripwire ends a run once its log shows that loading is over.
type tripwire struct {
	log  strings.Builder
	trip context.CancelFunc
}

func (w *tripwire) Write(text []byte) (int, error) {
	if strings.Contains(string(text), ": load: ") {
		w.trip()
	}
	return w.log.Write(text)
}

func TestTimeoutDuringSearch(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string][]byte{"go.mod": []byte("module g\n"), "g.go": corpus.Pigeonhole(14, false).Source()} {
		if err := os.WriteFile(name, text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	opts, err := parseOptions([]string{"-fallback"})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stderr := &tripwire{trip: cancel}
	c := &command{opts, newConsole(io.Discard, stderr)}
	c.progress.start(true)
	c.run(ctx)
	const want = "aggen: timed out after 1m0s while searching for a schedule; raise -timeout"
	if !strings.Contains(stderr.log.String(), want) || c.status != exitFault {
		t.Errorf("status %d, want %d and %q in:\n%s", c.status, exitFault, want, &stderr.log)
	}
	if _, err := os.Stat(defaultOutput); err == nil {
		t.Error("an evaluator was written")
	}
}
