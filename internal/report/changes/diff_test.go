package changes_test

import (
	"fmt"
	"strings"
	"testing"

	"aggen/internal/report/changes"
)

func TestDiffStaysSmallWhenMuchChanges(t *testing.T) {
	const sections = 1000
	text := func(word string) string {
		var b strings.Builder
		for i := range sections {
			fmt.Fprintf(&b, "production P%d\n\tsame\n\t%s\n\tsame\n\n", i, word)
		}
		return b.String()
	}
	diff, err := changes.Diff("a", "b", text("old"), text("new"))
	if err != nil {
		t.Fatal(err)
	}
	if removed, added := strings.Count(diff, "\n-"), strings.Count(diff, "\n+\tnew\n"); removed != sections || added != sections {
		t.Errorf("%d lines removed and %d added, want %d of each", removed, added, sections)
	}
}
