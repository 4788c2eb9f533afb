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
		if slices.ContainsFunc(n.bases, func(base *field) bool { return base.embedded() == named }) {
			return true
		}
	}
	return false
}

// whyNoProduction names the method that a type lacks to implement the
// interface that it comes closest to.
func (b *builder) whyNoProduction(named *types.Named) string {
	if b.aspectOf[named] != nil {
		return "it is an attribute struct that no node embeds"
	}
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
		return "it is not a root or the type of a child, and implements no nonterminal"
	}
	missing, _ := types.MissingMethod(types.NewPointer(named), interfaceOf(closest[0].named), true)
	return fmt.Sprintf("to implement %s it needs the method %s%s", closest[0].Name, missing.Name(), strings.TrimPrefix(b.show(missing.Type()), "func"))
}

// isSpoiled reports whether a name may refer to a field with an error.
func (b *builder) isSpoiled(v *variable) bool {
	return b.spoiled[v.key] || slices.ContainsFunc(v.splits, func(s split) bool { return b.spoiled[s.head] || b.spoiled[s.key] })
}

// refuseUnknown is for a name that means nothing in any production.
func (b *builder) refuseUnknown(f *function, v *variable) {
	v.faulty = true
	if b.isSpoiled(v) {
		b.failed = true
		return
	}
	var names []string
	for _, a := range f.applications {
		some, _ := a.in.vocabulary(v.isResult)
		names = append(names, some...)
	}
	near := nearest(v.name, names)
	p := f.applications[0].in
	problem, advice := p.diagnose(v)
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
		advice = p.choices(v.isResult)
	}
	b.errorf(v.pos, "unknown name %s in rule %s: %s; %s", v.name, f.Label, problem, advice)
}

// mentions reports whether the name ends in that of an attribute or its chain.
func (v *variable) mentions(output *value) bool {
	key := output.attr.key
	if chain := output.attr.Chain; chain != nil {
		key = foldCase(chain.Name)
	}
	return v.key == key || slices.ContainsFunc(v.splits, func(s split) bool { return s.key == key })
}

// diagnose says what is wrong with a name, and has advice if that is more to
// the point than the nearest name.
func (p *production) diagnose(v *variable) (problem, advice string) {
	chainAdvice := "write " + v.name + "In or " + v.name + "Out"
	if in := p.own.value(v.key + "in"); in != nil && in.attr.Chain != nil {
		return in.attr.Chain.Name + " is a chain", chainAdvice
	}
	for _, s := range slices.Backward(v.splits) {
		children := p.childrenByKey[s.head]
		switch own := p.own.value(s.key); {
		case len(children) > 0:
			if in := children[0].value(s.key + "in"); in != nil && in.attr.Chain != nil {
				return in.attr.Chain.Name + " is a chain", chainAdvice
			}
			return fmt.Sprintf("child %s, of type %s, has no attribute %s", children[0].Name, children[0].nt.Name, s.tail), ""
		case s.head == "more" && own != nil && v.isResult:
			return own.Name + " is not folded", "tag it use=OP, or define it as " + own.Hint
		case s.head == "more" && own != nil:
			return "an addition is a result", "read the total as " + own.Hint
		case s.head == "local":
			return "no rule of " + p.Name + " defines the local " + s.tail, ""
		case s.head == "indexof" && v.isResult:
			return "an index cannot be defined", "make it a parameter"
		case s.head == "indexof":
			return p.Name + " has no slice or array child " + s.tail, ""
		}
	}
	if v.isResult && isError(v.typ) {
		return p.Of.Name + " has no such attribute", "a condition is the last result, and is unnamed or named err"
	}
	if v.key != "" && len(p.childrenByKey[v.key]) > 0 {
		return "that is a child, not an attribute", "read it through the node, or add the name of one of its attributes"
	}
	return "it is no attribute of " + p.Of.Name + " or of a child", ""
}

// choices lists what a rule could name.
func (p *production) choices(isResult bool) string {
	verb := "read"
	if isResult {
		verb = "define"
	}
	var names []string
	_, meanings := p.vocabulary(isResult)
	for _, r := range slices.Compact(meanings) {
		if name := p.spelling(r, isResult); name != "" {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return "a rule of " + p.Name + " has no attributes to " + verb
	}
	return "a rule of " + p.Name + " can " + verb + " " + joinWords(names, "and")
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
