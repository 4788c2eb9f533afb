package sched

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"aggen/grammar"
)

func TestVerifierNamesDamage(t *testing.T) {
	// Each case gets the visits of Tree and the steps of Fork's last visit.
	type parts struct {
		plan   *Plan
		visits []Visit
		steps  *[]Step
		loop   *Step
	}
	for want, damage := range map[string]func(parts){
		"is in no visit":     func(p parts) { p.visits[1].Inh = p.visits[1].Inh[1:] },
		"is out of place in": func(p parts) { p.visits[0].Inh = append(p.visits[0].Inh, p.visits[1].Inh[0]) },
		"gives nothing":      func(p parts) { p.visits[0].Syn = nil },
		"is not ready for":   func(p parts) { *p.steps = nil },
		"repeated or out":    func(p parts) { *p.steps = append(*p.steps, (*p.steps)[len(*p.steps)-1]) },
		"against the chain":  func(p parts) { p.loop.Reverse = true },
		"runs over no list":  func(p parts) { p.loop.Child = nil },
		"neither a rule nor": func(p parts) { *p.steps = append(*p.steps, Step{}) },
		"visits instead of":  func(p parts) { clear(p.plan.Sequences) },
		"against //ag:order": func(p parts) {
			p.plan.Grammar.Orders = []grammar.Order{{Before: p.visits[1].Syn[0], After: p.visits[1].Inh[0]}}
		},
		"to Kids is out of place": func(p parts) {
			p.loop.Loop[slices.IndexFunc(p.loop.Loop, func(s Step) bool { return s.Rule == nil })].Visit--
		},
	} {
		g := fromSource(t, repmin)
		plan, err := Schedule(t.Context(), g, Options{Late: true})
		if err != nil {
			t.Fatal(err)
		}
		tree := g.Nonterminals[1]
		steps := &plan.Sequences[tree.Productions[0]][1]
		damage(parts{plan, plan.Visits[tree], steps, &(*steps)[slices.IndexFunc(*steps, func(s Step) bool { return s.Loop != nil })]})
		if err := verify(plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// A sequence holds only what is needed, so no step can go; and a step cannot
// come before the rules whose results it reads.
func TestVerifierRejectsRandomDamage(t *testing.T) {
	t.Parallel()
	damaged := 0
	for seed := range uint64(300) {
		g := fromSource(t, string(newRandomSource(rand.New(rand.NewPCG(seed, 3)))))
		plan, err := Schedule(t.Context(), g, Options{})
		if err != nil {
			continue
		}
		for _, steps := range stepLists(plan) {
			intact := *steps
			for i := range intact {
				for how, broken := range damagesAt(intact, i) {
					if *steps, damaged = broken, damaged+1; verify(plan) == nil {
						t.Errorf("seed %d: step %d was %s, unnoticed", seed, i, how)
					}
				}
			}
			*steps = intact
		}
	}
	if damaged < 1000 {
		t.Errorf("only %d plans were damaged", damaged)
	}
}

func stepLists(plan *Plan) []*[]Step {
	var lists []*[]Step
	for _, visits := range plan.Sequences {
		for k := range visits {
			lists = append(lists, &visits[k])
			for i := range visits[k] {
				lists = append(lists, &visits[k][i].Loop)
			}
		}
	}
	return lists
}

func damagesAt(steps []Step, i int) map[string][]Step {
	without := slices.Delete(slices.Clone(steps), i, i+1)
	damages := map[string][]Step{"dropped": without, "repeated": slices.Insert(slices.Clone(steps), i, steps[i])}
	if r := steps[i].Rule; r != nil && r.Kind != grammar.Thread {
		for j, earlier := range steps[:i] {
			if slices.ContainsFunc(r.Reads, func(v *grammar.Value) bool { return v.Def != nil && v.Def == earlier.Rule }) {
				damages["hoisted"] = slices.Insert(slices.Clone(without), j, steps[i])
			}
		}
	}
	return damages
}
