package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// A resumable body is a switch on the place that its frame has reached. Each
// stretch of code is one case, which is also the scope of its variables.

const (
	placeField  = "at"
	switchLabel = "resume"
)

func (b *body) newPlace() int {
	b.places++
	return b.places
}

func (b *body) reach(place int) *jen.Statement {
	return jen.Id(b.frame).Dot(placeField).Op("=").Lit(place)
}

func (b *body) jump(place int) []jen.Code {
	b.uses[switchLabel] = true
	return []jen.Code{b.reach(place), jen.Goto().Id(switchLabel)}
}

func caseFor(place int, comment string) jen.Code {
	return jen.Id("case").Lit(place).Op(":").Comment(comment)
}

// placeSwitch returns the statements of a resumable body.
func (b *body) placeSwitch() []jen.Code {
	var label []jen.Code
	if b.uses[switchLabel] {
		label = append(label, jen.Id(switchLabel).Op(":"))
	}
	cases := append([]jen.Code{jen.Id("case").Lit(0).Op(":")}, b.statements...)
	return append(label, jen.Switch(jen.Id(b.frame).Dot(placeField)).Block(cases...))
}

// jumpLoop spells a loop with jumps, so that it can be resumed in the middle.
func (b *body) jumpLoop(c *grammar.Child, l *loop, statements []jen.Code) {
	done := b.newPlace()
	l.index.interrupted = true
	first, over, step := jen.Lit(0), b.read(l.index).Op(">=").Add(b.length(c)), "++"
	if l.reverse {
		first, over, step = b.length(c).Op("-").Lit(1), b.read(l.index).Op("<").Lit(0), "--"
	}
	b.add(b.read(l.index).Op("=").Add(first), jen.Fallthrough(), caseFor(l.top, "for each of "+c.Name))
	b.add(jen.If(over).Block(b.jump(done)...))
	b.add(statements...)
	b.add(b.read(l.index).Op(step))
	b.add(b.jump(l.top)...)
	b.add(caseFor(done, "after all of "+c.Name))
	b.interrupt()
}
