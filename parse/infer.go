package parse

import (
	"fmt"
	"go/types"
	"slices"

	"aggen/grammar"
)

const nocopyReason = "it is tagged nocopy"

// infer supplies the rule for an output that the user has not defined.
func (p *production) infer(v *value) {
	// Each way to infer returns why it cannot, or "".
	var reason string
	switch tag := v.attr.decl.tag; {
	case v.attr.Chain != nil && v.of.isList():
		p.thread(v)
	case tag.nocopy && len(v.parts) == 0:
		reason = nocopyReason
	case v.attr.Chain != nil:
		var source *value
		if source, reason = p.arriving(v); source != nil {
			p.addRule(grammar.Rule{Kind: grammar.Copy}, v, source)
		}
	case !v.attr.Synthesized:
		reason = p.copyDown(v)
	case v.attr.Use != nil:
		reason = p.fold(v)
	case tag.self:
		reason = p.rebuild(v)
	default:
		reason = p.copyUp(v)
	}
	if reason != "" {
		p.addMissing(v, v, reason)
	}
}

func (p *production) mismatch(source, v *value) string {
	return fmt.Sprintf("%s has type %s, which is not assignable to %s", source.attr, p.show(source.typ), p.show(v.typ))
}

func (p *production) copy(source, v *value) string {
	if !assignable(source.typ, v.typ) {
		return p.mismatch(source, v)
	}
	p.addRule(grammar.Rule{Kind: grammar.Copy}, v, source)
	return ""
}

func (p *production) copyDown(v *value) string {
	source := p.own.value(v.attr.key)
	if source == nil || source.attr.Synthesized {
		return fmt.Sprintf("%s has no inherited %s to pass down", p.Of.Name, v.attr.Name)
	}
	return p.copy(source, v)
}

// below returns the children's synthesized attributes that are named like v.
func (p *production) below(v *value) []*value {
	var sources []*value
	for _, c := range p.children {
		if source := c.synthesized(v.attr.key); source != nil {
			sources = append(sources, source)
		}
	}
	return sources
}

func (p *production) copyUp(v *value) string {
	sources := p.below(v)
	switch {
	case len(sources) == 0:
		return "no child has it"
	case len(sources) > 1:
		var names []string
		for _, source := range sources {
			names = append(names, source.of.Name)
		}
		return "it could come from " + joinWords(names, "or")
	case sources[0].of.isList():
		return "child " + sources[0].of.Name + " is a list"
	case sources[0].of.Optional:
		return "child " + sources[0].of.Name + " may be absent"
	}
	return p.copy(sources[0], v)
}

func (p *production) fold(v *value) string {
	sources := p.below(v)
	for _, source := range sources {
		if !assignable(source.typ, v.typ) {
			return p.mismatch(source, v)
		}
	}
	// A rule that runs for each element adds something even for an absent one.
	certainPart := func(part *value) bool { return part.Each == nil || part.Each.Len > 0 }
	certainChild := func(source *value) bool { return !source.Child.MayBeEmpty() }
	if !hasZero(v.attr.Use) && !slices.ContainsFunc(v.parts, certainPart) && !slices.ContainsFunc(sources, certainChild) {
		return fmt.Sprintf("there may be nothing to fold, and use=%s has no zero=", v.attr.decl.tag.use)
	}
	p.addFold(v, slices.Concat(v.parts, sources))
	return ""
}

func (p *production) rebuild(v *value) string {
	sources := p.below(v)
	for _, source := range sources {
		// The copy of a struct fits whether the field holds it or points to it.
		c := source.of.decl
		if !assignable(source.typ, c.elem) && (isInterface(c.elem) || !types.Identical(pointee(source.typ), c.target)) {
			return fmt.Sprintf("%s has type %s, which does not fit the field %s", source.attr, p.show(source.typ), c.name)
		}
	}
	for i, source := range sources {
		if source.of.isList() {
			sources[i] = p.gathered(source)
		}
	}
	p.addRule(grammar.Rule{Kind: grammar.Self}, v, sources...)
	return ""
}
