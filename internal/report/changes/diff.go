package changes

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

// Diff returns a unified diff of two generated files.
//
// Past a few hundred differences the library replaces whatever lies between
// them, so the texts are first cut at the headings and declarations they share.
func Diff(oldName, newName, was, is string) (string, error) {
	var edits []udiff.Edit
	var from, to int
	compareUpTo := func(oldEnd, newEnd int) {
		for _, e := range udiff.Lines(was[from:oldEnd], is[to:newEnd]) {
			edits = append(edits, udiff.Edit{Start: from + e.Start, End: from + e.End, New: e.New})
		}
		from, to = oldEnd, newEnd
	}
	old, now := headings(was), headings(is)
	offset := 0
	for line := range strings.Lines(was) {
		if newOffset, shared := now[line]; shared && old[line] == offset && newOffset >= to {
			compareUpTo(offset, newOffset)
		}
		offset += len(line)
	}
	compareUpTo(len(was), len(is))
	return udiff.ToUnified(oldName, newName, was, edits, udiff.DefaultContextLines)
}

// headings gives the offset of each line that is not indented, or -1 if it recurs.
func headings(text string) map[string]int {
	offsets, offset := map[string]int{}, 0
	for line := range strings.Lines(text) {
		if _, recurs := offsets[line]; recurs {
			offsets[line] = -1
		} else if line[0] != '\t' {
			offsets[line] = offset
		}
		offset += len(line)
	}
	return offsets
}
