package parse

import (
	"fmt"
	"go/types"
	"slices"
)

// A slip in a declaration shows as errors in rules that are right. This file
// leads from such errors back to the declaration.

// strayAspects returns the structs that tag attributes, but give them to nothing.
func (b *builder) strayAspects() []*types.Named {
	catalog := b.catalog(b.pkg)
	inAspect := map[*types.Named]bool{}
	for _, a := range b.aspects {
		for _, f := range b.fields(a.named) {
			inAspect[f.owner] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(catalog.concrete), func(named *types.Named) bool {
		return b.nodes[named] != nil || catalog.embedded[named] || inAspect[named] || !b.hasTag(named, tag.isAttribute)
	})
}

// names reports whether v would refer to the field, were that an attribute.
func (v *variable) names(f *field) bool {
	key := foldCase(f.Name())
	return v.endsIn(key) || f.tag.kind != inhTag && f.tag.kind != synTag && (v.endsIn(key+"in") || v.endsIn(key+"out"))
}

// blameDeclaration reports the declaration that keeps a name from meaning
// anything in p, and whether there is one.
func (p *production) blameDeclaration(f *function, v *variable) bool {
	for _, named := range p.strayAspects() {
		if slices.ContainsFunc(p.fields(named), func(f *field) bool { return f.tag.isAttribute() && v.names(f) }) {
			p.errorf(named.Obj().Pos(), "rules name the attributes of %s, but no type has them; put //ag:attrs above it, with the types that they are for", p.show(named))
			return true
		}
	}
	for _, a := range p.aspects {
		for _, field := range p.fields(a.named) {
			if field.tag.kind == untagged && !field.Embedded() && v.names(field) {
				p.errorf(p.posOf(field), "field %s is no attribute, though rule %s names it; tag it `ag:\"inh\"`, `ag:\"syn\"` or `ag:\"chain\"`", p.fieldName(field), f.Label)
				return true
			}
		}
	}
	if nt := p.missedInterface(); nt != nil && slices.ContainsFunc(nt.attributes, func(a *attribute) bool { return v.key == a.key || v.key == "own"+a.key }) {
		p.errorf(p.posOf(p.node.named.Obj()), "the rules of %s name attributes of %s, but it is not a production: %s", p.Name, nt.Name, p.lacks(p.node.named, nt))
		p.doubtful = true
		return true
	}
	return false
}

// missedInterface returns the nonterminal that p may be meant for, if p has
// become a further root for want of a method.
func (p *production) missedInterface() *nonterminal {
	if !p.rootsChosen || len(p.roots) < 2 || !p.Of.Root || p.Of.Interface {
		return nil
	}
	nt := p.closestInterface(p.node.named)
	if nt == nil || !slices.ContainsFunc(p.children, func(c *symbol) bool { return c.nt == nt }) {
		return nil
	}
	return nt
}

// declaredElsewhere returns an attribute that v names, and the nonterminal in p
// that would need to have it.
func (p *production) declaredElsewhere(v *variable) (*attribute, *nonterminal) {
	holder, key := p.own, v.key
	for _, s := range v.splits {
		if children := p.childrenByKey[s.head]; len(children) > 0 {
			holder, key = children[0], s.key
		} else if s.head == "own" || s.head == "more" {
			key = s.key
		}
	}
	for _, nt := range p.nonterminals {
		a := nt.byKey[key]
		if a == nil || holder.value(key) != nil || p.aspectOf[a.decl.owner] == nil {
			continue
		}
		if isOutput := a.Synthesized == (holder == p.own); isOutput || !v.isResult {
			return a, holder.nt
		}
	}
	return nil, nil
}

// doubtDirections points at the tag of an attribute that rules define only
// from the wrong side.
func (b *builder) doubtDirections() {
	for _, p := range b.productions {
		for _, s := range p.symbols() {
			for _, v := range s.values {
				if len(v.claims)+len(v.additions) > 0 {
					v.attr.decl.misdefined = nil
				}
			}
		}
	}
	for _, d := range b.declarations {
		if d.misdefined == nil {
			continue
		}
		other := inhTag
		if d.tag.kind == inhTag {
			other = synTag
		}
		b.note(b.diagnosticAt(d.misdefined.pos), b.posOf(d), fmt.Sprintf("%s is tagged %s, but no rule defines it as such; should it be %s?", d.Name(), d.tag.kind, other))
	}
}

// accident says how the grammar may have come to need the rule by mistake, or
// returns "".
func (m missingRule) accident() string {
	p, named := m.in, m.in.node.named
	if nt := p.missedInterface(); nt != nil {
		return fmt.Sprintf("%s is taken for a root; %s", p.Name, p.lacks(named, nt))
	}
	if p.Of.Interface && len(p.children) == 0 && named.Obj().Pkg() == p.pkg && p.catalog(p.pkg).embedded[named] {
		return fmt.Sprintf("%s is embedded, but exported and so a production too; if it is only a base, unexport it or add //ag:skip %[1]s", p.Name)
	}
	holder := m.output.of.nt
	for through := range m.output.attr.through {
		if nt := p.nonterminalOf[through]; len(m.output.attr.through) == 1 && nt != nil && nt != holder && !holder.Interface && through.Obj().Pkg() == p.pkg {
			return fmt.Sprintf("%s has %s because it implements %s", holder.Name, m.output.attr.Name, nt.Name)
		}
	}
	return ""
}
