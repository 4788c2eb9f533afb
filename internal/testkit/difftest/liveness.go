package difftest

import "slices"

// liveness holds what a root, a stored field or a condition needs in some
// tree. An evaluator with a static order may compute that much in every tree.
// Child functions always count as needed.
type liveness struct {
	productions []*production
	attributes  map[*attribute]bool
	vertices    map[*production]map[vertex]bool
	// strict stops at lazy attributes.
	strict bool
	// narrow errs on the side of too little. An attribute is then live only if a
	// production reads it from outside, not if it reads its own definition. And that
	// a child has a live inherited attribute is no reason to call its function, nor to
	// define the attribute if the child stands beside a forward child and does not use it.
	narrow bool
	// aside tells that the analysis is of what stands beside a forward child.
	aside bool
	// pulling tells that functions and sequences are pulled even beside a forward child.
	pulling bool
}

func (s *spec) noLiveness() liveness { return liveness{productions: s.productions}.cleared() }

func (l liveness) cleared() liveness {
	l.attributes, l.vertices = map[*attribute]bool{}, map[*production]map[vertex]bool{}
	for _, p := range l.productions {
		l.vertices[p] = map[vertex]bool{}
	}
	return l
}

// withEffects returns the productions whose conditions, stored fields and answers count. To
// the narrow analysis, those that occur only beside a forward child have none.
func (l liveness) withEffects() []*production {
	if !l.narrow {
		return l.productions
	}
	counted := map[*nodeType]bool{}
	counts := func(p *production) bool { return p.nonterminal.root || counted[p.nonterminal] }
	for known := -1; known < len(counted); {
		known = len(counted)
		for _, p := range filtered(l.productions, counts) {
			for _, c := range filtered(p.children, func(c *child) bool { return !p.besideForward(c) }) {
				counted[c.nonterminal] = true
			}
		}
	}
	return filtered(l.productions, counts)
}

// goals marks the results of roots, and what is stored or kept.
func (s *spec) goals(strict, narrow bool) liveness {
	l := s.noLiveness()
	l.strict, l.narrow = strict, narrow
	for _, p := range l.withEffects() {
		for _, stored := range p.stores() {
			l.mark(p, vertex{slot: stored.slot, element: whole})
		}
		for _, a := range p.nonterminal.attributes {
			if p.nonterminal.root && !a.inherited || slices.Contains(p.kept(), a) {
				l.mark(p, vertex{slot: own(a.name), element: whole})
			}
		}
	}
	return l
}

func (s *spec) liveness() liveness {
	l := s.goals(false, false)
	for _, p := range s.productions {
		for _, r := range slices.Concat(p.conditions, p.childFunctions) {
			l.mark(p, calls(r)...)
		}
	}
	l.propagate()
	return l
}

func (l liveness) size() int {
	size := len(l.attributes)
	for _, vertices := range l.vertices {
		size += len(vertices)
	}
	return size
}

// propagate marks the definitions of the live attributes, in all productions.
func (l liveness) propagate() {
	for known := -1; known < l.size(); {
		known = l.size()
		for _, p := range l.productions {
			for _, output := range p.outputs() {
				switch c := p.child(output.child); {
				case !l.attributes[p.attribute(output)]:
				case c == nil:
					l.mark(p, vertex{slot: output, element: whole})
				case !l.narrow || l.uses(p, c, output) && (c.computedBy == nil || l.hasRule(p, c.computedBy)):
					l.mark(p, vertices(output, c)...)
				}
			}
		}
	}
}

func (l liveness) mark(p *production, needed ...vertex) {
	for _, v := range needed {
		a := p.attribute(v.slot)
		if l.vertices[p][v] || l.strict && a != nil && a.lazy {
			continue
		}
		l.vertices[p][v] = true
		if a != nil && v.place != onEach && (!l.narrow || a.inherited == (v.place == onNode)) {
			l.attributes[a] = true
		}
		if c := p.child(v.child); l.narrow && c != nil && c.readsBackAlike(a) {
			l.mark(p, p.inputs(v)...)
		} else {
			l.mark(p, p.reads(v)...)
		}
		if v.rule != nil {
			l.markAnswers(v.rule)
		}
	}
}

func (l liveness) markAnswers(r *rule) {
	for _, x := range filtered(r.params, func(x ref) bool { return x.place == asQuestion }) {
		for _, p := range filtered(l.withEffects(), x.typ.question.answeredBy) {
			l.mark(p, vertex{slot: own(x.name), element: whole})
		}
	}
}

func (l liveness) hasRule(p *production, r *rule) bool { return l.vertices[p][calls(r)[0]] }

// uses reports whether a child surely uses an inherited attribute that is live somewhere.
// Beside a forward child nothing is kept or checked, so what is read of the child has to need it.
func (l liveness) uses(p *production, c *child, input slot) bool {
	if !p.besideForward(c) || l.pulling && c.pulled() {
		return true
	}
	if l.aside {
		return false
	}
	below := liveness{productions: l.productions, strict: l.strict, narrow: true, aside: true}.cleared()
	for _, a := range l.readOf(p, c) {
		below.attributes[a] = true
	}
	below.propagate()
	return below.attributes[p.attribute(input)]
}

// mayVisit reports whether an evaluator may go into a child.
func (l liveness) mayVisit(p *production, c *child) bool {
	return !p.besideForward(c) || l.pulling && c.pulled() || len(l.readOf(p, c)) > 0
}

// readOf returns the synthesized attributes of a child that are live in p.
func (l liveness) readOf(p *production, c *child) []*attribute {
	return filtered(c.nonterminal.attributes, func(a *attribute) bool {
		return !a.inherited && slices.ContainsFunc(vertices(of(c, a.name), c), func(v vertex) bool { return l.vertices[p][v] })
	})
}
