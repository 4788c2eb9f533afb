package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/ident"
)

// rule adds the statements of a rule. One with Each needs an open loop.
func (b *body) rule(r *grammar.Rule) {
	if renames(r) {
		return
	}
	switch r.Kind {
	case grammar.Call:
		b.call(r)
	case grammar.Copy:
		b.declare(b.slotOf(r.Defines[0]), b.plain(r.Reads[0]))
	case grammar.Present:
		b.defineIf(b.present(r.Child), b.plain(r.Reads[0]), b.slotOf(r.Defines[0]))
	case grammar.Pass:
		out := b.slotOf(r.Defines[0])
		b.startFrom(out, r.Reads[1])
		b.when(b.present(r.Child), func() { b.set(b.plain(r.Reads[0]), out) })
	case grammar.Store:
		b.add(b.self().Dot(r.Field).Op("=").Add(b.plain(r.Reads[0])))
	case grammar.Thread:
		b.thread(r)
	case grammar.Last:
		if !slices.ContainsFunc(b.loop.rules, func(other *grammar.Rule) bool { return leadsTo(other, r) }) {
			b.carry(b.slotOf(r.Defines[0]), r)
		}
	case grammar.Gather:
		b.gather(r)
	case grammar.Fold:
		b.fold(r)
	case grammar.Reduce:
		b.reduce(r)
	case grammar.Self:
		b.rebuild(r)
	case grammar.Missing:
		b.fault(r.Pos, "production "+b.prod.String()+" has no rule for "+r.Defines[0].Name)
	}
}

func (b *body) startFrom(s *slot, v *grammar.Value) { b.start(s, b.plain(v), v.Type.Code) }

// leadsTo reports whether what is left of a Thread is the value of a Last.
func leadsTo(thread, last *grammar.Rule) bool {
	return thread.Kind == grammar.Thread && last.Kind == grammar.Last && slices.Equal(thread.Reads, last.Reads) &&
		thread.Defines[0].Type.Code == last.Defines[0].Type.Code
}

func (b *body) thread(r *grammar.Rule) {
	in := r.Defines[0]
	var carried *slot
	if i := slices.IndexFunc(b.loop.rules, func(other *grammar.Rule) bool { return leadsTo(r, other) }); i >= 0 {
		carried = b.slotOf(b.loop.rules[i].Defines[0])
	} else {
		carried = b.slot(slotKey{value: in, role: "carried"}, ident.LowerFirst(r.Chain().Name), holding{goType: in.Type}, nil)
	}
	b.carry(carried, r)
	b.define(b.read(carried), b.slotOf(in))
}

// carry leads a chain from each element to the next in s.
func (b *body) carry(s *slot, r *grammar.Rule) {
	b.outside(func() { b.startFrom(s, r.Reads[1]) })
	b.loop.closing = append(b.loop.closing, func() { b.set(b.plain(r.Reads[0]), s) })
}

func (b *body) gather(r *grammar.Rule) {
	from, all := r.Reads[0], b.slotOf(r.Defines[0])
	slab := b.slab(from.Type.Code, all.name, false)
	b.outside(func() { b.define(b.member(slab).Dot("Take").Call(b.length(r.Each)), all) })
	b.when(b.collects(r), func() { b.add(b.read(all).Index(b.position()).Op("=").Add(b.plain(from))) })
}

// collects tests whether the loop's element has the value that a rule reads of
// each. Only an inherited one can be other than zero for an absent element.
func (b *body) collects(r *grammar.Rule) *jen.Statement {
	if a := r.Reads[0].Attribute; a != nil && !a.Synthesized && a.Chain == nil {
		return b.present(r.Each)
	}
	return nil
}

// call adds the call of a user's rule. A result whose variable has another type
// passes through a temporary.
func (b *body) call(r *grammar.Rule) {
	site, guard := r.Call, b.present(r.Guard)
	if v := site.Results[0].Value; len(site.Results) == 1 && b.slotOf(v).list != nil && !b.opts.Trace {
		b.adoptResult(v, b.invocation(site))
		return
	}
	results := make([]*slot, len(site.Results))
	for i, result := range site.Results {
		v := result.Value
		if v == nil || !v.Live {
			continue
		}
		results[i] = b.slotOf(v)
		if results[i].list != nil || result.Type != v.Type.Code {
			results[i] = b.temporary(v, "result", results[i].name+"Result", result.Type)
		}
	}
	b.defineIf(guard, b.invocation(site), results...)
	if b.opts.Trace {
		b.when(guard, func() { b.trace(site, results) })
	}
	for i, result := range site.Results {
		if results[i] != nil && results[i].temporary {
			b.adoptResult(result.Value, b.read(results[i]))
		}
	}
}

func (b *body) invocation(site *grammar.CallSite) *jen.Statement {
	if site.Func.Method {
		return b.receiver(site).Dot(site.Func.Name).Call(b.arguments(site)...)
	}
	return b.code(site.Func.Expr).Call(append([]jen.Code{b.receiver(site)}, b.arguments(site)...)...)
}

func (b *body) arguments(site *grammar.CallSite) []jen.Code {
	args := make([]jen.Code, len(site.Args))
	for i, v := range site.Args {
		if v == nil {
			args[i] = b.position()
		} else {
			args[i] = b.plain(v)
		}
	}
	return args
}

func (b *body) adoptResult(v *grammar.Value, result *jen.Statement) {
	switch s := b.slotOf(v); {
	case v.Hidden():
		b.define(b.member(s.list.field).Dot("Note").Call(result), s)
	case s.list != nil:
		b.define(b.member(s.list.field).Dot("Add").Call(result), s)
	default:
		b.declare(s, result)
	}
}
