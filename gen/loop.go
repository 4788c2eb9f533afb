package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// A loop runs over the elements of a list child.
type loop struct {
	number  int
	reverse bool
	// jumps tells that the loop can be resumed, and top is then its first place.
	jumps bool
	top   int
	// ranges tells that it is a range statement, which can name the element.
	ranges, usesItem bool
	index            *slot
	rules            []*grammar.Rule
	// flat holds slices that are built once for all elements.
	flat map[*grammar.Value]*slot
	born []*slot

	before       []jen.Code
	outerStretch int
	// closing runs after each element, and after once the loop has ended.
	closing, after []func()
}

func (b *body) newLoop(reverse, jumps bool) *loop {
	b.loops++
	l := &loop{number: b.loops, reverse: reverse, jumps: jumps, ranges: !reverse && !jumps, flat: map[*grammar.Value]*slot{}}
	key := slotKey{role: "index", number: l.number}
	if jumps {
		l.index = b.slot(key, b.index, synthetic(b.builtinName("int"), 8), nil)
	} else {
		l.index = &slot{name: b.index, temporary: true}
	}
	l.index.born = b.visit
	return l
}

// each adds a loop over the elements of c, whose statements fill adds.
func (b *body) each(c *grammar.Child, l *loop, fill func()) {
	b.loop, l.outerStretch = l, b.stretch
	if l.jumps {
		l.top = b.newPlace()
		b.interrupt()
	}
	statements := b.block(func() {
		fill()
		b.keepVectors(c)
		for _, closing := range l.closing {
			closing()
		}
	})
	b.loop = nil
	b.add(l.before...)
	switch {
	case l.jumps:
		b.jumpLoop(c, l, statements)
	case len(statements) == 0:
	case l.reverse:
		i := jen.Id(b.index)
		b.add(jen.For(
			jen.Add(i).Op(":=").Add(b.length(c)).Op("-").Lit(1), jen.Add(i).Op(">=").Lit(0), jen.Add(i).Op("--"),
		).Block(statements...))
	default:
		b.add(jen.For(b.rangeVariables(l).Range().Add(b.childField(c))).Block(statements...))
	}
	for _, after := range l.after {
		after()
	}
}

// position returns the index of the loop's element.
func (b *body) position() jen.Code { return b.read(b.loop.index) }

func (b *body) rangeVariables(l *loop) *jen.Statement {
	switch {
	case l.usesItem && l.index.read:
		return jen.List(jen.Id(b.index), jen.Id(b.item)).Op(":=")
	case l.usesItem:
		return jen.List(jen.Id("_"), jen.Id(b.item)).Op(":=")
	case l.index.read:
		return jen.Id(b.index).Op(":=")
	}
	return jen.Null()
}

// outside adds statements before the loop that is being filled.
func (b *body) outside(fill func()) {
	l, stretch := b.loop, b.stretch
	b.loop, b.stretch = nil, l.outerStretch
	l.before = append(l.before, b.block(fill)...)
	b.loop, b.stretch = l, stretch
}

// keepVectors saves what a later loop reads of each element.
func (b *body) keepVectors(c *grammar.Child) {
	for _, s := range b.loop.born {
		vector := s.vector
		if vector == nil {
			continue
		}
		b.vectors = append(b.vectors, vector)
		vector.slab = b.slab(b.storedAs(s.holding), s.name, true)
		b.outside(func() { b.define(b.member(vector.slab).Dot("Take").Call(b.length(c)), vector) })
		b.add(b.read(vector).Index(b.position()).Op("=").Add(b.read(s)))
	}
}

// releaseVectors gives back those that no later visit reads, the newest first.
func (b *body) releaseVectors() {
	for i := len(b.vectors) - 1; i >= 0; i-- {
		if vector := b.vectors[i]; vector.last == b.visit {
			b.add(b.member(vector.slab).Dot("Release").Call(b.read(vector)))
		}
	}
}

// flatten builds a slice that every element's rule reads, ahead of the loop.
func (b *body) flatten(v *grammar.Value) {
	if s := b.slotOf(v); s.list == nil || s.each != nil || b.loop.flat[v] != nil {
		return
	}
	flat := b.slot(slotKey{value: v, role: "flat", number: b.loop.number}, v.Hint+"Items", holding{goType: v.Type}, nil)
	b.outside(func() { b.define(b.plain(v), flat) })
	b.loop.flat[v] = flat
}
