package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// checkUnvisited looks for faults in the nodes that no rule needs, so that a
// malformed tree is refused whichever attributes are live.
func (s *strict) checkUnvisited(b *body) {
	made := map[*grammar.Child]int{}
	for _, v := range s.visits[b.prod.Of] {
		for _, step := range s.childVisits(b.prod, v.index) {
			made[step.Child] = max(made[step.Child], step.Visit+1)
		}
	}
	// Such children may be nested, so a check of each subtree could be quadratic.
	if slices.ContainsFunc(b.prod.Children, func(c *grammar.Child) bool { return made[c] > 0 && s.descends(c.Of, made[c]) }) {
		b.add(b.member(s.walk).Dot("Whole").Call())
		return
	}
	for _, c := range b.prod.Children {
		check := func() {
			depth := jen.Lit(1)
			if s.limit != "" {
				depth = s.deeper()
			}
			b.add(b.member(s.walk).Dot("Below").Call(b.childNode(c), jen.Id(s.checks[c.Of]), depth, s.truth(c.Optional)))
		}
		switch {
		case made[c] > 0:
		case c.List == grammar.Single:
			check()
		default:
			b.each(c, b.newLoop(false, false), check)
		}
	}
}

// descends reports whether a visit to n, from the given one on, goes to a child.
func (s *strict) descends(n *grammar.Nonterminal, from int) bool {
	return slices.ContainsFunc(s.visits[n][from:], func(v *visit) bool {
		return slices.ContainsFunc(n.Productions, func(p *grammar.Production) bool { return len(s.childVisits(p, v.index)) > 0 })
	})
}
