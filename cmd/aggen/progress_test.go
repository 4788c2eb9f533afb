package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"aggen/sched"
)

// A screen is a terminal that knows only \r and \n.
type screen struct {
	lines  []string
	column int
}

func (s *screen) Write(text []byte) (int, error) {
	for _, c := range string(text) {
		line := &s.lines[len(s.lines)-1]
		switch c {
		case '\n':
			s.lines, s.column = append(s.lines, ""), 0
		case '\r':
			s.column = 0
		default:
			*line = (*line)[:s.column] + string(c) + (*line)[min(s.column+1, len(*line)):]
			s.column++
		}
	}
	return len(text), nil
}

func TestStatusLine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		terminal := &screen{lines: []string{""}}
		p := &progress{stderr: terminal, width: 32}
		expect := func(after time.Duration, want string) {
			t.Helper()
			time.Sleep(after)
			synctest.Wait()
			p.mu.Lock()
			defer p.mu.Unlock()
			var shown []string
			for _, line := range terminal.lines {
				shown = append(shown, strings.TrimRight(line, " "))
			}
			if got := strings.Join(shown, "\n"); got != want {
				t.Errorf("the terminal shows %q, want %q", got, want)
			}
		}
		p.start(false)
		p.advance("m", sched.Event{Phase: "solve", Detail: "round 1"})
		expect(quietPeriod-time.Millisecond, "")
		expect(time.Millisecond, "aggen: m: solve: 2s (round 1)")
		p.advance("m", sched.Event{Phase: "solve", Detail: "too long for the line"})
		expect(time.Second, "aggen: m: solve: 3s (too long f")
		p.log("note")
		expect(0, "note\n")
		p.begin("m", "write")
		expect(time.Second, "note\naggen: m: write: 4s")
		p.stop()
		expect(time.Second, "note\n")
	})
}
