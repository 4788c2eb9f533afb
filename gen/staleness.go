package gen

import (
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// stalenessGuards make the compiler refuse the file once the declarations that
// it was made from have changed. The name of the function that they call gives
// the remedy, since the compiler's message quotes it.
func (f *file) stalenessGuards() []jen.Code {
	var guards []jen.Code
	guard := func(t grammar.Code, values ...jen.Code) {
		guards = append(guards, f.support("StaleSoRunAggen").Types(f.code(t)).Call(values...))
	}
	rules := f.rulesBySignature()
	for _, signature := range slices.Sorted(maps.Keys(rules)) {
		// Short runs keep a new rule's line in a diff readable.
		for run := range slices.Chunk(slices.Compact(slices.Sorted(slices.Values(rules[signature]))), 8) {
			values := make([]jen.Code, len(run))
			for i, rule := range run {
				values[i] = f.code(rule)
			}
			guard(signature, values...)
		}
	}
	for _, shape := range f.grammar.Package.Shapes {
		guard(shape.Underlying, f.code(shape.Named).Values())
	}
	if len(guards) == 0 {
		return nil
	}
	return []jen.Code{doc("A compile error here means that the grammar has changed: run aggen again.").Func().Id("_").Params().Block(guards...)}
}

func (f *file) rulesBySignature() map[grammar.Code][]grammar.Code {
	rules := map[grammar.Code][]grammar.Code{}
	for _, n := range f.grammar.Nonterminals {
		for _, p := range n.Productions {
			for _, r := range p.Rules {
				if r.Call != nil {
					rules[r.Call.Func.Signature] = append(rules[r.Call.Func.Signature], r.Call.Func.Expr)
				}
			}
		}
	}
	return rules
}
