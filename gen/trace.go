package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// trace logs a call with its arguments and the results that are used.
func (b *body) trace(site *grammar.CallSite, results []*slot) {
	var inputs, outputs []jen.Code
	for i, arg := range b.arguments(site) {
		name := "index"
		if v := site.Args[i]; v != nil {
			name = v.Name
		}
		inputs = append(inputs, jen.Lit(name), arg)
	}
	for i, s := range results {
		if s == nil {
			continue
		}
		name := site.Results[i].Value.Name
		if site.Results[i].Value.Hidden() {
			name = "error"
		}
		outputs = append(outputs, jen.Lit(name), b.read(s))
	}
	node := b.self()
	if b.pointer && b.form == valueForm {
		node = jen.Op("*").Add(node)
	}
	b.add(b.support("Trace").Call(
		jen.Id(b.logger), jen.Lit(site.Func.Label), jen.Lit(b.prod.String()), node,
		jen.Index().Add(b.builtin("any")).Values(inputs...), jen.Index().Add(b.builtin("any")).Values(outputs...),
	))
}

func (f *file) loggerVariable() []jen.Code {
	if !f.opts.Trace {
		return nil
	}
	return []jen.Code{
		doc("%s gets a record at level Info for each rule that runs. If it is nil, the default logger does.", f.logger).
			Var().Id(f.logger).Op("*").Qual("log/slog", "Logger"),
	}
}
