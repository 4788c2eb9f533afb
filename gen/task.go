package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/ident"
)

// rule defines the tasks of a rule. What depends on the shape of the tree is
// decided here, so that no task needs more than it reads.
func (l *lazy) rule(b *body, r *grammar.Rule) {
	switch r.Kind {
	case grammar.Reduce, grammar.Gather:
		l.summary(b, r)
	case grammar.Last:
		if r.Each.List == grammar.Array && r.Each.Len == 0 {
			// The index of its last element would be a negative constant.
			l.forward(b, r.Defines[0], b.slotOf(r.Reads[1]), b.position)
			return
		}
		last := func() jen.Code { return b.length(r.Each).Op("-").Lit(1) }
		if r.Reverse() {
			last = func() jen.Code { return jen.Lit(0) }
		}
		l.chain(b, r, b.length(r.Each).Op(">").Lit(0), last)
	case grammar.Thread:
		l.forEach(b, r.Each, func() {
			follows, step := jen.Add(b.position()).Op(">").Lit(0), "-"
			if r.Reverse() {
				follows, step = jen.Add(b.position()).Op("+").Lit(1).Op("<").Add(b.length(r.Each)), "+"
			}
			l.chain(b, r, follows, func() jen.Code { return jen.Add(b.position()).Op(step).Lit(1) })
		})
	case grammar.Pass:
		l.forEach(b, r.Each, func() { l.chain(b, r, b.present(r.Child), b.position) })
	case grammar.Present:
		l.forEach(b, r.Each, func() {
			b.when(b.present(r.Child), func() { l.forward(b, r.Defines[0], b.slotOf(r.Reads[0]), b.position) })
		})
	default:
		flat := l.flatten(b, r)
		l.forEach(b, r.Each, func() {
			if b.loop != nil {
				b.loop.flat = flat
			}
			b.when(b.present(r.Guard), func() { l.computation(b, r, flat) })
		})
	}
}

// chain defines a value as a rule's first read, if the condition holds, and
// else as its second.
func (l *lazy) chain(b *body, r *grammar.Rule, condition *jen.Statement, index func() jen.Code) {
	first := func() { l.forward(b, r.Defines[0], b.slotOf(r.Reads[0]), index) }
	if condition == nil {
		first()
	} else {
		b.either(condition, first, func() { l.forward(b, r.Defines[0], b.slotOf(r.Reads[1]), b.position) })
	}
}

func (l *lazy) forward(b *body, to *grammar.Value, from *slot, index func() jen.Code) {
	s := b.slotOf(to)
	l.copyCell(b, l.label(b, to), l.cell(b, s), s.holding, from, index)
}

// export passes a value to the cell of its attribute, unless it lives there.
func (l *lazy) export(b *body, v *grammar.Value) {
	at, s := occurrence{v.Child, v.Attribute}, b.slotOf(v)
	if home, ok := l.homes[s]; !ok || home != at {
		l.forEach(b, v.Child, func() {
			l.copyCell(b, l.label(b, v), l.home(b, at, b.position), l.holdingOf(v.Attribute), s, b.position)
		})
	}
}

func (l *lazy) copyCell(b *body, label jen.Code, to *jen.Statement, h holding, from *slot, index func() jen.Code) {
	from.read = true
	source := l.cellAt(b, from, index)
	if h.list == from.list && l.storedAs(h) == l.storedAs(from.holding) {
		b.add(to.Dot("Copy").Call(label, jen.Op("&").Add(source)))
		return
	}
	assign := jen.Add(to).Dot("value").Op("=").Add(l.reshape(jen.Add(source).Dot("value"), from.holding, h))
	b.add(l.define(jen.Add(to).Dot("task"), label, []jen.Code{taskOf(source)}, []jen.Code{assign}))
}

func taskOf(cell jen.Code) jen.Code { return jen.Op("&").Add(cell).Dot("task") }

func (l *lazy) define(task *jen.Statement, label jen.Code, needs, statements []jen.Code) jen.Code {
	list, run := l.builtin("nil"), l.builtin("nil")
	if len(needs) > 0 {
		list = jen.Index().Op("*").Add(l.support("Task")).Values(needs...)
	}
	if len(statements) > 0 {
		run = thunk(statements...)
	}
	return task.Dot("Define").Call(label, list, run)
}

// thunk leaves it to gofmt whether a lone statement gets a line of its own.
func thunk(statements ...jen.Code) *jen.Statement {
	if len(statements) == 1 {
		return jen.Func().Params().Op("{").Add(statements[0]).Op("}")
	}
	return jen.Func().Params().Block(statements...)
}

// label is what the error for a cycle calls a value.
func (l *lazy) label(b *body, v *grammar.Value) jen.Code {
	if v.Hidden() || !v.Def.Visible() {
		return jen.Lit("")
	}
	return jen.Lit(v.Name + " of " + b.prod.Name)
}

// computation defines the task of a rule that the shared lowering spells out.
// A rule's first result has the task, and any other needs that one.
func (l *lazy) computation(b *body, r *grammar.Rule, flat map[*grammar.Value]*slot) {
	var needs []jen.Code
	for _, v := range r.Reads {
		s := flat[v]
		if s == nil {
			s = b.slotOf(v)
		}
		needs = append(needs, taskOf(l.cell(b, s)))
	}
	var results []*grammar.Value
	for _, v := range r.Defines {
		if v.Live {
			results = append(results, v)
		}
	}
	statements := b.block(func() { b.rule(r) })
	if len(results) == 1 {
		b.add(l.define(l.cell(b, b.slotOf(results[0])).Dot("task"), l.label(b, results[0]), needs, statements))
		return
	}
	shared := b.slot(slotKey{value: results[0], role: "task"}, ident.LowerFirst(r.Call.Func.Name)+"Rule", holding{void: true}, r.Each)
	b.add(l.define(l.cell(b, shared).Dot("task"), jen.Lit(""), needs, statements))
	for _, v := range results {
		b.add(l.define(l.cell(b, b.slotOf(v)).Dot("task"), l.label(b, v), []jen.Code{taskOf(l.cell(b, shared))}, nil))
	}
}

// flatten gives a cell to each slice that all elements' calls read.
func (l *lazy) flatten(b *body, r *grammar.Rule) map[*grammar.Value]*slot {
	flat := map[*grammar.Value]*slot{}
	for _, v := range r.Reads {
		if s := b.slotOf(v); r.Each != nil && s.list != nil && s.each == nil {
			flat[v] = b.slot(slotKey{value: v, role: "flat"}, v.Hint+"Items", holding{goType: v.Type}, nil)
			l.copyCell(b, jen.Lit(""), l.cell(b, flat[v]), flat[v].holding, s, nil)
		}
	}
	return flat
}

// summary defines the task of a rule that needs every element.
func (l *lazy) summary(b *body, r *grammar.Rule) {
	result, from := b.slotOf(r.Defines[0]), b.slotOf(r.Reads[0])
	statements := b.block(func() { b.each(r.Each, b.newLoop(false, false), func() { b.rule(r) }) })
	b.add(l.define(l.cell(b, result).Dot("task"), l.label(b, r.Defines[0]), nil, statements))
	b.each(r.Each, b.newLoop(false, false), func() {
		b.when(b.collects(r), func() { b.add(l.cell(b, result).Dot("task").Dot("Need").Call(taskOf(l.cell(b, from)))) })
	})
}
