package sched

import (
	"errors"
	"fmt"
	"slices"

	"aggen/grammar"
)

// verify checks a plan against its grammar by acting it out. It deliberately
// uses nothing of the code that makes plans.
func verify(plan *Plan) error {
	visitOf := map[*grammar.Attribute]int{}
	for _, n := range plan.Grammar.Nonterminals {
		if err := verifyInterface(n, plan.Visits[n], visitOf); err != nil {
			return fmt.Errorf("visits of %s: %w", n.Name, err)
		}
	}
	for _, o := range plan.Grammar.Orders {
		before, after := visitOf[o.Before], visitOf[o.After]
		if before > after || before == after && o.Before.Synthesized && !o.After.Synthesized {
			return fmt.Errorf("%s comes before %s, against //ag:order", o.After, o.Before)
		}
	}
	for _, n := range plan.Grammar.Nonterminals {
		for _, p := range n.Productions {
			if err := rehearse(plan, visitOf, p); err != nil {
				return fmt.Errorf("visit sequence of %s: %w", p, err)
			}
		}
	}
	return nil
}

func verifyInterface(n *grammar.Nonterminal, visits []Visit, visitOf map[*grammar.Attribute]int) error {
	for k, v := range visits {
		if len(v.Syn) == 0 && (k < len(visits)-1 || len(v.Inh) == 0) {
			return fmt.Errorf("visit %d gives nothing", k+1)
		}
		for i, a := range slices.Concat(v.Inh, v.Syn) {
			if _, twice := visitOf[a]; twice || a.Of != n || a.Synthesized != (i >= len(v.Inh)) {
				return fmt.Errorf("%s is out of place in visit %d", a, k+1)
			}
			if a.Hidden() && k+1 < len(visits) && len(visits[k+1].Syn) > 0 {
				return fmt.Errorf("%s is not in the last visit", a)
			}
			visitOf[a] = k
		}
	}
	for _, a := range n.Attributes {
		if _, ok := visitOf[a]; !ok {
			return fmt.Errorf("%s is in no visit", a)
		}
	}
	return nil
}

// A rehearsal follows the steps of one production, and notes what is known.
type rehearsal struct {
	plan    *Plan
	visitOf map[*grammar.Attribute]int
	prod    *grammar.Production
	// visit is the current visit to the node.
	visit  int
	ran    map[*grammar.Rule]bool
	visits map[*grammar.Child]int
}

func rehearse(plan *Plan, visitOf map[*grammar.Attribute]int, p *grammar.Production) error {
	r := &rehearsal{plan, visitOf, p, 0, map[*grammar.Rule]bool{}, map[*grammar.Child]int{}}
	if got, want := len(plan.Sequences[p]), plan.Made(p.Of); got != want {
		return fmt.Errorf("%d visits instead of %d", got, want)
	}
	for k, steps := range plan.Sequences[p] {
		r.visit = k
		for _, s := range steps {
			if err := r.step(s); err != nil {
				return err
			}
		}
		if err := r.outputs(nil, k, r.known); err != nil {
			return err
		}
	}
	return nil
}

func (r *rehearsal) known(v *grammar.Value) bool {
	switch {
	case v.Def != nil:
		return r.ran[v.Def]
	case v.Child != nil:
		return r.visitOf[v.Attribute] < r.visits[v.Child]
	}
	return r.visitOf[v.Attribute] <= r.visit
}

// outputs checks what the production owes to visit k of a child, or of the node.
func (r *rehearsal) outputs(c *grammar.Child, k int, known func(*grammar.Value) bool) error {
	for _, v := range r.prod.Values {
		if v.Child == c && v.Def != nil && v.Attribute != nil && v.Attribute.Live && r.visitOf[v.Attribute] == k && !known(v) {
			return fmt.Errorf("%s is not ready for visit %d", v.Name, k+1)
		}
	}
	return nil
}

func (r *rehearsal) step(s Step) error {
	if s.Loop == nil {
		return r.act(s, nil, r.known)
	}
	if s.Child == nil || s.Child.List == grammar.Single {
		return errors.New("a loop runs over no list")
	}
	// What a loop makes of all elements is known only after it.
	unfinished := map[*grammar.Rule]bool{}
	known := func(v *grammar.Value) bool { return r.known(v) && (v.Each != nil || !unfinished[v.Def]) }
	for _, inner := range s.Loop {
		if err := r.act(inner, s.Child, known); err != nil {
			return err
		}
		if inner.Rule != nil {
			unfinished[inner.Rule] = true
		}
	}
	for _, inner := range s.Loop {
		if err := r.carried(inner.Rule, s.Reverse); err != nil {
			return err
		}
	}
	return nil
}

// carried checks, at the end of a loop, what a rule takes from one element to
// the next.
func (r *rehearsal) carried(rule *grammar.Rule, reverse bool) error {
	if rule == nil {
		return nil
	}
	switch rule.Kind {
	case grammar.Thread, grammar.Last:
		if !r.known(rule.Reads[0]) {
			return fmt.Errorf("%s of the element before is not ready", rule.Reads[0].Name)
		}
		if reverse != rule.Reverse() {
			return fmt.Errorf("a loop runs against the chain of %s", rule.Reads[0].Name)
		}
	case grammar.Reduce:
		if reverse && rule.Defines[0].Folded().Role != grammar.Stores {
			return fmt.Errorf("%s is folded backwards", rule.Reads[0].Name)
		}
	}
	return nil
}

// act runs a rule or visits a child, in a loop over the list if there is one.
func (r *rehearsal) act(s Step, list *grammar.Child, known func(*grammar.Value) bool) error {
	if rule := s.Rule; rule != nil {
		if r.ran[rule] || rule.Each != list || !slices.Contains(r.prod.Rules, rule) {
			return fmt.Errorf("%s is repeated or out of place", rule.Name())
		}
		for i, v := range rule.Reads {
			if fromElementBefore := rule.Kind == grammar.Thread && i == 0; !fromElementBefore && !known(v) {
				return fmt.Errorf("%s runs before %s is ready", rule.Name(), v.Name)
			}
		}
		r.ran[rule] = true
		return nil
	}
	c := s.Child
	if s.Loop != nil || !slices.Contains(r.prod.Children, c) {
		return errors.New("a step is neither a rule nor a visit")
	}
	inPlace := c == list || list == nil && c.List == grammar.Single
	if !inPlace || s.Visit != r.visits[c] || s.Visit >= r.plan.Made(c.Of) {
		return fmt.Errorf("visit %d to %s is out of place", s.Visit+1, c.Name)
	}
	if err := r.outputs(c, s.Visit, known); err != nil {
		return err
	}
	r.visits[c]++
	return nil
}
