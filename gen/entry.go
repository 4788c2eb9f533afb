package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// An entry is an entry point in the making.
type entry struct {
	*file
	root *grammar.Nonterminal
	// constructed tells that the argument is a semantic value, not a tree.
	constructed bool
	names       *scope
	in, err     string
	statements  []jen.Code
	// values holds the attributes that are computed so far.
	values map[*grammar.Attribute]jen.Code
	// fail returns from the function that is being filled.
	fail func(err jen.Code) jen.Code

	// made counts the visits so far, and state names what the last left.
	made  int
	state string
}

func (x *entry) add(statements ...jen.Code) { x.statements = append(x.statements, statements...) }

func (x *entry) bind(names []string, value jen.Code) {
	if len(names) > 0 {
		value = jen.List(ids(names)...).Op(":=").Add(value)
	}
	x.add(value)
}

// has reports whether the goals are computed. No goals stand for all the work.
func (x *entry) has(goals []*grammar.Attribute) bool {
	return goals != nil && !slices.ContainsFunc(goals, func(a *grammar.Attribute) bool { return x.values[a] == nil })
}

// try returns the error of a call, if it has one.
func (x *entry) try(call jen.Code) {
	err := x.err
	x.add(jen.If(jen.Id(err).Op(":=").Add(call), x.notNil(jen.Id(err))).Block(x.fail(jen.Id(err))))
}

func (x *entry) value(a *grammar.Attribute) jen.Code {
	return x.reshape(x.values[a], x.holdingOf(a), holding{})
}

// A signature holds the public names of a root.
type signature struct {
	root          *grammar.Nonterminal
	eval, in, out string
}

func (f *file) entryPoints() []jen.Code {
	var declarations []jen.Code
	for _, root := range f.reached {
		if !root.Root {
			continue
		}
		name := unqualified(root.Name)
		sig := signature{root: root, eval: prefixed("Eval", name), out: f.public(name+"Out", root.Pos, "the results of "+root.Name)}
		if inh := f.attributeFields(root, false); len(inh) > 0 {
			sig.in = f.public(name+"In", root.Pos, "the inputs of "+root.Name)
			declarations = append(declarations, doc("%s holds the inherited attributes of %s.", sig.in, root.Name).Type().Id(sig.in).Struct(inh...))
		}
		declarations = append(declarations,
			doc("%s holds the synthesized attributes of %s.", sig.out, root.Name).Type().Id(sig.out).Struct(f.attributeFields(root, true)...))
		declarations = append(declarations, f.entriesOf(sig, false)...)
		if f.opts.Constructors {
			declarations = append(declarations, f.entriesOf(sig, true)...)
		}
	}
	return declarations
}

func (f *file) attributeFields(root *grammar.Nonterminal, synthesized bool) []jen.Code {
	var fields []jen.Code
	for _, a := range root.Attributes {
		if a.Synthesized == synthesized && !a.Hidden() {
			fields = append(fields, jen.Id(a.Name).Add(f.code(a.Type.Code)))
		}
	}
	return fields
}

func (f *file) entriesOf(sig signature, constructed bool) []jen.Code {
	entries := []jen.Code{f.wholeEntry(sig, constructed)}
	for _, a := range sig.root.Attributes {
		if a.Eager {
			entries = append(entries, f.eagerEntry(sig, constructed, a))
		}
	}
	return entries
}

// openEntry returns an entry with its name and parameters.
func (f *file) openEntry(sig signature, constructed bool, attribute string) (x *entry, name string, params []jen.Code) {
	x = &entry{file: f, root: sig.root, constructed: constructed, names: f.top.inner(), values: map[*grammar.Attribute]jen.Code{}}
	x.err = x.names.fresh("err")
	name, argument := sig.eval+attribute, f.code(sig.root.Type)
	if constructed {
		name, argument = name+"Sem", jen.Id(semanticType(sig.root))
	}
	f.public(name, sig.root.Pos, "an entry point of "+sig.root.Name)
	params = []jen.Code{jen.Id(f.n).Add(argument)}
	if sig.in != "" {
		x.in = x.names.fresh("in")
		params = append(params, jen.Id(x.in).Id(sig.in))
	}
	return x, name, params
}

// begin makes the evaluator, and with check set, first refuses a malformed tree.
func (x *entry) begin(check bool) {
	const argument = "the root"
	limit := x.style.depthLimit()
	x.add(jen.Id(x.e).Op(":=").Op("&").Id(x.evaluatorType).Values())
	if x.constructed {
		x.try(jen.Id(x.n).Dot("shape").Dot("Check").Call(jen.Lit(argument), limit))
		return
	}
	x.add(x.member(x.walk).Dot("root").Op("=").Add(x.support("Place")).Values(
		jen.Id("node").Op(":").Id(x.n), jen.Id("check").Op(":").Id(x.checks[x.root]),
		jen.Id("field").Op(":").Lit(argument), jen.Id("depth").Op(":").Lit(1),
	))
	if limit != nil {
		x.add(x.member(x.walk).Dot("limit").Op("=").Add(limit))
	}
	if check {
		x.try(x.member(x.walk).Dot("Check").Call())
	}
}

// finish returns the results and the failed conditions.
func (x *entry) finish(out string) {
	var fields []jen.Code
	var failures jen.Code = x.builtin("nil")
	for _, a := range x.root.Attributes {
		switch {
		case a.Role == grammar.Conditions:
			x.genuine("error")
			failures = jen.Qual("errors", "Join").Call(jen.Add(x.value(a)).Op("..."))
		case a.Synthesized && !a.Hidden():
			fields = append(fields, jen.Id(a.Name).Op(":").Add(x.value(a)))
		}
	}
	x.add(jen.Return(jen.Id(out).Values(fields...), failures))
}

func (f *file) wholeEntry(sig signature, constructed bool) jen.Code {
	x, name, params := f.openEntry(sig, constructed, "")
	x.fail = func(err jen.Code) jen.Code { return jen.Return(jen.Id(sig.out).Values(), err) }
	err := x.err
	// The strict styles find faults as they go, and explain them afterwards.
	explains := !constructed && f.opts.Style != Lazy
	x.begin(!explains)
	if explains {
		x.add(jen.Defer().Add(f.member(f.walk)).Dot("Explain").Call(jen.Op("&").Id(err)))
	}
	f.style.evaluate(x, nil)
	if explains {
		x.add(f.member(f.walk).Dot("over").Op("=").Add(f.truth(true)))
	}
	x.finish(sig.out)
	return doc("%s computes the attributes of a tree of %s. The error names what is wrong with the tree, "+
		"or else joins the conditions that failed, and then the results are complete.", name, sig.root.Name).
		Func().Id(name).Params(params...).Params(jen.Id("_").Id(sig.out), jen.Id(err).Add(f.builtin("error"))).Block(x.statements...)
}

func (f *file) eagerEntry(sig signature, constructed bool, eager *grammar.Attribute) jen.Code {
	x, name, params := f.openEntry(sig, constructed, upperFirst(eager.Name))
	x.fail = func(err jen.Code) jen.Code {
		return jen.Return(f.support("Zero").Types(f.code(eager.Type.Code)).Call(), f.builtin("nil"), err)
	}
	x.begin(true)
	f.style.evaluate(x, []*grammar.Attribute{eager})
	early := x.statements

	x.statements = nil
	x.fail = func(err jen.Code) jen.Code { return jen.Return(jen.Id(sig.out).Values(), err) }
	f.style.evaluate(x, nil)
	x.finish(sig.out)
	restType := jen.Func().Params().Params(jen.Id(sig.out), f.builtin("error"))
	rest := jen.Qual("sync", "OnceValues").Call(jen.Add(restType).Block(x.statements...))

	return doc("%s computes %s with as little other work as possible. The function that it returns does the rest, once, "+
		"and reports the conditions.", name, eager.Name).
		Func().Id(name).Params(params...).Params(f.code(eager.Type.Code), restType, f.builtin("error")).
		Block(append(early, jen.Return(x.value(eager), rest, f.builtin("nil")))...)
}
