package parse

import (
	"go/types"
	"slices"

	"aggen/grammar"
)

// An application is a function as one production sees it.
type application struct {
	candidate
	in *production
	// results and params are the meanings of the names here.
	results, params []reading
	// kept tells of each result that no other rule overrides it.
	kept []bool
	// each is the list whose index it takes.
	each    *symbol
	applies bool
	rule    *grammar.Rule
}

// A claim is a result's bid to define a value, or to add to one.
type claim struct {
	*application
	index int
}

func (c claim) variable() *variable { return c.function.results[c.index] }

// chooseRules decides which functions apply, and which of their results count.
func (p *production) chooseRules(candidates []candidate) {
	for _, c := range candidates {
		a := &application{candidate: c, in: p, kept: make([]bool, len(c.results))}
		c.applications = append(c.applications, a)
		if c.broken {
			p.doubtful = true
			continue
		}
		p.applications = append(p.applications, a)
		p.stakeClaims(a)
	}
	for _, s := range p.symbols() {
		for _, v := range s.values {
			p.settle(v)
		}
	}
	for _, a := range p.applications {
		p.resolveParams(a)
	}
	p.settleLocals()
}

func (p *production) stakeClaims(a *application) {
	for i, v := range a.function.results {
		r := p.resolve(v)
		a.results = append(a.results, r)
		switch c := (claim{a, i}); {
		case r.kind == aLocal:
			p.offered[r.key] = append(p.offered[r.key], c)
		case r.kind == anAddition:
			r.value.additions = append(r.value.additions, c)
		case r.kind == anAttribute && r.value.isOutput():
			r.value.claims = append(r.value.claims, c)
		case r.kind == anAttribute:
			p.refuseInput(a, v, r.value)
		}
	}
	if v := a.condition; v != nil && v.name == "err" && p.own.value("err") != nil {
		p.errorf(v.pos, "err is ambiguous in %s: it could be a condition (write _) or the node's own %s (write ownErr)", p.node.name, p.own.value("err").Name)
		p.own.value("err").excused = true
	}
}

func (p *production) refuseInput(a *application, v *variable, input *value) {
	v.faulty = true
	if d := input.attr.decl; input.attr.twin == nil && d.use == nil && !d.tag.self && (d.misdefined == nil || v.pos < d.misdefined.pos) {
		d.misdefined = v
	}
	if input.attr.twin != nil {
		twin := input.twin()
		twin.excused = true
		p.errorf(v.pos, "rule %s defines %s, which is an input of %s; did you mean %s?", a.Label, input.Name, p.node.name, twin.Hint)
	} else if input.Child == nil {
		p.errorf(v.pos, "rule %s defines %s, which is inherited: the parent of %s defines it; take it as a parameter, or define a child's", a.Label, input.Name, p.node.name)
	} else {
		p.errorf(v.pos, "rule %s defines %s, which is synthesized: the child defines it; take it as a parameter", a.Label, input.Name)
	}
}

// winner returns the claim that overrides all others, and reports a tie.
func (p *production) winner(claims []claim, what string) claim {
	best := slices.DeleteFunc(slices.Clone(claims), func(c claim) bool {
		return slices.ContainsFunc(claims, func(d claim) bool { return d.overrides(c.candidate) })
	})
	slices.SortStableFunc(best, func(c, d claim) int { return int(c.variable().pos - d.variable().pos) })
	first := best[0]
	for _, c := range best[1:] {
		advice := "remove one"
		if c.depth() > 0 || c.isDefault() && !types.Identical(c.node, first.node) {
			advice = "neither takes precedence, so give " + p.node.name + " a rule of its own"
		}
		d := p.errorf(c.variable().pos, "%s is defined twice in %s, by rules %s and %s; %s", what, p.node.name, first.Label, c.Label, advice)
		p.note(d, first.variable().pos, "the other definition")
	}
	return first
}

// settle picks the rule for an attribute, or else admits the additions to it.
func (p *production) settle(v *value) {
	if len(v.claims) == 0 {
		for _, c := range v.additions {
			c.kept[c.index], c.applies = true, true
		}
		return
	}
	w := p.winner(v.claims, v.Name)
	w.kept[w.index], w.applies, v.writer = true, true, w.application
	for _, c := range v.additions {
		if !w.overrides(c.candidate) {
			d := p.errorf(c.variable().pos, "rule %s adds to %s in %s, but rule %s replaces the fold; make both additions, or merge them", c.Label, v.Name, p.node.name, w.Label)
			p.note(d, w.variable().pos, "the result that replaces the fold")
		}
	}
}

func (p *production) resolveParams(a *application) {
	for _, v := range a.function.params {
		r := p.resolve(v)
		a.params = append(a.params, r)
		switch {
		case r.kind == aLocal:
			for _, c := range p.offered[r.key] {
				c.variable().read = true
			}
		case r.kind == anIndex && a.each != nil && a.each != r.list:
			p.errorf(v.pos, "rule %s takes the indexes of both %s and %s; a rule can run over one list only", a.Label, a.each.Name, r.list.Name)
		case r.kind == anIndex:
			a.each = r.list
		}
	}
}

// settleLocals decides on the rules that no attribute calls for: conditions,
// and those that define locals. They apply where their inputs exist, and an
// input may be the local of another such rule.
func (p *production) settleLocals() {
	possible := map[*application]bool{}
	for _, a := range p.applications {
		definesLocal := slices.ContainsFunc(a.results, func(r reading) bool { return r.kind == aLocal })
		possible[a] = a.applies || definesLocal || len(a.results) == 0
	}
	claimsOn := func(key string) []claim {
		return slices.DeleteFunc(slices.Clone(p.offered[key]), func(c claim) bool { return !possible[c.application] })
	}
	absent := func(r reading) bool { return r.kind == nothing || r.kind == aLocal && len(claimsOn(r.key)) == 0 }
	for changed := true; changed; {
		changed = false
		for _, a := range p.applications {
			if possible[a] && !a.applies && slices.ContainsFunc(a.params, absent) {
				possible[a], changed = false, true
			}
		}
	}
	for _, a := range p.applications {
		if !possible[a] {
			continue
		}
		a.applies = a.applies || len(a.results) == 0
		for i, r := range a.results {
			if r.kind == aLocal && p.winner(claimsOn(r.key), "local "+r.local) == (claim{a, i}) {
				a.kept[i], a.applies = true, true
			}
		}
	}
}
