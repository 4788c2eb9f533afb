package parse

import (
	"cmp"
	"slices"

	"aggen/grammar"
)

var (
	conditionsType = grammar.Type{Code: "[]error", Size: 24}
	storesType     = grammar.Type{Code: "bool", Size: 1}
)

// addHidden turns conditions and stored fields into synthesized attributes.
// Their names are no identifiers, so they clash with nothing.
func (b *builder) addHidden() {
	conditions := grammar.Attribute{Name: "(conditions)", Role: grammar.Conditions, Type: conditionsType, Use: &grammar.Use{Op: "append", Elem: "error"}}
	b.addHiddenAttribute(conditions, "Failed", func(p *production) []*value { return p.conditions })
	stores := grammar.Attribute{Name: "(stores)", Role: grammar.Stores, Type: storesType, Use: &grammar.Use{Op: "&&"}}
	b.addHiddenAttribute(stores, "Stored", func(p *production) []*value { return p.stores })
	for _, nt := range b.nonterminals {
		slices.SortFunc(nt.Attributes, func(x, y *grammar.Attribute) int { return cmp.Compare(x.Name, y.Name) })
	}
}

// addHiddenAttribute gives a copy of model to each nonterminal whose trees
// can hold a production with parts, and folds the parts into it.
func (b *builder) addHiddenAttribute(model grammar.Attribute, word string, parts func(*production) []*value) {
	parents := map[*nonterminal][]*nonterminal{}
	var queue []*nonterminal
	for _, p := range b.productions {
		for _, c := range p.children {
			parents[c.nt] = append(parents[c.nt], p.own.nt)
		}
		if len(parts(p)) > 0 {
			queue = append(queue, p.own.nt)
		}
	}
	hidden := map[*nonterminal]*grammar.Attribute{}
	for ; len(queue) > 0; queue = queue[1:] {
		if nt := queue[0]; hidden[nt] == nil {
			a := model
			a.Of, a.Pos, a.Synthesized = nt.Nonterminal, nt.Pos, true
			hidden[nt] = &a
			nt.Attributes = append(nt.Attributes, &a)
			queue = append(queue, parents[nt]...)
		}
	}

	for _, p := range b.productions {
		a := hidden[p.own.nt]
		if a == nil {
			continue
		}
		total := &value{Value: p.addAttribute(p.own, a, word)}
		operands := slices.Clone(parts(p))
		for _, part := range operands {
			part.Part = a
		}
		for _, c := range p.children {
			if below := hidden[c.nt]; below != nil {
				operands = append(operands, &value{Value: p.addAttribute(c, below, word)})
			}
		}
		p.addFold(total, operands)
	}
}
