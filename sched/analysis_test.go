package sched

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func notes(links []Link) []string {
	var lines []string
	for _, l := range links {
		lines = append(lines, fmt.Sprint(l.Depth, " ", l.Note().Message))
	}
	return lines
}

func TestAnalysis(t *testing.T) {
	g := fromSource(t, repmin+"\n//ag:order Tree.Sum < Tree.IndexOut\n")
	a, tree := Analyze(g), g.Nonterminals[1]
	const induced = "[{Tree.Floor Tree.IndexOut} {Tree.Floor Tree.Sum} {Tree.IndexIn Tree.IndexOut} {Tree.IndexIn Tree.Sum} " +
		"{Tree.Least Tree.Floor} {Tree.Least Tree.IndexIn} {Tree.Sum Tree.IndexOut}]"
	if got := fmt.Sprint(a.Induced(tree)); got != induced {
		t.Errorf("induced dependencies are %s, want %s", got, induced)
	}
	if a.Precedes(tree.Attribute("Sum"), tree.Attribute("Least")) || a.Why(tree.Attribute("Sum"), tree.Attribute("Least")) != nil {
		t.Error("Sum precedes Least")
	}
	want := []string{
		"0 in Root, Tree.Floor needs Tree.Least (rule (*Root).spread)",
		"0 in Leaf as Tree, Sum needs Floor (rule (*Leaf).excess)",
	}
	if diff := cmp.Diff(want, notes(a.Why(tree.Attribute("Least"), tree.Attribute("Sum")))); diff != "" {
		t.Error(diff)
	}
	want = []string{"0 Tree.IndexOut comes after Tree.Sum, by //ag:order"}
	if diff := cmp.Diff(want, notes(a.Why(tree.Attribute("Sum"), tree.Attribute("IndexOut")))); diff != "" {
		t.Error(diff)
	}
	if visit, chain := a.Earliest(tree.Attribute("Sum")); visit != 1 || fmt.Sprint(chain) != "[Tree.Least Tree.Floor Tree.Sum]" {
		t.Errorf("Sum can be in visit %d, because of %v", visit, chain)
	}
	if got := a.LeastVisits(tree); got != 2 {
		t.Errorf("Tree needs %d visits, want 2", got)
	}
	if got := a.Cycles(); got != nil {
		t.Errorf("got cycles %v", got)
	}
}

func TestAnalysisOfCircularGrammar(t *testing.T) {
	g := fromGraph(t, graphOf("Top: /\n  Top x=X: x.a=x.a\nX: a / a\n  Leaf: lhs.a=lhs.a"))
	a, x := Analyze(g), g.Nonterminals[1]
	in, out := x.Attribute("Ia"), x.Attribute("Sa")
	if !a.Precedes(in, out) || !a.Precedes(out, in) || len(a.Why(in, in)) != 2 {
		t.Errorf("Ia and Sa do not precede each other: %v", notes(a.Why(in, in)))
	}
	if visit, chain := a.Earliest(in); visit != 0 || len(chain) != 1 {
		t.Errorf("Ia can be in visit %d, because of %v", visit, chain)
	}
	want := []string{"1 in Leaf as X, Sa needs Ia (rule (*Leaf).rule0)", "0 in Top, x.Ia needs x.Sa (rule (*Top).rule0)"}
	if cycles := a.Cycles(); len(cycles) != 1 || !cmp.Equal(want, notes(cycles[0])) {
		t.Errorf("got cycles %v", cycles)
	}
}
