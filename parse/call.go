package parse

import (
	"go/types"
	"slices"

	"aggen/grammar"
)

// defineResults adds the call of a function, as yet without its arguments.
func (p *production) defineResults(a *application) {
	site := &grammar.CallSite{Func: a.Func, Receiver: p.receiver(a)}
	if a.base != nil {
		site.Base, site.BaseIsPointer = p.selector(p.node.named, a.base), isPointer(a.base.Type())
		if site.Base == "" {
			p.errorf(a.obj.Pos(), "rule %s cannot be promoted to %s: generated code cannot select the embedded %s", a.Label, p.node.name, a.base.Name())
		}
	}
	a.rule = &grammar.Rule{Kind: grammar.Call, Pos: a.Pos, Call: site}
	if a.each != nil {
		a.rule.Each = a.each.Child
	}
	p.Rules = append(p.Rules, a.rule)

	add := func(v *variable, defined *value) {
		result := grammar.Result{Type: p.code(v.typ, v.pos)}
		if defined != nil {
			result.Value, defined.Def = defined.Value, a.rule
			a.rule.Defines = append(a.rule.Defines, defined.Value)
		}
		site.Results = append(site.Results, result)
	}
	for i, v := range a.function.results {
		if a.kept[i] {
			add(v, p.destination(a, v, a.results[i]))
		} else {
			add(v, nil)
		}
	}
	if v := a.condition; v != nil {
		failure := p.addLocal(grammar.Value{Name: "condition " + a.Name, Hint: "err", Type: p.modelType(v.typ, v.pos), Each: a.rule.Each}, v.typ)
		p.conditions = append(p.conditions, failure)
		add(v, failure)
	}
}

func (p *production) receiver(a *application) grammar.Receiver {
	switch {
	case a.isDefault() && p.ByValue && implements(p.node.named, a.node):
		return grammar.AsFound
	case a.isDefault() || isPointer(a.node):
		return grammar.ByPointer
	}
	return grammar.ByValue
}

// destination returns the value that a result defines.
func (p *production) destination(a *application, v *variable, r reading) *value {
	if a.each != nil && r.kind != anAddition && (r.kind == aLocal || r.value.of != a.each) {
		p.errorf(v.pos, "rule %s runs once for each element of %s, so it cannot define %s; it may define the element's inherited attributes, additions and a condition",
			a.Label, a.each.Name, r.describe())
	}
	if r.kind == aLocal {
		p.locals[r.key] = p.addLocal(grammar.Value{Name: "local " + r.local, Hint: hint("local", r.local), Type: p.modelType(v.typ, v.pos)}, v.typ)
		p.locals[r.key].writer = a
		return p.locals[r.key]
	}
	target := r.value
	if !assignable(v.typ, target.typ) {
		p.errorf(v.pos, "result %s has type %s, which is not assignable to %s, the type of %s%s", v.name, p.show(v.typ), p.show(target.typ), target.attr, p.resultAdvice(v, r))
	}
	switch {
	case r.kind == anAddition:
		part := p.addLocal(grammar.Value{
			Name: "more " + target.Name, Hint: joinParts("more", target.Name),
			Type: target.Type, Each: a.rule.Each, Part: target.Attribute,
		}, target.typ)
		target.parts = append(target.parts, part)
		return part
	case a.each != nil:
		target.Each = target.of.each()
	case target.of.isList() && target.attr.Chain != nil:
		target.entry = p.addEntry(target)
		return target.entry
	}
	return target
}

// passArguments runs once all results are in place.
func (p *production) passArguments(a *application) {
	seen := map[*value]bool{}
	for i, v := range a.function.params {
		var arg *grammar.Value
		if read := p.argument(a, v, a.params[i]); read != nil {
			arg = read.Value
			if !seen[read] {
				seen[read] = true
				a.rule.Reads = append(a.rule.Reads, arg)
			}
		}
		a.rule.Call.Args = append(a.rule.Call.Args, arg)
	}
}

// argument returns the value for a parameter. It is nil for an index, and
// after an error; a name that means nothing is reported by checkFunctions.
func (p *production) argument(a *application, v *variable, r reading) *value {
	var read *value
	switch r.kind {
	case anIndex:
		if !assignable(types.Typ[types.Int], v.typ) {
			p.errorf(v.pos, "parameter %s has type %s, but an index is an int", v.name, p.show(v.typ))
		}
	case aLocal:
		read = p.locals[r.key]
	case anAttribute:
		if r.value.of.isList() {
			return p.listArgument(a, v, r.value)
		}
		read = p.guarded(r.value)
	}
	if read != nil && !assignable(read.typ, v.typ) {
		p.errorf(v.pos, "parameter %s has type %s, but %s has type %s", v.name, p.show(v.typ), read.Name, p.show(read.typ))
	}
	return read
}

// listArgument lets the parameter's type choose between every element's value
// and a single one. An exact match comes before mere assignability.
func (p *production) listArgument(a *application, v *variable, attr *value) *value {
	list, all := attr.of, types.NewSlice(attr.typ)
	fitsAll, fitsOne := assignable(all, v.typ), assignable(attr.typ, v.typ)
	exactlyAll, exactlyOne := types.Identical(all, v.typ), types.Identical(attr.typ, v.typ)
	switch {
	case exactlyAll || fitsAll && !fitsOne:
		return p.gathered(attr)
	case !fitsOne:
		p.errorf(v.pos, "parameter %s has type %s, but %s has type %s for one element and %s for all", v.name, p.show(v.typ), attr.Name, p.show(attr.typ), p.show(all))
	case fitsAll && !exactlyOne:
		p.errorf(v.pos, "parameter %s is ambiguous: %s could hold every element's %s (write %s) or a single value (write %s)", v.name, p.show(v.typ), attr.attr.Name, p.show(all), p.show(attr.typ))
	case a.each == list:
		return p.guarded(attr)
	case attr.attr.Use != nil:
		if list.MayBeEmpty() && !hasZero(attr.attr.Use) {
			p.errorf(v.pos, "parameter %s folds %s, which may be empty, and use=%s has no zero; add zero= to the tag of %s, or take %s", v.name, list.Name, attr.attr.decl.tag.use, attr.attr.Name, p.show(all))
		}
		return p.reduced(attr, attr.Attribute, attr.typ)
	case attr.attr.Chain != nil && attr.attr.Synthesized:
		return p.leaving(attr)
	case attr.attr.Chain != nil && !attr.perElement():
		return p.entering(attr)
	case attr.Each == nil:
		return attr
	default:
		p.errorf(v.pos, "parameter %s has type %s, but each element of %s has its own %s; take %s, or add the parameter %s int",
			v.name, p.show(v.typ), list.Name, attr.attr.Name, p.show(all), joinParts("indexOf", list.Name))
	}
	return nil
}

// perElement reports whether a rule gives each element its own value.
func (v *value) perElement() bool { return v.writer != nil && v.writer.each != nil }

func hasZero(use *grammar.Use) bool { return use.Zero != "" || use.HasIdentity() }

// reads reports whether the rule takes an attribute, in whatever form.
func (a *application) reads(v *value) bool {
	return slices.ContainsFunc(a.params, func(r reading) bool { return r.value == v })
}
