package grammar

import "strings"

// Code is a Go type or expression. It keeps imported names apart from the
// rest of the text, since only the generated file knows what to call imports.
type Code string

// The mark cannot occur in Go source.
const importMark = "\x00"

// Qualifier returns the text that stands before the dot of a name from the
// package with the given import path and name.
func Qualifier(path, name string) string {
	return importMark + name + " " + path + importMark
}

// A Piece is a stretch of Code. If Path is set, Text starts with a name that
// the package with that import path declares.
type Piece struct{ Path, Package, Text string }

// Pieces splits the code before each imported name.
func (c Code) Pieces() []Piece {
	parts := strings.Split(string(c), importMark)
	pieces := []Piece{{Text: parts[0]}}
	for i := 1; i+1 < len(parts); i += 2 {
		name, path, _ := strings.Cut(parts[i], " ")
		pieces = append(pieces, Piece{path, name, strings.TrimPrefix(parts[i+1], ".")})
	}
	return pieces
}

// String returns the code with each import under its package's name.
func (c Code) String() string {
	var b strings.Builder
	for _, p := range c.Pieces() {
		if p.Path != "" {
			b.WriteString(p.Package + ".")
		}
		b.WriteString(p.Text)
	}
	return b.String()
}

// A Type is the Go type of a value.
type Type struct {
	Code Code
	// Size is in bytes on a 64-bit machine, whichever machine aggen runs on.
	Size int64
	// Integer tells that a value survives conversion to uint64 and back.
	Integer bool
}
