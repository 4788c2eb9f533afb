package tree

import (
	"go/types"
	"slices"

	"aggen/grammar"
	"aggen/parse/internal/annotate"
	"aggen/parse/internal/names"
)

// computedTypes returns the types of the nodes that child functions give.
func (c *Catalog) computedTypes() []*types.Named {
	var all []*types.Named
	for _, f := range c.childFunctions {
		for _, v := range f.Results {
			if target := c.resultContainer(v.Type).Target; target != nil && target.Obj().Pkg() != nil {
				all = append(all, target)
			}
		}
	}
	return all
}

// chooseChildFunctions returns those of the first rank that has any, and the one
// forward function that comes before all others.
func (b *builder) chooseChildFunctions(n *Node, k *Case, all []Candidate) []Candidate {
	var chosen []Candidate
	var forward *annotate.Function
	for _, c := range all {
		f := c.Function
		comesFirst := func(other Candidate) bool {
			return k.Admits(other.Function) && other.Function.Forward == f.Forward && other.Overrides(c)
		}
		switch {
		case !k.Admits(f) || slices.ContainsFunc(all, comesFirst):
			continue
		case f.Forward && forward != nil:
			b.unsound = true
			d := b.report.Errorf(f.Obj.Pos(), "%s forwards twice, by %s and %s, and neither takes precedence; remove one, or give it a forward function of an earlier rank", n.Name, forward.Label, f.Label)
			b.report.Note(d, forward.Obj.Pos(), "the other function")
			continue
		case f.Forward:
			forward = f
		}
		chosen = append(chosen, c)
	}
	return chosen
}

// computedChildren adds a function's results to the children of a node.
func (b *builder) computedChildren(n *Node, f *annotate.Function) []*Child {
	var children []*Child
	for i, v := range f.Results {
		c := &Child{Container: b.Catalog.resultContainer(v.Type), Function: f, Result: i, Name: names.Capitalize(v.Text), Pos: v.Pos, Type: v.Type}
		c.Optional = f.Opt && (!c.Inline() || c.has(grammar.FuncLayer))
		if problem := b.unfit(c.Type, c.Container); problem != "" {
			b.fatalf(v.Pos, "result %s of child function %s: %s", v.Text, f.Label, problem)
		} else if f.Forward && c.List != grammar.Single {
			b.fatalf(v.Pos, "result %s of forward function %s is a list, but a node stands for a single child; return a node that holds the list", v.Text, f.Label)
		} else {
			b.addChild(n, c)
			children = append(children, c)
		}
	}
	return children
}

// addComputed adds children to a case, unless their names are taken.
func (b *builder) addComputed(n *Node, k *Case, children []*Child) {
	for _, c := range children {
		i := slices.IndexFunc(k.Children, func(other *Child) bool { return names.Key(other.Name) == names.Key(c.Name) })
		if i < 0 {
			k.Children = append(k.Children, c)
			continue
		}
		other, remedy := k.Children[i], "rename the result"
		if other.Found && other.Field != nil {
			remedy += ", or add //ag:skip " + n.Name + "." + other.Name
		}
		b.unsound = true
		b.report.Note(b.report.Errorf(c.Pos, "%s has two children named %s; %s", n.Name, c.Name, remedy), other.Pos, "the other child")
	}
}
