// Package explain says why attributes are in the visits that they are in.
package explain

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"aggen/grammar"
	"aggen/internal/report/graph"
	"aggen/internal/report/schedule"
	"aggen/sched"
)

type explainer struct {
	graph.Builder
	grammar *grammar.Grammar
	out     strings.Builder
	holds   map[*grammar.Attribute]*hold
	graphs  map[*grammar.Production]*graph.Graph
	// needs holds what each eager attribute needs.
	needs map[*grammar.Attribute]map[*grammar.Attribute]bool
}

// Explain answers for a subject such as "Expr" or "Expr.Type". The plan is nil
// for a lazy evaluator. The only error is that the grammar has no such subject.
func Explain(g *grammar.Grammar, plan *sched.Plan, subject string, position func(grammar.Pos) string) (string, error) {
	n, attributes, err := find(g, subject)
	if err != nil {
		return "", err
	}
	e := &explainer{
		Builder: graph.Builder{Plan: plan, Position: position},
		grammar: g,
		holds:   map[*grammar.Attribute]*hold{},
		graphs:  map[*grammar.Production]*graph.Graph{},
		needs:   map[*grammar.Attribute]map[*grammar.Attribute]bool{},
	}
	if plan != nil {
		e.Analysis = sched.Analyze(g)
	}
	if attributes == nil {
		e.nonterminal(n)
	}
	for _, a := range attributes {
		e.attribute(a)
	}
	return e.out.String(), nil
}

func (e *explainer) paragraph(format string, args ...any) {
	if e.out.Len() > 0 {
		e.out.WriteString("\n")
	}
	e.line(0, format, args...)
}

func (e *explainer) line(depth int, format string, args ...any) {
	e.out.WriteString(strings.Repeat("\t", depth) + fmt.Sprintf(format, args...) + "\n")
}

func (e *explainer) visit(a *grammar.Attribute) int { return schedule.VisitOf(e.Plan, a) }

// earliest counts from 1, as visit does.
func (e *explainer) earliest(a *grammar.Attribute) int {
	index, _ := e.Analysis.Earliest(a)
	return index + 1
}

func (e *explainer) attribute(a *grammar.Attribute) {
	kind := "inherited"
	if a.Synthesized {
		kind = "synthesized"
	}
	if e.Plan == nil {
		e.paragraph("%s is %s. The evaluator is lazy, so it is computed on demand and in no visit.", a, kind)
	} else {
		e.paragraph("%s is %s, and is in visit %d of %d.", a, kind, e.visit(a), len(e.Plan.Visits[a.Of]))
	}
	if !a.Live {
		e.line(0, "Nothing needs it, so it is never computed.")
	}
	if e.Plan != nil {
		e.lateness(a, "It")
	}
	e.definitions(a)
}

// lateness says why a is in no earlier visit.
func (e *explainer) lateness(a *grammar.Attribute, called string) {
	switch earliest := e.earliest(a); {
	case e.visit(a) == 1:
	case earliest >= e.visit(a):
		e.paragraph("%s cannot be earlier:", called)
		e.forcing(a)
	case earliest > 1:
		e.paragraph("%s cannot be earlier than visit %d:", called, earliest)
		e.forcing(a)
		fallthrough
	default:
		e.choice(a)
	}
}

// forcing lists the chain that keeps a from earlier visits, first cause first.
func (e *explainer) forcing(a *grammar.Attribute) {
	_, chain := e.Analysis.Earliest(a)
	for i := 1; i < len(chain); i++ {
		e.dependency(chain[i-1], chain[i], e.earliest(chain[i]))
	}
}

func (e *explainer) dependency(before, after *grammar.Attribute, visit int) {
	if before.Synthesized && !after.Synthesized {
		e.line(1, "%s needs %s, so it has to wait for visit %d", after.Name, before.Name, visit)
	} else {
		e.line(1, "%s needs %s", after.Name, before.Name)
	}
	for _, link := range e.Analysis.Why(before, after) {
		note := link.Note()
		e.line(2, "%s: %s", e.Position(note.Pos), note.Message)
	}
}

func (e *explainer) definitions(a *grammar.Attribute) {
	e.paragraph("It is defined by:")
	if !a.Synthesized && a.Of.Root {
		e.line(1, "the caller of the entry point for %s", a.Of.Name)
	}
	for p, v := range e.definitionsOf(a) {
		e.definition(p, v.Def)
	}
}

// definitionsOf yields the values of a that productions define.
func (e *explainer) definitionsOf(a *grammar.Attribute) iter.Seq2[*grammar.Production, *grammar.Value] {
	return func(yield func(*grammar.Production, *grammar.Value) bool) {
		for _, n := range e.grammar.Nonterminals {
			for _, p := range n.Productions {
				for _, v := range p.Values {
					if v.Attribute == a && v.Def != nil && !yield(p, v) {
						return
					}
				}
			}
		}
	}
}

// definition lists a rule, and below an inferred one the written ones that
// feed it: additions to a fold, the start of a chain.
func (e *explainer) definition(p *grammar.Production, r *grammar.Rule) {
	e.line(1, "%s: in %s, %s", e.Position(r.Pos), p, schedule.NewRule(r))
	for _, v := range r.Sources() {
		if r.Kind != grammar.Call && v.Attribute == nil {
			e.line(2, "%s: %s", e.Position(v.Def.Pos), schedule.NewRule(v.Def))
		}
	}
}

func declared(attributes []*grammar.Attribute) []*grammar.Attribute {
	return slices.DeleteFunc(slices.Clone(attributes), (*grammar.Attribute).Hidden)
}
