package tree

import (
	"fmt"
	"go/types"
	"slices"

	"aggen/grammar"
	"aggen/parse/internal/annotate"
	"aggen/parse/internal/gotype"
)

// A Case is a type's nodes of some kinds, which have the same functions and so
// the same children. If f is under "//ag:when Add Sub Mul" and g under
// "//ag:when Mul", the cases are Add Sub, Mul, and all other values.
type Case struct {
	// When is nil if no //ag:when is about the type.
	When *grammar.When
	// Others names, in the case for all other values, the constants among them.
	Others []string
	// Children are the fields, and then what the ChildFunctions give.
	Children       []*Child
	ChildFunctions []Candidate

	// restricted are the functions under //ag:when that hold here.
	restricted []*annotate.Function
}

// Admits reports whether no //ag:when keeps a function from the case.
func (k *Case) Admits(f *annotate.Function) bool {
	return len(f.When) == 0 || slices.Contains(k.restricted, f)
}

// addCases splits a node by its kinds, and gives each case its children.
func (b *builder) addCases(n *Node) {
	if n.Cases != nil {
		return
	}
	n.Cases = b.casesOf(n)
	fields, functions := n.Children, b.candidates(n, b.Catalog.childFunctions)
	computed := map[Candidate][]*Child{}
	for _, k := range n.Cases {
		k.Children = slices.Clip(fields)
		k.ChildFunctions = b.chooseChildFunctions(n, k, functions)
		for _, c := range k.ChildFunctions {
			if computed[c] == nil {
				computed[c] = b.computedChildren(n, c.Function)
			}
			b.addComputed(n, k, computed[c])
		}
	}
}

// candidates returns those among some functions that are a node's own, its
// bases' or its defaults.
func (b *builder) candidates(n *Node, functions []*annotate.Function) []Candidate {
	var all []Candidate
	for _, f := range functions {
		of := b.ann.NodeOf(f)
		if of == n.Named || f.IsDefault() && gotype.Implements(types.NewPointer(n.Named), f.Node) {
			all = append(all, Candidate{Function: f})
			continue
		}
		for _, base := range n.Bases {
			if c := (Candidate{f, base}); b.ann.Canonical(base.Named()) == of && !b.isOverridden(n, c) {
				all = append(all, c)
			}
		}
	}
	return all
}

// isOverridden reports whether a nearer marked method hides that of a base.
func (b *builder) isOverridden(n *Node, c Candidate) bool {
	obj, path, _ := types.LookupFieldOrMethod(n.Named, true, b.ann.Package.Types, c.Function.Name)
	method, _ := obj.(*types.Func)
	return c.Function.Method && len(path) <= c.Depth() && b.ann.IsMarked(method)
}

func (b *builder) casesOf(n *Node) []*Case {
	by, candidates := b.ann.Discriminant(n.Named), b.candidates(n, b.restricted)
	if len(candidates) == 0 || !b.findKindPath(n, by) {
		return []*Case{{}}
	}
	var kinds []annotate.KindValue
	functions := map[string][]*annotate.Function{}
	for _, c := range candidates {
		f := c.Function
		if f.Discriminant.Member != by.Member {
			b.fatalf(f.Obj.Pos(), "%s is for kinds by %s, but %s, which it is promoted to, has its kinds by %s", f.Label, f.Discriminant.Text, n.Name, by.Text)
			continue
		}
		for _, kind := range f.When {
			if functions[kind.Key] == nil {
				kinds = append(kinds, kind)
			}
			if !slices.Contains(functions[kind.Key], f) {
				functions[kind.Key] = append(functions[kind.Key], f)
			}
		}
	}

	var cases []*Case
	byFunctions := map[string]*Case{}
	for _, kind := range kinds {
		var id []byte
		for _, f := range functions[kind.Key] {
			id = fmt.Appendln(id, f.Label)
		}
		k := byFunctions[string(id)]
		if k == nil {
			k = &Case{When: &grammar.When{Selector: by.Selector()}, restricted: functions[kind.Key]}
			byFunctions[string(id)], cases = k, append(cases, k)
		}
		k.When.Kinds = append(k.When.Kinds, kind.Constant)
	}

	if named := gotype.Named(by.Type); named != nil {
		b.Catalog.index(named.Obj().Pkg())
	}
	rest, constants := &Case{When: &grammar.When{Selector: by.Selector()}}, b.ann.Constants(by)
	listed := map[string]bool{}
	for _, c := range constants {
		if functions[c.Key] == nil && !listed[c.Key] {
			listed[c.Key], rest.Others = true, append(rest.Others, c.Name)
		}
	}
	if len(constants) > 0 && len(rest.Others) == 0 && len(cases) > 0 {
		return cases
	}
	return append(cases, rest)
}

// findKindPath reports whether the discriminant's bare name selects it in a node.
func (b *builder) findKindPath(n *Node, by *annotate.Discriminant) bool {
	obj, index, _ := types.LookupFieldOrMethod(n.Named, true, b.ann.Package.Types, by.Member.Name())
	if obj != by.Member {
		b.fatalf(b.report.PosOf(n.Named.Obj()), "in %s another field or method named %s hides %s, which tells its kinds apart; rename one of them", n.Name, by.Member.Name(), by.Text)
		return false
	}
	t := types.Type(n.Named)
	for depth, i := range index[:len(index)-1] {
		embedded := t.Underlying().(*types.Struct).Field(i)
		for _, f := range b.ann.Fields(n.Named) {
			if f.Var == embedded && len(f.Via) == depth && b.Selector(n, f) != "" {
				n.KindPath = append(n.KindPath, f)
			}
		}
		t = gotype.Pointee(embedded.Type())
	}
	return true
}
