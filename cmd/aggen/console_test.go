package main

import (
	"io"
	"strings"
	"testing"
)

func TestPanicAsksForReport(t *testing.T) {
	var stderr strings.Builder
	c := newConsole(io.Discard, &stderr)
	c.guard(func() { panic("boom") })
	for _, want := range []string{"aggen: internal error: boom", "Please report it", "TestPanicAsksForReport"} {
		if !strings.Contains(stderr.String(), want) {
			t.Errorf("the message lacks %q:\n%s", want, &stderr)
		}
	}
	if c.status != exitMisuse {
		t.Errorf("status %d, want %d", c.status, exitMisuse)
	}
}
