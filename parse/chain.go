package parse

import (
	"fmt"
	"go/types"
	"slices"

	"aggen/grammar"
)

// arriving returns the value that a chain has when it gets to v, which is a
// child's In or the node's Out. Without one it returns the reason.
func (p *production) arriving(v *value) (*value, string) {
	in, out := v.attr, v.attr.twin
	if v.attr.Synthesized {
		in, out = out, in
	}
	order := slices.Clone(p.children)
	if !v.attr.Chain.Reverse {
		slices.Reverse(order)
	}
	// Look back from v, against the chain's direction.
	var source *value
	for _, s := range order[slices.Index(order, v.of)+1:] {
		if prior := s.value(out.key); prior != nil && prior.attr.Chain != nil {
			source = prior
			break
		}
	}
	if source == nil {
		if source = p.own.value(in.key); source == nil || source.attr.Synthesized {
			return nil, fmt.Sprintf("the chain starts here, since %s has no %s", p.Of.Name, in.Name)
		}
	}
	switch {
	case source.attr.Chain != nil && source.attr.Chain.Reverse != v.attr.Chain.Reverse:
		return nil, fmt.Sprintf("the chain %s runs one way in %s and the other way in %s", v.attr.Chain.Name, source.attr.Of.Name, v.attr.Of.Name)
	case !assignable(source.typ, v.typ):
		return nil, p.mismatch(source, v)
	case source.of.isList():
		return p.leaving(source), ""
	}
	return p.guarded(source), ""
}

// entering returns what a chain brings to the first element of a list.
func (p *production) entering(in *value) *value {
	if in.entry != nil {
		return in.entry
	}
	var source *value
	reason := nocopyReason
	if !in.attr.decl.tag.nocopy || in.perElement() {
		source, reason = p.arriving(in)
	}
	if source != nil && types.Identical(source.typ, in.typ) {
		in.entry = source
		return source
	}
	in.entry = p.addEntry(in)
	switch {
	case source != nil:
		p.addRule(grammar.Rule{Kind: grammar.Copy}, in.entry, source)
	case in.perElement():
		p.errorf(in.writer.obj.Pos(), "rule %s gives each element its own %s, so nothing would leave an empty %s: %s; read %s as a slice instead",
			in.writer.Label, in.attr.Name, in.of.Name, reason, in.twin().Hint)
	default:
		p.addMissing(in, in.entry, reason)
	}
	return in.entry
}

// addEntry adds the local for a chain that starts anew at a list.
func (p *production) addEntry(in *value) *value {
	return p.addLocal(grammar.Value{Name: "first " + in.Name, Hint: in.Hint, Type: in.Type}, in.typ)
}

// leaving returns what a chain has after the last element of a list.
func (p *production) leaving(out *value) *value {
	return p.shared(step{kind: grammar.Last, from: out}, func() *value {
		start := p.entering(out.twin())
		local := p.localLike(out, nil)
		p.addRule(grammar.Rule{Kind: grammar.Last, Each: out.Child}, local, p.guarded(out), start)
		return local
	})
}

// thread defines the In of every element of a list.
func (p *production) thread(in *value) {
	start := p.entering(in)
	p.addRule(grammar.Rule{Kind: grammar.Thread, Each: in.Child}, in, p.guarded(in.twin()), start)
}
