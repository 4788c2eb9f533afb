package lower

import (
	"slices"

	"aggen/gen/internal/ir"
	"aggen/grammar"
	"aggen/sched"
)

// Visits and tasks meet in the node's record. A visit demands what it reads of the
// tasks, and saves there what they read of it. The grammar's barriers see to it that
// a value is saved before any task can need it.

// demanded reports whether a value is computed by a task.
func (l *lowering) demanded(v *grammar.Value) bool { return l.plan == nil || v.OnDemand() }

// addRecords gives records to the nonterminals that compute something on demand,
// and to those above them.
func (l *lowering) addRecords() {
	var queue []*ir.Nonterminal
	parents := map[*grammar.Nonterminal][]*ir.Nonterminal{}
	for _, n := range l.Nonterminals {
		for _, p := range n.Productions {
			for _, c := range p.Children {
				parents[c.Of] = append(parents[c.Of], n)
			}
			for _, v := range p.Values {
				if v.Live && (l.demanded(v) || v.Attribute != nil && v.Attribute.OnDemand) {
					queue, l.Iterates = append(queue, n), l.Iterates || l.iterated(v)
				}
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if n := queue[0]; n.Own == nil {
			n.Own, queue = &ir.Var{}, append(queue, parents[n.Nonterminal]...)
		}
	}
	for _, n := range l.Nonterminals {
		if n.Own == nil {
			continue
		}
		n.Cells, n.Open = l.Names.Private(n.Name, "Cells"), l.Names.Members.Fresh("open"+ir.UpperFirst(ir.Bare(n.Name)))
		n.Own, l.MayFail = ir.NewVar(l.scopes[n].Fresh("cells"), "*"+n.Cells), true
		for _, v := range n.Visits {
			v.Context = append(slices.Clip(v.Context), n.Own)
		}
	}
}

// eagerReads returns the values that must be there before a rule runs.
func (l *lowering) eagerReads(r *grammar.Rule) []*grammar.Value {
	switch {
	case r.Kind == grammar.Publish:
		var reads []*grammar.Value
		if r.Unless != nil {
			reads = append(reads, r.Unless)
		}
		if !l.holdsPromises(r.Table) {
			reads = append(reads, r.Reads[0])
		}
		return reads
	case r.Kind != grammar.Call || r.Call.Deferred == nil:
		return r.Reads
	}
	var reads []*grammar.Value
	for i, v := range r.Call.Args {
		if v != nil && r.Call.Deferred[i] == "" {
			reads = append(reads, v)
		}
	}
	return reads
}

// await has a visit demand a value, if a task computes it.
func (b *builder) await(v *grammar.Value) {
	if !b.recording && b.demanded(v) {
		b.need(v, nil)
	}
}

func (b *builder) awaitReads(r *grammar.Rule) {
	// The steps of a chain read at other times than they stand in the loop.
	if b.recorder == nil || isChainStep(r) {
		return
	}
	cond := b.present(r.Guard)
	switch r.Kind {
	case grammar.Present, grammar.Item:
		cond = b.present(r.Child)
	case grammar.Gather, grammar.Tabulate:
		cond = b.collects(r)
	case grammar.Fold:
		for _, v := range r.Reads {
			if b.demanded(v) {
				b.prepare(operandChild(v))
			}
		}
	default:
	}
	b.when(cond, func() {
		for _, v := range b.eagerReads(r) {
			if b.demandsSlice(r, v) {
				b.needSlice(v)
			} else {
				b.await(v)
			}
		}
	})
}

func (b *builder) needSlice(v *grammar.Value) {
	c := b.recorder.copyOf(v, v.Type.Code)
	b.add(ir.Do(demandOf(ir.Demand{Task: c.task}, nil)))
	b.loop.slices[v] = c.value
}

// readSaved notes that a task reads a scheduled value. The plan leaves a value out if
// no demand can reach the tasks that read it. Should one do so all the same, that is
// an error rather than a zero.
func (r *recorder) readSaved(v *grammar.Value) {
	if r.planned == nil {
		r.planned = r.plannedValues()
	}
	held := r.varOf(v)
	if r.saved[v] = true; r.planned[v] || held == nil {
		return
	}
	r.record.Held = append(r.record.Held, held, r.flagOf(v))
	text := "no visit has computed " + v.Name + " of " + r.prod.Label() + ", which is a bug in aggen"
	r.add(ir.Do(r.Walk().Member("Walk.Fail").Run(ir.Std("errors", "New").Call(ir.String(text)))))
}

func (r *recorder) plannedValues() map[*grammar.Value]bool {
	planned := map[*grammar.Value]bool{}
	var note func(steps []sched.Step)
	note = func(steps []sched.Step) {
		for _, step := range steps {
			switch {
			case step.Rule != nil:
				for _, v := range step.Rule.Defines {
					planned[v] = true
				}
			case step.Loop != nil:
				note(step.Loop)
			default:
				for _, port := range r.nonterminals[step.Child.Of].Visits[step.Visit].Out {
					planned[r.values[occurrence{step.Child, port.Attribute}]] = true
				}
			}
		}
	}
	for k, v := range r.variant.Owner.Visits {
		note(r.plan.Sequences[r.prod][k])
		for _, port := range v.In {
			planned[r.values[occurrence{nil, port.Attribute}]] = true
		}
	}
	return planned
}

// save puts a scheduled value in the record, if a task reads it.
func (b *builder) save(v *grammar.Value) {
	r := b.recorder
	if r == nil || !r.saved[v] || b.varOf(v) == nil {
		return
	}
	b.set(b.varOf(v).Expr(), r.varOf(v))
	if flag := r.flags[v]; flag != nil {
		b.set(b.flagOf(v).Expr(), flag)
	}
}

// addCopies makes the tasks behind what scheduled rules hand out for later or take as slices.
// They must be known before the first visit is lowered, as they may read its values.
func (r *recorder) addCopies() {
	for _, rule := range r.prod.Rules {
		switch {
		case !rule.Live:
			continue
		case rule.Kind == grammar.Publish && r.holdsPromises(rule.Table) && r.variant.Pointer:
			r.copyOf(rule.Reads[0], rule.Table.Type.Code)
		case rule.Kind == grammar.Call:
			for i, t := range rule.Call.Deferred {
				if t != "" && r.demanded(rule.Call.Args[i]) {
					r.copyOf(rule.Call.Args[i], t)
				}
			}
		}
		for _, v := range r.eagerReads(rule) {
			if r.demanded(v) && r.demandsSlice(rule, v) {
				r.copyOf(v, v.Type.Code)
			}
		}
	}
}

// promise returns the means to demand a value later, as one of type t.
func (b *builder) promise(v *grammar.Value, t grammar.Code) *ir.Expr {
	c := b.recorder.copyOf(v, t)
	var index *ir.Expr
	if v.Each != nil {
		index = b.position()
	}
	return b.Support("NewPromise").Call(c.value.Expr().Address(), demandOf(ir.Demand{Task: c.task, Mode: ir.Later}, index))
}

// deferred returns the argument for a parameter of type func() T.
func (b *builder) deferred(v *grammar.Value, t grammar.Code, rule string) *ir.Expr {
	if b.demanded(v) {
		return b.promise(v, t).Member("Promise.Func").Call(b.Evaluator.Expr(), ir.String(rule))
	}
	if b.recording {
		b.need(v, nil)
	}
	return b.Support("Constant", t).Call(b.plain(v))
}
