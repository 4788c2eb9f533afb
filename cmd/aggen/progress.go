package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"aggen/sched"
)

const (
	quietPeriod    = 2 * time.Second
	redrawInterval = 200 * time.Millisecond
)

// A progress follows the phases of a run. It logs them under -v, and on a
// terminal keeps a status line, around which all other output must go.
type progress struct {
	stderr  io.Writer
	verbose bool
	// width is the terminal's, or 0 if there is none.
	width int

	mu      sync.Mutex
	subject string
	current sched.Event
	since   time.Time
	drawn   int
	redraw  *time.Timer
}

func newProgress(stderr io.Writer) *progress {
	p := &progress{stderr: stderr}
	if f, ok := stderr.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.width = 80
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
			p.width = width
		}
	}
	return p
}

func (p *progress) start(verbose bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.verbose = verbose
	if p.width > 0 {
		began := time.Now()
		p.redraw = time.AfterFunc(quietPeriod, func() { p.draw(time.Since(began)) })
	}
}

func (p *progress) stop() {
	p.finish()
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.redraw != nil {
		p.redraw.Stop()
		p.redraw = nil
	}
}

// begin starts a phase of the work on a package.
func (p *progress) begin(subject, phase string) { p.advance(subject, sched.Event{Phase: phase}) }

// finish ends the current phase.
func (p *progress) finish() { p.advance("", sched.Event{}) }

func (p *progress) advance(subject string, e sched.Event) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if subject == p.subject && e.Phase == p.current.Phase {
		p.current = e
		return
	}
	p.erase()
	if p.verbose && p.current.Phase != "" {
		p.put(p.describe(time.Since(p.since).Round(100*time.Microsecond)) + "\n")
	}
	p.subject, p.current, p.since = subject, e, time.Now()
}

func (p *progress) describe(took time.Duration) string {
	line := fmt.Sprintf("aggen: %s: %s: %v", p.subject, p.current.Phase, took)
	if p.current.Detail != "" {
		line += " (" + p.current.Detail + ")"
	}
	return line
}

func (p *progress) draw(elapsed time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.redraw == nil {
		return
	}
	p.redraw.Reset(redrawInterval)
	if p.current.Phase != "" {
		// A line that wraps could not be erased.
		line := []rune(p.describe(elapsed.Truncate(time.Second)))
		line = line[:min(len(line), p.width-1)]
		p.put(fmt.Sprintf("\r%-*s", p.drawn, string(line)))
		p.drawn = len(line)
	}
}

// erase uses no escape codes, which not every terminal knows.
func (p *progress) erase() {
	if p.drawn > 0 {
		p.put(fmt.Sprintf("\r%*s\r", p.drawn, ""))
		p.drawn = 0
	}
}

// put drops errors, since standard error is the last place to report them.
func (p *progress) put(text string) { _, _ = io.WriteString(p.stderr, text) }

// log writes a line to standard error.
func (p *progress) log(line string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.put(line + "\n")
}

// write writes text to w, which may be the same terminal.
func (p *progress) write(w io.Writer, text string) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	_, err := io.WriteString(w, text)
	return err
}
