package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"aggen/grammar"
)

// find resolves "X" to a nonterminal, and "X.A" to an attribute or to both
// halves of a chain.
func find(g *grammar.Grammar, subject string) (*grammar.Nonterminal, []*grammar.Attribute, error) {
	var known []string
	for _, n := range g.Nonterminals {
		if n.Name == subject {
			return n, nil, nil
		}
		known = append(known, n.Name)
		for _, a := range declared(n.Attributes) {
			switch {
			case a.String() == subject:
				return n, []*grammar.Attribute{a}, nil
			case a.Chain != nil && n.Name+"."+a.Chain.Name == subject:
				return n, []*grammar.Attribute{a.Chain.In, a.Chain.Out}, nil
			}
			known = append(known, a.String())
		}
	}
	return nil, nil, fmt.Errorf("package %s has no nonterminal or attribute %s; %s", g.Package.Path, subject, advice(g, subject, known))
}

// advice allows for a production, a child, or an attribute alone.
func advice(g *grammar.Grammar, subject string, known []string) string {
	for _, n := range g.Nonterminals {
		for _, p := range n.Productions {
			if rest, ok := strings.CutPrefix(subject, p.Name); ok && slices.Contains(known, n.Name+rest) {
				return fmt.Sprintf("%s is a production, so did you mean %s?", p.Name, n.Name+rest)
			}
			for _, c := range p.Children {
				if rest, ok := strings.CutPrefix(subject, p.Name+"."+c.Name); ok && slices.Contains(known, c.Of.Name+rest) {
					return fmt.Sprintf("%s is a child, so did you mean %s?", c.Name, c.Of.Name+rest)
				}
			}
		}
		if name := n.Name + "." + subject; slices.Contains(known, name) {
			return "did you mean " + name + "?"
		}
	}
	return "did you mean " + nearest(subject, known) + "?"
}

func nearest(subject string, known []string) string {
	distance := func(name string) int {
		return levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(subject))
	}
	return slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
}
