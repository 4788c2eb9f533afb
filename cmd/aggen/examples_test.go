package main

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// The examples' own tests run the evaluators that this one compares.
func TestExamplesAreFresh(t *testing.T) {
	command := exec.Command("aggen", "-check", "./...")
	command.Dir = filepath.Join("..", "..", "examples")
	if out, err := command.CombinedOutput(); err != nil || len(out) > 0 {
		t.Errorf("aggen -check: %v; run make generate\n%s", err, out)
	}
}
