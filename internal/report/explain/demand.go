package explain

import (
	"cmp"
	"slices"
	"strings"

	"aggen/grammar"
	"aggen/internal/report/prose"
	"aggen/internal/report/schedule"
	"aggen/sched"
)

// whyOnDemand gives the reason, with a line for each rule on its path or cycle.
func (e *explainer) whyOnDemand(a *grammar.Attribute) {
	why, path, local := a.Why, a.Why.Path, false
	asks := func(o grammar.Occurrence) bool { return o.Value.Def != nil && o.Value.Def.Kind == grammar.Lookup }
	if why.Cycle && !slices.ContainsFunc(path, asks) {
		if cycle := localCycle(e.grammar, a); cycle != nil {
			path, local = cycle, true
		}
	}
	if !slices.ContainsFunc(path, func(o grammar.Occurrence) bool { return o.Value.Def != nil }) {
		e.paragraph("It is evaluated on demand, since %s.", why.Text)
		return
	}
	e.paragraph("It is evaluated on demand, since %s:", why.Text)
	for i, o := range path {
		p, v, next := o.Production, o.Value, path[(i+1)%len(path)].Value
		switch r := v.Def; {
		case r == nil && local:
			e.line(1, "%s: in %s, %s needs %s (through the subtree)", e.Position(v.Child.Pos), p, v.Name, next.Name)
		case r == nil:
		case asks(o):
			e.line(1, "%s: in %s, %s gives %s of another node", e.Position(r.Pos), p, v.Name, r.Table.Name)
		case slices.Contains(r.Sources(), next):
			e.line(1, "%s: in %s, %s needs %s (%s)", e.Position(r.Pos), p, v.Name, next.Name, r.Name())
		default:
			e.rule(p, schedule.Definition(v), false)
		}
	}
}

// tables returns those that hold a.
func (e *explainer) tables(a *grammar.Attribute) []*grammar.Table {
	var tables []*grammar.Table
	for _, p := range a.Of.Productions {
		for _, r := range p.Rules {
			if r.Kind == grammar.Publish && r.Live && r.Reads[0].Attribute == a && !slices.Contains(tables, r.Table) {
				tables = append(tables, r.Table)
			}
		}
	}
	return tables
}

// askers says who reads a of other nodes: rules, and the caller.
func (e *explainer) askers(a *grammar.Attribute) {
	tables := e.tables(a)
	var listed []*grammar.Rule
	for _, n := range e.grammar.Nonterminals {
		for _, p := range schedule.Productions(n) {
			for _, r := range p.Rules {
				if r.Kind != grammar.Lookup || !slices.Contains(tables, r.Table) || slices.Contains(listed, r.Asker) {
					continue
				}
				if listed = append(listed, r.Asker); len(listed) == 1 {
					e.paragraph("It is asked about by:")
				}
				e.rule(p, r.Asker, true)
			}
		}
	}
	if a.Keep {
		e.paragraph("It is kept for the caller, who asks with %sOf.", a.Name)
	}
}

// nameOf returns what a chain of reasons calls an attribute, which may be a barrier.
func nameOf(a *grammar.Attribute) string { return cmp.Or(a.Purpose, a.Name) }

func sentenceStart(a *grammar.Attribute) string {
	if a.Purpose == "" {
		return a.Name
	}
	return strings.ToUpper(a.Purpose[:1]) + a.Purpose[1:]
}

// preparations completes the line of a visit that questions or demands wait for.
func preparations(v sched.Visit) string {
	var purposes []string
	for _, a := range v.Syn {
		if a.Role == grammar.Input {
			return "; pulls all children that are functions or sequences"
		}
		if a.Role == grammar.Barrier && a.Live && !slices.Contains(purposes, a.Purpose) {
			purposes = append(purposes, a.Purpose)
		}
	}
	if purposes == nil {
		return ""
	}
	return "; prepares for " + prose.List(purposes)
}

// hiddenWork names what the hidden attributes of a visit stand for. With references or
// demands, the stores also run the rules that ask or demand, and fill in what is kept.
func (e *explainer) hiddenWork(v sched.Visit) string {
	isWork := func(a *grammar.Attribute) bool { return a.Role == grammar.Conditions || a.Role == grammar.Stores }
	if !slices.ContainsFunc(v.Syn, isWork) {
		return "values that later demands read"
	}
	work := []string{"conditions", "stored fields"}
	if slices.ContainsFunc(e.grammar.Tables, func(t *grammar.Table) bool { return t.Keep }) {
		work = append(work, "kept values")
	}
	for _, n := range e.grammar.Nonterminals {
		for _, p := range n.Productions {
			if slices.ContainsFunc(p.Rules, func(r *grammar.Rule) bool { return r.Kind == grammar.Force && r.Live }) {
				return prose.List(append(work, "rules that make questions or demands"))
			}
		}
	}
	return prose.List(work)
}
