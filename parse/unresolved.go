package parse

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
)

// checkFunctions reports what only shows once every production has been seen.
func (b *builder) checkFunctions() {
	var sound []*function
	for _, f := range b.functions {
		switch {
		case f.broken:
			if v := f.unnamed; v != nil && len(f.applications) > 0 {
				b.diagnosticAt(v.pos).Message += "; " + f.applications[0].in.choices(v)
			}
		case len(f.applications) == 0:
			b.refuseHomeless(f)
		default:
			sound = append(sound, f)
			for _, v := range slices.Concat(f.params, f.results) {
				if !v.resolved {
					b.refuseUnknown(f, v)
				}
			}
		}
	}
	for _, f := range sound {
		b.checkInputs(f)
	}
	b.doubtDirections()
}

// refuseHomeless is for a rule whose node is no production.
func (b *builder) refuseHomeless(f *function) {
	named := namedOf(pointee(f.node))
	pos := f.obj.Pos()
	switch {
	case f.isDefault():
		b.warnf(pos, "rule %s never runs: no production implements %s", f.Label, b.show(f.node))
	case named == nil || named.Obj().Pkg() == nil || isInterface(named):
		b.errorf(pos, "the first parameter of rule %s must be the node, but %s is not a node type", f.Label, b.show(f.node))
		b.ruleLost = true
	case b.skipped[named]:
		b.warnf(pos, "rule %s never runs: //ag:skip takes %s out of the grammar", f.Label, b.show(named))
	case b.hasAttributes(named) && b.aspectOf[named] == nil || b.isEmbedded(named):
		b.warnf(pos, "rule %s never runs: no tree of the grammar uses it", f.Label)
	default:
		b.errorf(pos, "rule %s is for %s, which is not a production: %s", f.Label, b.show(named), b.whyNoProduction(named))
	}
}

func (b *builder) isEmbedded(named *types.Named) bool {
	for _, n := range b.nodes {
		if slices.ContainsFunc(n.bases, func(base *field) bool { return base.named() == named }) {
			return true
		}
	}
	return false
}

func (b *builder) whyNoProduction(named *types.Named) string {
	if b.aspectOf[named] != nil {
		return "it is an attribute struct that no node embeds"
	}
	if nt := b.closestInterface(named); nt != nil {
		return b.lacks(named, nt)
	}
	return "it is not a root or the type of a child, and implements no nonterminal"
}

// closestInterface returns the one nonterminal that a type comes closest to
// implementing, or nil.
func (b *builder) closestInterface(named *types.Named) *nonterminal {
	methods := types.NewMethodSet(types.NewPointer(named))
	var closest []*nonterminal
	most := 0
	for _, nt := range b.nonterminals {
		if !nt.Interface || implements(types.NewPointer(named), nt.named) {
			continue
		}
		shared := 0
		for m := range interfaceOf(nt.named).Methods() {
			if methods.Lookup(m.Pkg(), m.Name()) != nil {
				shared++
			}
		}
		if shared > most {
			closest, most = nil, shared
		}
		if shared == most {
			closest = append(closest, nt)
		}
	}
	if len(closest) != 1 {
		return nil
	}
	return closest[0]
}

// lacks names a method that keeps a type from being a production of nt.
func (b *builder) lacks(named *types.Named, nt *nonterminal) string {
	missing, _ := types.MissingMethod(types.NewPointer(named), interfaceOf(nt.named), true)
	return fmt.Sprintf("to implement %s it needs the method %s%s", nt.Name, missing.Name(), strings.TrimPrefix(b.show(missing.Type()), "func"))
}

// isSpoiled reports whether a name may refer to a field with an error.
func (b *builder) isSpoiled(v *variable) bool {
	return b.spoiled[v.key] || slices.ContainsFunc(v.splits, func(s split) bool { return b.spoiled[s.head] || b.spoiled[s.key] })
}

// refuseUnknown is for a name that means nothing in any production.
func (b *builder) refuseUnknown(f *function, v *variable) {
	v.faulty = true
	p := f.applications[0].in
	if b.isSpoiled(v) || p.blameDeclaration(f, v) {
		b.failed = true
		return
	}
	var names []string
	for _, a := range f.applications {
		some, _ := a.in.vocabulary(v.isResult)
		names = append(names, some...)
	}
	near := nearest(v.name, names)
	problem, advice := p.diagnose(v)
	elsewhere, lacking := p.declaredElsewhere(v)
	if meant := p.onlyMissing(v); near == "" && meant != nil && elsewhere == nil {
		near = meant.Hint
	}
	if near != "" && advice == "" {
		advice = "did you mean " + near + "?"
	}
	// What the name was meant for must not be reported as missing.
	for _, a := range f.applications {
		some, meanings := a.in.vocabulary(v.isResult)
		for i, r := range meanings {
			if v.isResult && r.value != nil && (some[i] == near || v.mentions(r.value)) {
				r.value.excused = true
			}
		}
	}
	if advice == "" {
		advice = p.choices(v)
	}
	d := b.errorf(v.pos, "unknown name %s in rule %s: %s; %s", v.name, f.Label, problem, advice)
	if elsewhere != nil {
		b.note(d, b.posOf(elsewhere.decl), fmt.Sprintf("%s has %s; to give it to %s too, name that in the //ag:attrs of %s",
			elsewhere.Of.Name, elsewhere.Name, lacking.Name, b.show(elsewhere.decl.owner)))
	}
}

// mentions reports whether the name ends in that of an attribute or its chain.
func (v *variable) mentions(output *value) bool {
	key := output.attr.key
	if chain := output.attr.Chain; chain != nil {
		key = foldCase(chain.Name)
	}
	return v.endsIn(key)
}

func (v *variable) endsIn(key string) bool {
	return v.key == key || slices.ContainsFunc(v.splits, func(s split) bool { return s.key == key })
}

// checkInputs reports parameters that exist somewhere, but not where needed.
func (b *builder) checkInputs(f *function) {
	if len(f.results) == 0 && !slices.ContainsFunc(f.applications, func(a *application) bool { return a.applies || a.hasFaultyInput(map[string]bool{}) }) {
		b.errorf(f.obj.Pos(), "condition %s would never be checked: no production has all of its inputs", f.Label)
	}
	for _, a := range f.applications {
		if !a.applies {
			continue
		}
		for i, v := range f.params {
			r := a.params[i]
			if v.faulty || r.kind != nothing && (r.kind != aLocal || a.in.locals[r.key] != nil) {
				continue
			}
			b.failed = true
			if r.kind == nothing && !b.isSpoiled(v) {
				b.errorf(v.pos, "rule %s applies to %s, where %s means nothing; declare that attribute there too, or give %s a rule without it", f.Label, a.in.Production, v.name, a.in.Name)
			} else if r.kind == aLocal && !a.in.localIsFaulty(r.key, map[string]bool{}) {
				b.errorf(v.pos, "rule %s applies to %s, where the local %s is not defined, since the inputs of rule %s do not exist there", f.Label, a.in.Production, r.local, a.in.offered[r.key][0].Label)
			}
		}
	}
}

// localIsFaulty reports whether a reported error keeps a local from being defined.
func (p *production) localIsFaulty(key string, seen map[string]bool) bool {
	if seen[key] {
		return false
	}
	seen[key] = true
	return slices.ContainsFunc(p.offered[key], func(c claim) bool { return c.hasFaultyInput(seen) })
}

func (a *application) hasFaultyInput(seen map[string]bool) bool {
	for i, r := range a.params {
		if a.function.params[i].faulty || r.kind == aLocal && a.in.localIsFaulty(r.key, seen) {
			return true
		}
	}
	return false
}
