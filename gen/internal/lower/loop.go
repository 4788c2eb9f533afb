package lower

import (
	"aggen/gen/internal/ir"
	"aggen/grammar"
)

// A loop runs over the elements of a list child, and is being filled.
type loop struct {
	index *ir.Var
	// chains gives the Thread and the Last that read each value leaving an element.
	chains map[chainKey]*grammar.Rule
	// slices holds the spans that are turned into slices once for all elements.
	slices map[*grammar.Value]*ir.Var
	before []*ir.Stmt
	// closing runs after each element, and after once the loop has ended.
	closing, after []func()
}

type chainKey struct {
	kind       grammar.Kind
	out, start *grammar.Value
	typ        grammar.Code
}

func chainKeyOf(kind grammar.Kind, r *grammar.Rule) chainKey {
	return chainKey{kind, r.Reads[0], r.Reads[1], r.Defines[0].Type.Code}
}

func (l *lowering) newIndex() *ir.Var {
	return &ir.Var{Name: l.Index, Type: &ir.Type{Code: "int", Size: 8, Integer: true}}
}

func (l *lowering) newLoop() *loop {
	return &loop{index: l.newIndex(), chains: map[chainKey]*grammar.Rule{}, slices: map[*grammar.Value]*ir.Var{}}
}

// each adds a loop over the elements of c, whose statements fill adds.
func (b *builder) each(c *grammar.Child, reverse bool, fill func()) *ir.Stmt {
	l := b.newLoop()
	b.loop = l
	s := ir.Range(b.holder(c), l.index, nil, b.block(func() {
		fill()
		for _, closing := range l.closing {
			closing()
		}
	})...)
	b.loop = nil
	if s.Child = c; reverse {
		s.Order = ir.Backward
	}
	b.add(l.before...)
	b.add(s)
	for _, after := range l.after {
		after()
	}
	return s
}

// position returns the index of the loop's element.
func (b *builder) position() *ir.Expr { return b.loop.index.Expr() }

// outside adds statements before the loop that is being filled.
func (b *builder) outside(fill func()) {
	l := b.loop
	b.loop = nil
	l.before = append(l.before, b.block(fill)...)
	b.loop = l
}

// enterLoop notes that a rule runs in the loop.
func (b *builder) enterLoop(r *grammar.Rule) {
	if isChainStep(r) {
		b.loop.chains[chainKeyOf(r.Kind, r)] = r
	}
	for _, v := range b.eagerReads(r) {
		if b.isSharedSpan(v) && b.loop.slices[v] == nil && !b.demandsSlice(r, v) {
			slices := b.loop.slices
			b.outside(func() {
				b.await(v)
				slices[v] = b.slice(v)
			})
		}
	}
}

// demandsSlice reports whether a task builds the slice that a rule reads for each element
// of a list. To build it before the loop would demand the span even for an empty list.
func (b *builder) demandsSlice(r *grammar.Rule, v *grammar.Value) bool {
	return r.Each != nil && !isChainStep(r) && (b.recording || b.demanded(v)) && b.isSharedSpan(v)
}

func isChainStep(r *grammar.Rule) bool { return r.Kind == grammar.Thread || r.Kind == grammar.Last }

func (b *builder) isSharedSpan(v *grammar.Value) bool {
	held := b.varOf(v)
	return held != nil && held.Type.List != nil && held.Each == nil
}

// slice builds the slice that a span stands for.
func (b *builder) slice(v *grammar.Value) *ir.Var {
	items := b.newVar(v.Hint+"Items", ir.TypeOf(v.Type), nil)
	b.define(b.as(v, nil), items)
	return items
}
