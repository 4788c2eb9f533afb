package grammar

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Pos is a place in a source file. Line and Col count from 1.
type Pos struct {
	File      string
	Line, Col int
}

// String returns "file:line:col".
func (p Pos) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Col) }

// Compare orders positions by file, line and column.
func (p Pos) Compare(q Pos) int {
	return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line), cmp.Compare(p.Col, q.Col))
}

// A Diagnostic is an error or a warning about a grammar.
type Diagnostic struct {
	Pos     Pos
	Message string
	Warning bool
	// Related are the further lines of the message.
	Related []Note
	// Stub is set for a missing rule: Go declarations that supply it.
	Stub string
}

// A Note is a line of a diagnostic. Its position may be zero.
type Note struct {
	Pos     Pos
	Message string
}

// String returns "file:line:col: message", and an indented line for each note.
func (d Diagnostic) String() string {
	first := Note{d.Pos, d.Message}
	if d.Warning {
		first.Message = "warning: " + d.Message
	}
	lines := []string{first.String()}
	for _, n := range d.Related {
		lines = append(lines, n.String())
	}
	return strings.Join(lines, "\n\t")
}

// String returns the message, after the position if there is one.
func (n Note) String() string {
	if n.Pos == (Pos{}) {
		return n.Message
	}
	return n.Pos.String() + ": " + n.Message
}

// Diagnostics is a list of diagnostics. It is the error that stages return
// for a fault in the grammar.
type Diagnostics []Diagnostic

// Error returns the diagnostics, one below the other.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// HasErrors reports whether there is more than warnings.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d Diagnostic) bool { return !d.Warning })
}

// Sorted returns the diagnostics by position, without repeats.
func (ds Diagnostics) Sorted() Diagnostics {
	order := func(a, b Diagnostic) int {
		return cmp.Or(a.Pos.Compare(b.Pos), cmp.Compare(a.Message, b.Message))
	}
	sorted := slices.SortedStableFunc(slices.Values(ds), order)
	return slices.CompactFunc(sorted, func(a, b Diagnostic) bool { return order(a, b) == 0 })
}
