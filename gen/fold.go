package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// fold combines the additions of a node and the values of its children.
func (b *body) fold(r *grammar.Rule) {
	total, use := b.slotOf(r.Defines[0]), r.Defines[0].Attribute.Use
	if total.void {
		return
	}
	// The operands up to the first that may be missing make one expression.
	sure := 0
	for sure < len(r.Reads) && b.counts(r.Reads[sure], use) == nil {
		sure++
	}
	switch {
	case sure > 0:
		value := b.as(r.Reads[0], total.holding)
		for _, v := range r.Reads[1:sure] {
			value = b.combine(use, total, value, b.as(v, total.holding))
		}
		if sure > 1 {
			b.define(value, total)
		} else {
			b.start(total, value, r.Reads[0].Type.Code)
		}
	case use.HasIdentity():
		b.declare(total, b.identity(use))
	case len(r.Reads) == 0:
		b.declare(total, b.zero(use, total))
	default:
		b.foldUnsure(r, total, use)
		return
	}
	b.foldInto(total, use, r.Reads[sure:])
}

func (b *body) foldInto(total *slot, use *grammar.Use, operands []*grammar.Value) {
	for _, v := range operands {
		b.when(b.counts(v, use), func() { b.accumulate(total, use, v) })
	}
}

func (b *body) accumulate(total *slot, use *grammar.Use, v *grammar.Value) {
	b.set(b.combine(use, total, b.read(total), b.as(v, total.holding)), total)
}

// foldUnsure folds without an identity, when the first operand may be missing.
func (b *body) foldUnsure(r *grammar.Rule, total *slot, use *grammar.Use) {
	begun := b.temporary(r.Defines[0], "begun", total.name+"Begun", grammar.Code(b.builtinName("bool")))
	b.declare(total, nil)
	b.declare(begun, nil)
	for i, v := range r.Reads {
		counts := b.counts(v, use)
		b.when(counts, func() {
			if i == 0 {
				b.set(b.as(v, total.holding), total)
			} else {
				b.accumulateOrBegin(b.read(begun), total, use, v)
			}
			if counts != nil {
				b.set(b.truth(true), begun)
			}
		})
		if counts == nil {
			b.foldInto(total, use, r.Reads[i+1:])
			return
		}
	}
	b.when(jen.Op("!").Add(b.read(begun)), func() { b.set(b.zero(use, total), total) })
}

func (b *body) accumulateOrBegin(begun jen.Code, total *slot, use *grammar.Use, v *grammar.Value) {
	b.either(begun, func() { b.accumulate(total, use, v) }, func() { b.set(b.as(v, total.holding), total) })
}

// reduce folds over the elements of a list.
func (b *body) reduce(r *grammar.Rule) {
	from, total, use := r.Reads[0], b.slotOf(r.Defines[0]), r.Defines[0].Part.Use
	switch {
	case total.void:
		return
	case use.HasIdentity():
		b.outside(func() { b.declare(total, b.identity(use)) })
		b.foldInto(total, use, r.Reads)
		return
	}
	b.outside(func() { b.declare(total, nil) })
	if begun := b.begun(r); begun != nil {
		b.outside(func() { b.declare(begun, nil) })
		b.when(b.present(r.Each), func() {
			b.accumulateOrBegin(b.read(begun), total, use, from)
			b.set(b.truth(true), begun)
		})
	} else {
		b.accumulateOrBegin(jen.Add(b.position()).Op(">").Lit(0), total, use, from)
	}
	if use.Zero != "" {
		b.loop.after = append(b.loop.after, func() {
			if counts := b.counts(r.Defines[0], use); counts != nil {
				b.when(jen.Op("!").Parens(counts), func() { b.set(b.zero(use, total), total) })
			}
		})
	}
}

// begun returns the flag that a Reduce has met an element, unless the length
// of the list tells.
func (b *body) begun(r *grammar.Rule) *slot {
	if !r.Each.Optional || r.Each.Inline || r.Reads[0].Child == nil {
		return nil
	}
	total := r.Defines[0]
	return b.slot(slotKey{value: total, role: "begun"}, hint(total)+"Begun", synthetic(b.builtinName("bool"), 1), nil)
}

// counts tests whether an operand takes part in a fold. It is nil if that is
// so always, or makes no difference.
func (b *body) counts(v *grammar.Value, use *grammar.Use) *jen.Statement {
	if v.Child != nil {
		if use.HasIdentity() && b.identity(use) == nil {
			return nil
		}
		return b.present(v.Child)
	}
	if use.HasIdentity() || v.Def == nil || v.Def.Kind != grammar.Reduce {
		return nil
	}
	if begun := b.begun(v.Def); begun != nil {
		return b.read(begun)
	}
	if list := v.Def.Each; list.List == grammar.Slice || list.Len == 0 {
		return b.length(list).Op(">").Lit(0)
	}
	return nil
}

// identity is nil if it is the zero value.
func (b *body) identity(use *grammar.Use) *jen.Statement {
	switch use.Op {
	case "*":
		return jen.Lit(1)
	case "&&":
		return b.truth(true)
	}
	return nil
}

func (b *body) zero(use *grammar.Use, total *slot) *jen.Statement {
	return b.reshape(b.code(use.Zero), holding{}, total.holding)
}

func (b *body) combine(use *grammar.Use, total *slot, left, right *jen.Statement) *jen.Statement {
	switch use.Op {
	case "":
		if t := total.goType.Code; use.Converts {
			return b.convert(t, b.code(use.Func).Call(b.convert(t, left), b.convert(t, right)))
		}
		return b.code(use.Func).Call(left, right)
	case "append":
		return b.member(total.list.field).Dot("rope").Dot("Join").Call(left, right)
	case "min", "max":
		return b.builtin(use.Op).Call(left, right)
	}
	return left.Op(use.Op).Add(right)
}
