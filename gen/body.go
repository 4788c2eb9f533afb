package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// A body collects the statements of one visit to one unit.
type body struct {
	*unit
	visit      int
	statements []jen.Code
	loop       *loop
	stretch    int
	// uses holds the names that the statements mention, of those that Go only
	// lets a function declare if it needs them.
	uses map[string]bool

	// The rest is for the style Stack.
	resumable bool
	// places counts those at which the visit can go on, after its beginning.
	places int
}

func (u *unit) newBody(visit int) *body {
	b := &body{unit: u, visit: visit, uses: map[string]bool{}}
	b.interrupt()
	return b
}

// interrupt starts a new stretch of code.
func (b *body) interrupt() {
	b.stretches++
	b.stretch = b.stretches
}

func (b *body) add(statements ...jen.Code) { b.statements = append(b.statements, statements...) }

// block returns the statements that fill adds.
func (b *body) block(fill func()) []jen.Code {
	outer := b.statements
	b.statements = nil
	fill()
	inner := b.statements
	b.statements = outer
	return inner
}

// when adds statements under a condition, which may be nil.
func (b *body) when(condition *jen.Statement, then func()) {
	if condition == nil {
		then()
	} else {
		b.add(jen.If(condition).Block(b.block(then)...))
	}
}

func (b *body) either(condition jen.Code, then, otherwise func()) {
	b.add(jen.If(condition).Block(b.block(then)...).Else().Block(b.block(otherwise)...))
}

func (b *body) variable(s *slot) (*jen.Statement, bool) {
	if s.born == b.visit {
		if s.stretch == 0 {
			s.stretch = b.stretch
		}
		s.interrupted = s.interrupted || s.stretch != b.stretch
	}
	return b.style.locate(b, s)
}

// read returns the variable that holds s here.
func (b *body) read(s *slot) *jen.Statement {
	s.read = true
	if s.each != nil && s.loop != b.loop.number && b.opts.Style != Lazy {
		return b.read(b.vectorOf(s)).Index(b.position())
	}
	s.last = max(s.last, b.visit)
	variable, _ := b.variable(s)
	return variable
}

// as returns a value in the given form.
func (b *body) as(v *grammar.Value, h holding) *jen.Statement {
	s := b.slotOf(v)
	return b.reshape(b.read(s), s.holding, h)
}

// plain returns a value as the user's code takes it.
func (b *body) plain(v *grammar.Value) *jen.Statement {
	if b.loop != nil && b.loop.flat[v] != nil {
		return b.read(b.loop.flat[v])
	}
	return b.as(v, holding{})
}

// bear notes that s comes into being here.
func (b *body) bear(s *slot) (variable *jen.Statement, inPlace bool) {
	s.born = b.visit
	if s.each != nil {
		s.loop = b.loop.number
		b.loop.born = append(b.loop.born, s)
	}
	return b.variable(s)
}

// define gives new slots the values of expressions of exactly their types.
func (b *body) define(value jen.Code, slots ...*slot) {
	targets := make([]jen.Code, len(slots))
	var fresh []*slot
	others := false
	for i, s := range slots {
		targets[i] = jen.Id("_")
		if s == nil {
			continue
		}
		variable, inPlace := b.bear(s)
		if !s.read {
			continue
		}
		if targets[i] = variable; inPlace {
			fresh = append(fresh, s)
		} else {
			others = true
		}
	}
	switch {
	case len(slots) == 0:
		b.add(value)
	case len(fresh) > 0 && !others:
		b.add(jen.List(targets...).Op(":=").Add(value))
	default:
		for _, s := range fresh {
			b.add(jen.Var().Id(s.name).Add(b.typeOf(s.holding)))
		}
		b.add(jen.List(targets...).Op("=").Add(value))
	}
}

// declare starts a slot with a value that is assignable to it, or else as zero.
func (b *body) declare(s *slot, value *jen.Statement) {
	variable, inPlace := b.bear(s)
	switch {
	case !s.read && value != nil:
		b.add(jen.Var().Id("_").Add(b.typeOf(s.holding)).Op("=").Add(value))
	case !s.read:
	case inPlace && value != nil:
		b.add(jen.Var().Add(variable, b.typeOf(s.holding)).Op("=").Add(value))
	case inPlace:
		b.add(jen.Var().Add(variable, b.typeOf(s.holding)))
	case value != nil:
		b.add(variable.Op("=").Add(value))
	default:
		b.add(variable.Op("=").Add(b.support("Zero")).Types(b.typeOf(s.holding)).Call())
	}
}

// start defines a slot from a value of the given type, which it need not have.
func (b *body) start(s *slot, value *jen.Statement, t grammar.Code) {
	if s.list != nil || t == s.goType.Code {
		b.define(value, s)
	} else {
		b.declare(s, value)
	}
}

// set assigns to slots that are declared.
func (b *body) set(value jen.Code, slots ...*slot) {
	if len(slots) == 0 {
		b.add(value)
		return
	}
	targets := make([]jen.Code, len(slots))
	for i, s := range slots {
		targets[i] = jen.Id("_")
		if s != nil && s.read {
			targets[i], _ = b.variable(s)
		}
	}
	b.add(jen.List(targets...).Op("=").Add(value))
}

// defineIf is define under a condition, which may be nil. Where that fails,
// the slots are zero.
func (b *body) defineIf(condition *jen.Statement, value jen.Code, slots ...*slot) {
	if condition == nil {
		b.define(value, slots...)
		return
	}
	for _, s := range slots {
		if s != nil {
			b.declare(s, nil)
		}
	}
	b.when(condition, func() { b.set(value, slots...) })
}

// vectorOf returns the slot that keeps s for every element.
func (b *body) vectorOf(s *slot) *slot {
	if s.vector == nil {
		elem := b.storedAs(s.holding)
		s.vector = b.slot(slotKey{role: "vector", number: slices.Index(b.ordered, s)}, s.name+"s", synthetic("[]"+string(elem), 24), nil)
		s.vector.born, s.vector.resumes = s.born, s.resumes
	}
	return s.vector
}
