package parse

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func readReference(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../docs/language.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestReferenceExamples(t *testing.T) {
	blocks := regexp.MustCompile("(?s)```go\r?\n(.*?)```").FindAllStringSubmatch(readReference(t), -1)
	if len(blocks) == 0 {
		t.Fatal("the reference has no example")
	}
	for _, block := range blocks {
		if _, diagnostics := Source("language.md", []byte(block[1])); len(diagnostics) > 0 {
			t.Error(diagnostics)
		}
	}
}

func TestReferenceIsComplete(t *testing.T) {
	var wanted []string
	for _, verb := range directiveVerbs {
		wanted = append(wanted, "| `"+directivePrefix+verb)
	}
	for _, kind := range tagKinds {
		wanted = append(wanted, "| `ag:\""+kind)
	}
	for _, option := range slices.Concat(tagOptions[synTag], tagOptions[chainTag]) {
		wanted = append(wanted, "| `"+option)
	}
	for _, limit := range []int{maxNonterminals, maxAttributes, maxValues, maxFields} {
		wanted = append(wanted, fmt.Sprintf("| %d |", limit))
	}
	reference := strings.ReplaceAll(readReference(t), ",000", "000")
	for _, text := range wanted {
		if !strings.Contains(reference, text) {
			t.Errorf("the reference has no row with %s", text)
		}
	}
}
