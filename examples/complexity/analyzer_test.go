package complexity

import (
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"
)

func TestAnalyzer(t *testing.T) {
	analyzer := NewAnalyzer()
	if err := analyzer.Flags.Parse([]string{"-cyclomatic=3", "-cognitive=2"}); err != nil {
		t.Fatal(err)
	}
	analysistest.Run(t, analysistest.TestData(), analyzer, "limits")
}
