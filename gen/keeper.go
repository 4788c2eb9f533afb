package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/sched"

	"aggen/internal/ident"
)

// A keeper carries values from one visit to the next in a State, which the
// parent holds in between. A lone integer or span is the State itself, and a few
// values make a bundle. Anything more is a frame in the production's arena.
type keeper struct {
	*strict
	frames    map[*unit]*frame
	bundles   map[*visit]*bundle
	stateType string
}

type frame struct {
	typeName, arena string
	// first is the visit that fills the frame, and last the one that frees it.
	first, last int
}

func newKeeper(f *file, plan *sched.Plan) *keeper {
	return &keeper{strict: newStrict(f, plan), frames: map[*unit]*frame{}, bundles: map[*visit]*bundle{}, stateType: f.supportName("State")}
}

func (k *keeper) stateOf(v *visit) holding {
	if all := k.bundles[v]; all != nil {
		return synthetic(all.typeName, all.size)
	}
	h := synthetic(k.stateType, 8)
	h.goType.Integer = true
	return h
}

// settle follows a pass in which every later visit took a state. It drops the
// states that hold nothing, and returns the declarations of the frames.
func (k *keeper) settle() []jen.Code {
	for _, visits := range k.visits {
		for _, v := range visits {
			v.takesState = false
		}
	}
	k.untilStable(func(v *visit) *bool { return &v.takesState }, func(v *visit, u *unit) bool {
		return slices.ContainsFunc(u.ordered, func(s *slot) bool { return s.crosses(v.index - 1) })
	})
	var types []jen.Code
	var unbundled []*unit
	for _, n := range k.reached {
		bundles, ok := k.bundleUp(n)
		if types = append(types, bundles...); !ok {
			unbundled = append(unbundled, k.unitsOf[n]...)
		}
	}
	k.retypeStates()
	for _, u := range unbundled {
		k.settleUnit(u)
	}
	for _, u := range unbundled {
		if fr := k.frames[u]; fr != nil {
			types = append(types, k.frameType(u, fr))
		}
	}
	return types
}

// retypeStates tells the parents which states have turned out to be bundles.
func (k *keeper) retypeStates() {
	for _, units := range k.unitsOf {
		for _, u := range units {
			for key, s := range u.slots {
				if key.role != "state" {
					continue
				}
				if s.holding = k.stateOf(s.resumes); s.vector != nil {
					s.vector.goType.Code = "[]" + s.goType.Code
				}
			}
		}
	}
}

func (k *keeper) settleUnit(u *unit) {
	fr, packs := &frame{first: -1}, true
	for _, v := range k.visits[u.prod.Of] {
		if kept := u.crossing(v.index); len(kept) > 0 {
			packs = packs && len(kept) == 1 && kept[0].packs()
			if fr.last = v.index + 1; fr.first < 0 {
				fr.first = v.index
			}
		}
	}
	if packs {
		return
	}
	// A frame is handed on through visits that need nothing of it.
	for _, v := range k.visits[u.prod.Of][fr.first+1 : fr.last+1] {
		v.takesState = true
	}
	fr.typeName = k.private(u.name, "Kept")
	fr.arena = k.field(ident.LowerFirst(u.name)+"Kept", k.support("Arena").Types(jen.Id(fr.typeName)))
	k.frames[u] = fr
}

func (k *keeper) frameType(u *unit, fr *frame) jen.Code {
	var fields []jen.Code
	for _, s := range u.ordered {
		if s.crosses(s.born) {
			fields = append(fields, jen.Id(s.name).Add(k.typeOf(s.holding)))
		}
	}
	return doc("%s is what a node of %s keeps between visits.", fr.typeName, u.prod.String()).Type().Id(fr.typeName).Struct(fields...)
}

// recall returns a value of an earlier visit.
func (k *keeper) recall(b *body, s *slot) *jen.Statement {
	if k.frames[b.unit] != nil {
		b.uses[k.kept] = true
		return jen.Id(k.kept).Dot(s.name)
	}
	return k.unpack(b, s)
}

// given returns the state that the visit was given.
func (k *keeper) given(b *body) *jen.Statement {
	b.uses[k.state] = true
	if b.resumable {
		return jen.Id(k.frame).Dot(k.state)
	}
	return jen.Id(k.state)
}

// lower fills a body with a visit, and returns its results.
func (k *keeper) lower(b *body, v *visit) []jen.Code {
	results := k.run(b, v)
	if state := k.keep(b, v); v.givesState() {
		results = append(results, state)
	}
	return results
}

// opening returns the statement that finds the frame, if the body reads it.
func (k *keeper) opening(b *body) []jen.Code {
	if !b.uses[k.kept] {
		return nil
	}
	return []jen.Code{jen.Id(k.kept).Op(":=").Add(k.member(k.frames[b.unit].arena)).Dot("At").Call(k.given(b))}
}

// keep saves what later visits read, and returns the state for the next.
func (k *keeper) keep(b *body, v *visit) jen.Code {
	fr, kept := k.frames[b.unit], b.crossing(b.visit)
	switch {
	case fr == nil:
		return k.pack(b, v.next)
	case b.visit < fr.first || b.visit > fr.last:
		return jen.Lit(0)
	case b.visit == fr.last:
		b.add(k.member(fr.arena).Dot("Free").Call(k.given(b)))
		return jen.Lit(0)
	}
	var fields, targets, values []jen.Code
	for _, s := range kept {
		if s.born == b.visit {
			fields = append(fields, jen.Id(s.name).Op(":").Add(b.read(s)))
			targets, values = append(targets, jen.Id(k.saved).Dot(s.name)), append(values, b.read(s))
		}
	}
	if b.visit == fr.first {
		return k.member(fr.arena).Dot("Put").Call(jen.Id(fr.typeName).Values(fields...))
	}
	if len(targets) > 0 {
		// The frame may have moved since the visit began.
		b.add(
			jen.Id(k.saved).Op(":=").Add(k.member(fr.arena)).Dot("At").Call(k.given(b)),
			jen.List(targets...).Op("=").List(values...),
		)
	}
	return k.given(b)
}
