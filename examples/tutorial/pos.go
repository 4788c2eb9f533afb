package main

import (
	"fmt"
	"text/scanner"
)

// pos is where a node stands in the source.
type pos scanner.Position

func (p pos) errorAt(message string) error {
	return fmt.Errorf("%s: %s", scanner.Position(p), message)
}
