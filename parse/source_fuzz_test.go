package parse_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"aggen/grammar"
	"aggen/parse"
)

// FuzzSource replaces two words of a case by others from it. Unlike random
// bytes, that mostly gives valid Go and so reaches the later stages.
func FuzzSource(f *testing.F) {
	var sources []string
	for _, dir := range []string{"testdata", "../testdata/errors"} {
		cases := singleFileCases(f, dir)
		for _, name := range slices.Sorted(maps.Keys(cases)) {
			sources = append(sources, cases[name])
		}
	}
	for i := range sources {
		f.Add(uint(i), uint(7*i), uint(11*i), uint(13*i), uint(3*i))
	}
	f.Fuzz(func(t *testing.T, which, to, from, secondTo, secondFrom uint) {
		src := sources[which%uint(len(sources))]
		words := wordPattern.FindAllStringIndex(src, -1)
		word := func(i uint) []int { return words[i%uint(len(words))] }
		edits := [][2][]int{{word(to), word(from)}, {word(secondTo), word(secondFrom)}}
		slices.SortFunc(edits, func(a, b [2][]int) int { return b[0][0] - a[0][0] })
		edited := src
		for _, e := range slices.CompactFunc(edits, func(a, b [2][]int) bool { return a[0][0] == b[0][0] }) {
			edited = edited[:e[0][0]] + src[e[1][0]:e[1][1]] + edited[e[0][1]:]
		}

		g, diagnostics := parse.Source("g.go", []byte(edited))
		if g == nil && !diagnostics.HasErrors() {
			t.Errorf("neither a grammar nor an error for:\n%s", edited)
		}
		for _, d := range diagnostics {
			if d.Pos == (grammar.Pos{}) || strings.Contains(d.Message, "%!") {
				t.Errorf("bad diagnostic %v for:\n%s", d, edited)
			}
			if g != nil && !d.Warning && d.Stub == "" {
				t.Errorf("a grammar despite %v for:\n%s", d, edited)
			}
		}
		if g != nil {
			checkModel(t, g)
		}
	})
}

var wordPattern = regexp.MustCompile(`\w+`)
