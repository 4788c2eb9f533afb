package parse

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"

	"aggen/grammar"
)

// warn looks for parts of a correct grammar that have no effect.
func (b *builder) warn() {
	b.warnUnreached()
	b.warnUnvisited()
	b.warnUnread()
	b.warnUnusedLocals()
	b.warnIdle()
	b.warnUnmarked()
	b.warnStrayAspects()
	for _, p := range b.productions {
		if p.own.nt.reached {
			p.warnIgnoredFolds()
			p.warnListsWithRules()
			p.warnInterruptedCopies()
			p.warnInterruptedFolds()
		}
	}
}

// A finding is one case of a warning that may have many.
type finding struct {
	pos           token.Pos
	name, message string
}

// warnAll gives a few findings a warning each, and many one warning together.
func (b *builder) warnAll(findings []finding, summary string) {
	const few, listed = 3, 10
	slices.SortFunc(findings, func(x, y finding) int { return cmp.Or(cmp.Compare(x.pos, y.pos), cmp.Compare(x.name, y.name)) })
	if len(findings) <= few {
		for _, f := range findings {
			b.warnf(f.pos, "%s", f.message)
		}
		return
	}
	d := b.warnf(findings[0].pos, "%d %s", len(findings), summary)
	for _, f := range findings[:min(listed, len(findings))] {
		b.note(d, f.pos, f.name)
	}
	if len(findings) > listed {
		d.Related = append(d.Related, grammar.Note{Message: fmt.Sprintf("and %d more", len(findings)-listed)})
	}
}

func (b *builder) warnUnreached() {
	var findings []finding
	for _, nt := range b.nonterminals {
		if !nt.reached {
			findings = append(findings, finding{b.posOf(nt.named.Obj()), nt.Name,
				"no root reaches the nonterminal " + nt.Name + "; make it a child or a root, or remove it"})
		}
	}
	b.warnAll(findings, "nonterminals are reached by no root:")
}

// warnUnread is for fields whose attributes are of no use on any nonterminal.
func (b *builder) warnUnread() {
	needed := map[*grammar.Attribute]bool{}
	for _, p := range b.productions {
		for _, v := range p.Values {
			if v.Live && v.Attribute != nil {
				needed[v.Attribute] = true
			}
		}
	}
	var findings []finding
	for _, d := range b.declarations {
		reached := slices.ContainsFunc(d.attributes, func(a *attribute) bool { return a.Of.Reached })
		if reached && d.Pkg() == b.pkg && !slices.ContainsFunc(d.attributes, func(a *attribute) bool { return needed[a.Attribute] }) {
			findings = append(findings, finding{d.Pos(), b.fieldName(d.field),
				"attribute " + d.Name() + " is never computed: no result of a root, stored field or condition depends on it"})
		}
	}
	b.warnAll(findings, "attributes are never computed, since no result of a root, stored field or condition depends on them:")
}

// unusedLocals returns the results of f that declare a local which nothing names.
func (f *function) unusedLocals() []*variable {
	var unused []*variable
	for i, v := range f.results {
		if len(f.applications) > 0 && f.applications[0].results[i].kind == aLocal && !v.read {
			unused = append(unused, v)
		}
	}
	return unused
}

func (b *builder) warnUnusedLocals() {
	var findings []finding
	for _, f := range b.functions {
		for _, v := range f.unusedLocals() {
			findings = append(findings, finding{v.pos, v.name + " in " + f.Label,
				v.name + " is defined but not used; take it as a parameter, store it in a field tagged `ag:\"local\"`, or remove it"})
		}
	}
	b.warnAll(findings, "locals are defined but not used:")
}

func (b *builder) warnIdle() {
	var findings []finding
	for _, f := range b.functions {
		var reached, applies, live bool
		for _, a := range f.applications {
			reached = reached || a.in.own.nt.reached
			applies = applies || a.applies
			live = live || a.applies && a.rule.Live
		}
		if !reached || live || len(f.results) > 0 && len(f.unusedLocals()) == len(f.results) {
			continue
		}
		reason := "no result of a root, stored field or condition depends on it"
		if !applies {
			reason = "wherever its inputs and results exist, other rules override it"
		}
		findings = append(findings, finding{f.obj.Pos(), f.Label, "rule " + f.Label + " never runs: " + reason})
	}
	b.warnAll(findings, "rules never run, since they are overridden or nothing depends on them:")
}

// warnIgnoredFolds is for a plain result that drops what children contribute.
func (p *production) warnIgnoredFolds() {
	for _, v := range p.own.values {
		if v.attr.Use == nil || v.writer == nil {
			continue
		}
		var ignored []string
		for _, source := range p.below(v) {
			if !p.dependsOn(v.writer, source, map[*application]bool{}) {
				ignored = append(ignored, source.Name)
			}
		}
		pos := v.writer.function.results[slices.IndexFunc(v.writer.results, func(r reading) bool { return r.value == v })].pos
		if len(ignored) > 0 && p.firstComplaint(pos, "fold") {
			p.warnf(pos, "rule %s replaces the fold of %s in %s and ignores %s; name the result %s to add to the fold, or take the ignored as parameters",
				v.writer.Label, v.Name, p.Name, joinWords(ignored, "and"), joinParts("more", v.Name))
		}
	}
}

// dependsOn reports whether a rule reads source, itself or by way of other rules.
func (p *production) dependsOn(a *application, source *value, seen map[*application]bool) bool {
	if a == nil || seen[a] {
		return false
	}
	seen[a] = true
	return a.reads(source) || slices.ContainsFunc(a.params, func(r reading) bool {
		if r.kind == aLocal {
			return p.dependsOn(p.locals[r.key].writer, source, seen)
		}
		return r.kind == anAttribute && p.dependsOn(r.value.writer, source, seen)
	})
}

// warnListsWithRules is for a field whose type is a production such as
// "type Block []Stmt", but which counts as a plain list.
func (p *production) warnListsWithRules() {
	for _, c := range p.node.children {
		list := p.nodes[namedOf(c.typ)]
		if list == nil || c.list == grammar.Single || c.field == nil {
			continue
		}
		hasRules := slices.ContainsFunc(list.productions, func(q *production) bool {
			return slices.ContainsFunc(q.applications, func(a *application) bool { return a.applies && !a.isDefault() })
		})
		if hasRules {
			p.warnf(c.pos, "field %s is a list of %s, so the rules of %s do not run for it; name %[3]s in an //ag:attrs to make it a node here, or declare the field as %s",
				p.fieldName(c.field), p.show(c.elem), list.name, p.show(c.typ.Underlying()))
		}
	}
}
