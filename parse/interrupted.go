package parse

import "aggen/grammar"

// warnInterruptedCopies is for a self attribute that skips a level of the tree,
// so that what is rebuilt below that level is lost.
func (p *production) warnInterruptedCopies() {
	for _, v := range p.own.values {
		if !v.Live || v.Def == nil || v.Def.Kind != grammar.Self {
			continue
		}
		for _, c := range p.children {
			if c.value(v.attr.key) != nil || c.nt.named.Obj().Pkg() != p.pkg {
				continue
			}
			if below := p.holderBelow(c.nt, v.attr, map[*nonterminal]bool{}); below != nil && p.firstComplaint(c.decl.pos, "self "+v.Name) {
				p.warnf(c.decl.pos, "%s of %s keeps %s as it is, and so ignores %[1]s of the %[4]s below; give %[1]s to %[5]s too, or write the rule",
					v.Name, p.Name, c.Name, below.Name, c.nt.Name)
			}
		}
	}
}

// holderBelow returns a nonterminal at or below nt that has the same declaration
// as a, or nil.
func (b *builder) holderBelow(nt *nonterminal, a *attribute, seen map[*nonterminal]bool) *nonterminal {
	if seen[nt] {
		return nil
	}
	seen[nt] = true
	if same := nt.byKey[a.key]; same != nil && same.decl == a.decl {
		return nt
	}
	for _, n := range nt.nodes {
		for _, c := range n.children {
			if holder := b.holderBelow(b.nonterminalOf[c.target], a, seen); holder != nil {
				return holder
			}
		}
	}
	return nil
}

// warnInterruptedFolds is for a fold that stops at a struct, such as the case of
// a switch, whose own children have something to add.
func (p *production) warnInterruptedFolds() {
	for _, v := range p.own.values {
		if !v.Live || v.Def == nil || v.Def.Kind != grammar.Fold {
			continue
		}
		for _, c := range p.children {
			if c.value(v.attr.key) != nil {
				continue
			}
			if lost := c.nt.unreadFold(v.attr.key, map[*nonterminal]bool{}); lost != nil && p.firstComplaint(c.decl.pos, "fold "+v.Name+" at "+c.nt.Name) {
				p.warnf(c.decl.pos, "the fold of %s in %s leaves out %s, and so ignores %[1]s of the %[4]s below; give %[1]s to %[5]s too",
					v.Name, p.Name, c.Name, lost.attr.Of.Name, c.nt.Name)
			}
		}
	}
}

// unreadFold returns a fold that nothing reads, of a child of the struct nt or
// of structs below it, or nil. It stops at an interface, where a fold often ends
// by design, as a count of returns does at a function literal.
func (nt *nonterminal) unreadFold(key string, seen map[*nonterminal]bool) *value {
	if nt.Interface || seen[nt] {
		return nil
	}
	seen[nt] = true
	for _, p := range nt.nodes[0].productions {
		if p.own.nt != nt {
			continue
		}
		for _, c := range p.children {
			if v := c.value(key); v == nil {
				if lost := c.nt.unreadFold(key, seen); lost != nil {
					return lost
				}
			} else if v.attr.Use != nil && !v.Live {
				return v
			}
		}
	}
	return nil
}
