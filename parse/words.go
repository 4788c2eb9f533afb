package parse

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"aggen/internal/ident"
)

// foldCase returns the key under which names are equal if case is ignored.
func foldCase(name string) string { return strings.ToLower(strings.ToUpper(name)) }

// joinParts makes one name of two, such that the parts can be told apart.
func joinParts(head, tail string) string {
	r, size := utf8.DecodeRuneInString(tail)
	if upper := unicode.ToUpper(r); unicode.IsUpper(upper) {
		return ident.LowerFirst(head) + string(upper) + tail[size:]
	}
	return ident.LowerFirst(head) + "_" + tail
}

// nearest returns the first of the candidates most like name, or "" if none
// could pass for a misspelling.
func nearest(name string, candidates []string) string {
	key := foldCase(name)
	length := utf8.RuneCountInString(key)
	best, limit := "", min(max(1, length/3), length-1, 8)+1
	for _, c := range candidates {
		if gap := utf8.RuneCountInString(c) - length; gap >= limit || -gap >= limit {
			continue
		}
		if d := distance(key, foldCase(c)); d < limit {
			best, limit = c, d
		}
	}
	return best
}

// distance counts edits, and two letters that are swapped as one.
func distance(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return d
}

// suggestOr proposes the nearest candidate, or else gives the other advice.
func suggestOr(name string, candidates []string, advice string) string {
	if near := nearest(name, candidates); near != "" {
		return "did you mean " + near + "?"
	}
	return advice
}

// suggestWord is suggestOr for the words of a tag, which are short enough to
// be written out by mistake, as in "inherited".
func suggestWord(word string, candidates []string, advice string) string {
	for _, c := range candidates {
		if strings.HasPrefix(foldCase(word), c) && !strings.ContainsRune(word, ' ') {
			word = c
		}
	}
	return suggestOr(word, candidates, advice)
}

// joinWords returns "a, b and c". It cuts a long list short.
func joinWords(words []string, conjunction string) string {
	const most = 8
	switch n := len(words); {
	case n <= 1:
		return strings.Join(words, "")
	case n > most:
		return fmt.Sprintf("%s %s %d more", strings.Join(words[:most-1], ", "), conjunction, n-most+1)
	default:
		return strings.Join(words[:n-1], ", ") + " " + conjunction + " " + words[n-1]
	}
}
