package lower

import (
	"aggen/gen/internal/ir"
	"aggen/grammar"
)

func demandOf(d ir.Demand, index *ir.Expr) *ir.Expr {
	x := &ir.Expr{Op: ir.OpDemand, Demand: &d, Effect: d.Mode == ir.Now}
	if index != nil {
		x.Args = []*ir.Expr{index}
	}
	return x
}

// need demands a value, for a task or a visit. For a list's, the index is that of
// the element, and nil stands for the loop's own.
func (b *builder) need(v *grammar.Value, index *ir.Expr) {
	r := b.recorder
	for r.exports[v] == nil && b.renames(v.Def) {
		v = v.Def.Reads[0]
	}
	if v.Each == nil {
		index = nil
	} else if index == nil {
		index = b.position()
	}
	var d ir.Demand
	switch {
	case v.Def != nil && v.Def.Kind == grammar.Lookup:
		return
	case !b.demanded(v):
		r.readSaved(v)
		return
	case r.exports[v] != nil:
		d.Task = r.exports[v]
	case b.iterated(v):
		d.Task = r.settles[v]
	case v.Def == nil:
		if d.Cell = (ir.Cell{Child: v.Child, Port: b.ports[v.Attribute][0]}); v.Each == nil && !onlyIfThere(v) {
			b.add(r.opening(v.Child)...)
		}
	case isLazyCondition(v):
		// A lazy rule's condition counts only if something else has run it, and
		// nothing may be able to.
		r.record.Held = append(r.record.Held, r.varOf(v))
		return
	default:
		d.Task = r.tasks[v.Def]
	}
	b.add(ir.Do(demandOf(d, index)))
}

func isLazyCondition(v *grammar.Value) bool {
	return v.Def != nil && v.Def.Lazy && v.Def.Condition() == v
}

// onlyIfThere reports whether v is the conditions of a child that is computed
// lazily, or that of a lazy rule for each of its elements. Nothing has failed in or
// for a child that nothing has needed.
func onlyIfThere(v *grammar.Value) bool {
	c := v.Child
	if isLazyCondition(v) {
		c = v.Each
	} else if v.Attribute == nil || v.Attribute.Role != grammar.Conditions {
		return false
	}
	return c != nil && c.Source != nil && c.Source.Def.Lazy
}

// opening returns the demand that a child be there, if it is computed.
func (r *recorder) opening(c *grammar.Child) []*ir.Stmt {
	if t := r.opens[c]; t != nil {
		return []*ir.Stmt{ir.Do(demandOf(ir.Demand{Task: t}, nil))}
	}
	return nil
}

func (r *recorder) needChild(c *grammar.Child) { r.add(r.opening(c)...) }

// within fills a task that is for each element of c, or for the node if c is nil.
func (r *recorder) within(t *ir.Task, c *grammar.Child, fill func()) {
	outer := r.loop
	if r.loop = nil; c != nil {
		r.loop = r.newLoop()
		t.Each, t.Index = c, r.loop.index
	}
	t.Stmts = r.block(fill)
	r.loop = outer
}

// perElement returns the list for whose every element a rule has a task, or nil.
func perElement(rule *grammar.Rule) *grammar.Child {
	if kind := rule.Kind; kind == grammar.Reduce || kind == grammar.Gather || kind == grammar.Tabulate || kind == grammar.Last {
		return nil
	}
	return rule.Each
}

// fill adds the statements of a rule's task. They test the shape of the tree before
// they demand anything, so that no task needs more than it reads.
func (r *recorder) fill(rule *grammar.Rule) {
	switch rule.Kind {
	case grammar.Reduce, grammar.Gather, grammar.Tabulate:
		r.summary(rule)
	case grammar.Last:
		r.last(rule)
	case grammar.Thread:
		follows, step := r.position().Binary(">", ir.Int(0)), "-"
		if rule.Reverse() {
			follows, step = r.position().Binary("+", ir.Int(1)).Binary("<", r.length(rule.Each)), "+"
		}
		r.choose(rule, follows, r.position().Binary(step, ir.Int(1)))
	case grammar.Pass:
		r.needChild(rule.Child)
		r.choose(rule, r.present(rule.Child), nil)
	default:
		r.compute(rule)
	}
}

func (r *recorder) compute(rule *grammar.Rule) {
	r.needChild(rule.Child)
	r.when(ir.Join("&&", r.present(rule.Guard), r.present(rule.Child)), func() {
		for _, v := range r.eagerReads(rule) {
			if r.demandsSlice(rule, v) {
				r.needSlice(v)
				continue
			}
			if r.need(v, nil); rule.Kind == grammar.Fold && !r.demanded(v) {
				// The fold may have to look at the child of a value that a visit saved.
				r.needChild(operandChild(v))
			}
		}
	})
	stmts := r.block(func() { r.rule(rule) })
	if r.loop != nil {
		r.add(r.loop.before...)
	}
	r.add(stmts...)
}

// operandChild returns the child that an operand of a fold comes from, or nil.
func operandChild(v *grammar.Value) *grammar.Child {
	if v.Def != nil && (v.Def.Kind == grammar.Reduce || v.Def.Kind == grammar.Gather) {
		return v.Def.Each
	}
	return v.Child
}

type copyKey struct {
	value *grammar.Value
	typ   grammar.Code
}

// A copied is a value as the user's code takes it, with a task of its own.
type copied struct {
	task  *ir.Task
	value *ir.Var
}

func (r *recorder) copyOf(v *grammar.Value, t grammar.Code) copied {
	key := copyKey{v, t}
	if _, ok := r.copies[key]; !ok {
		// A value that only renames another may have no other task to name it on a cycle.
		label := ""
		if r.demanded(v) && r.renames(v.Def) {
			label = r.valueLabel(v)
		}
		c := copied{r.newTask(label), r.newVar(v.Hint+"Copy", &ir.Type{Code: t, Size: v.Type.Size}, v.Each)}
		r.within(c.task, v.Each, func() {
			r.need(v, nil)
			r.start(r.plain(v), v.Type.Code, c.value)
		})
		r.copies[key] = c
	}
	return r.copies[key]
}

// summary needs every element.
func (r *recorder) summary(rule *grammar.Rule) {
	from := rule.Reads[0]
	need := func() { r.when(r.collects(rule), func() { r.need(from, nil) }) }
	var there *ir.Expr
	if onlyIfThere(from) {
		there = demandOf(ir.Demand{Task: r.opens[rule.Each], Mode: ir.Done}, nil)
	} else {
		r.needChild(rule.Each)
	}
	r.when(there, func() {
		if r.Iterates {
			// A demand may lead to this very task, which must not find a total half made.
			r.each(rule.Each, false, need)
			need = func() {}
		}
		r.each(rule.Each, false, func() {
			need()
			r.rule(rule)
		})
	})
}

func (r *recorder) last(rule *grammar.Rule) {
	c := rule.Each
	r.needChild(c)
	if c.List == grammar.Array && c.Len == 0 {
		// The index of its last element would be a negative constant.
		r.need(rule.Reads[1], nil)
		r.startFrom(rule.Reads[1], r.varOf(rule.Defines[0]))
		return
	}
	index := r.length(c).Binary("-", ir.Int(1))
	if rule.Reverse() {
		index = ir.Int(0)
	}
	r.choose(rule, r.length(c).Binary(">", ir.Int(0)), index)
}

// choose defines a value as a rule's first read, at the given index, if the
// condition holds, and else as its second.
func (r *recorder) choose(rule *grammar.Rule, cond, index *ir.Expr) {
	result := r.varOf(rule.Defines[0])
	take := func(v *grammar.Value, index *ir.Expr) {
		r.need(v, index)
		held := r.varOf(v)
		value := held.Expr()
		if index != nil && held.Each != nil {
			value = &ir.Expr{Op: ir.OpElement, Var: held, Args: []*ir.Expr{index}}
		}
		r.set(r.Reshape(value, held.Type, nil), result)
	}
	// With a condition and no value, a task that runs again keeps what it had.
	r.defineIf(ir.Bool(false), nil, result)
	if cond == nil {
		take(rule.Reads[0], index)
	} else {
		r.either(cond, func() { take(rule.Reads[0], index) }, func() { take(rule.Reads[1], nil) })
	}
}

// export fills a task that copies a value to the cell of its attribute.
func (r *recorder) export(t *ir.Task) {
	c, a := t.Fills.Child, t.Fills.Port.Attribute
	r.within(t, listOrNil(c), func() {
		v := r.values[occurrence{c, a}]
		if r.exports[v] != nil {
			v = v.Def.Reads[0]
		}
		r.need(v, nil)
		for _, port := range r.ports[a] {
			if port.Var != nil {
				v := r.newVar(port.Var.Name, port.Var.Type, listOrNil(c))
				r.record.Cells[v] = ir.Cell{Child: c, Port: port}
				r.define(r.output(c, port), v)
			}
		}
	})
}
