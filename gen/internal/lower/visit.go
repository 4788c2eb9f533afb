package lower

import (
	"slices"

	"aggen/gen/internal/ir"
	"aggen/grammar"
	"aggen/internal/ident"
	"aggen/sched"
)

// body lowers the steps of one visit.
func (b *builder) body(v *ir.Visit) *ir.Body {
	return &ir.Body{Stmts: b.block(func() {
		if v.Index == 0 && b.variant.Form != ir.Constructed {
			b.checkUnvisited()
		}
		for _, port := range v.In {
			b.save(b.values[occurrence{nil, port.Attribute}])
		}
		for _, step := range b.plan.Sequences[b.prod][v.Index] {
			b.step(step)
		}
		results := make([]*ir.Expr, len(v.Out))
		for i, port := range v.Out {
			results[i] = b.output(nil, port)
		}
		b.add(ir.Return(results...))
	})}
}

func (b *builder) step(step sched.Step) {
	if step.Rule != nil {
		if !b.renames(step.Rule) {
			b.scheduled(step.Rule)
		}
		return
	}
	b.prepare(step.Child)
	if step.Loop == nil {
		b.visit(step.Child, b.nonterminals[step.Child.Of].Visits[step.Visit])
		return
	}
	b.each(step.Child, step.Reverse, func() {
		for _, inner := range step.Loop {
			if inner.Rule != nil {
				b.enterLoop(inner.Rule)
			}
		}
		for _, inner := range step.Loop {
			b.step(inner)
		}
	}).AnyOrder = !b.opts.Trace && !slices.ContainsFunc(step.Loop, needsOrder)
}

// needsOrder reports whether a step of a loop can tell in which order it meets the
// elements, other than by their index.
func needsOrder(step sched.Step) bool {
	r := step.Rule
	switch {
	case r == nil:
		return false
	case isChainStep(r):
		return true
	case r.Kind != grammar.Reduce || r.Defines[0].Part.Void():
		return false
	}
	op := r.Defines[0].Part.Use.Op
	return op != "&&" && op != "||" && (op == "" || !r.Defines[0].Type.Integer)
}

func (b *builder) scheduled(r *grammar.Rule) {
	b.prepare(r.Child)
	b.prepare(r.Guard)
	b.awaitReads(r)
	b.rule(r)
	for _, v := range r.Defines {
		if b.loop != nil && v.Each == nil {
			b.loop.after = append(b.loop.after, func() { b.save(v) })
		} else {
			b.save(v)
		}
	}
}

// visit visits a child, or the loop's element.
func (b *builder) visit(c *grammar.Child, v *ir.Visit) {
	state := b.states[childVisit{c, v}].Expr()
	node, present := b.childNode(c), b.present(c)
	if b.variant.Form == ir.Constructed && state != nil {
		// The state is all that is left of a semantic value.
		if node = ir.Nil(); present != nil {
			present = state.NotNil()
		}
	}
	args := []*ir.Expr{node}
	for _, port := range v.In {
		args = append(args, b.output(c, port))
	}
	if state != nil {
		args = append(args, state)
	}
	var results []*ir.Var
	for _, port := range v.Out {
		results = append(results, b.input(c, port))
	}
	if next := v.Next(); next != nil {
		kept := b.newVar(ident.LowerFirst(c.Name)+"Visit"+next.Ordinal(), next.State.Type, listOrNil(c))
		kept.Resumes, b.states[childVisit{c, next}] = next, kept
		results = append(results, kept)
	}
	if b.Upward && b.variant.Form == ir.Constructed && v.Index == 0 {
		b.built(c, v, results)
		return
	}
	b.defineIf(present, &ir.Expr{
		Op: ir.OpVisit, Site: &ir.Site{Child: c, Of: v.Of, Visit: v}, Effect: true,
		Args: append(args, b.context(c, v.Context)...),
	}, results...)
	for _, port := range v.Out {
		if !port.Flag {
			b.save(b.values[occurrence{c, port.Attribute}])
		}
	}
}

func listOrNil(c *grammar.Child) *grammar.Child {
	if c == nil || c.List == grammar.Single {
		return nil
	}
	return c
}
