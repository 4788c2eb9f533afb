package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// treeChecks declares, for each nonterminal, the step of the walk that names
// the fault of a malformed tree.
func (f *file) treeChecks() []jen.Code {
	w := f.top.inner().fresh("w")
	var checks []jen.Code
	for _, n := range f.reached {
		var cases []jen.Code
		for _, u := range f.units(n, f.top) {
			cases = append(cases, jen.Case(u.caseType()).Block(u.check(w)))
		}
		cases = append(cases, jen.Default().Block(jen.Id(w).Dot("Stranger").Call(jen.Lit(n.Name))))
		checks = append(checks, doc("%s lists the children of a node of %s, for a walk in search of faults.", f.checks[n], n.Name).
			Func().Id(f.checks[n]).Params(jen.Id(w).Op("*").Add(f.support("Walk"))).Block(
			f.typeSwitch(jen.Id(w).Dot("at").Dot("node"), true, cases),
		))
	}
	return checks
}

func (u *unit) check(w string) jen.Code {
	enter := jen.Id(w).Dot("EnterValue").Call()
	if u.pointer {
		enter = jen.Id(w).Dot("Enter").Call(u.notNil(jen.Id(u.n)))
	}
	if len(u.prod.Children) == 0 && len(u.prod.Embeds) == 0 {
		return enter
	}
	for _, embed := range u.prod.Embeds {
		enter.Op("&&").Id(w).Dot("Embeds").Call(u.notNil(jen.Id(u.n).Dot(embed.Path)), jen.Lit(u.prod.Name+"."+embed.Path))
	}
	if len(u.prod.Children) == 0 {
		return jen.Id("_").Op("=").Add(enter)
	}
	var children []jen.Code
	for _, c := range u.prod.Children {
		name, node := jen.Lit(u.prod.Name+"."+c.Name), fieldOf(jen.Id(u.n), u.pointer, c)
		rest := jen.List(jen.Id(u.checks[c.Of]), u.truth(c.Optional))
		if c.List == grammar.Single {
			children = append(children, jen.Id(w).Dot("Child").Call(name, addressIf(c.Inline, node), rest))
			continue
		}
		element := jen.Add(node).Index(jen.Id(u.index))
		children = append(children, jen.For(jen.Id(u.index).Op(":=").Range().Add(node)).Block(
			jen.Id(w).Dot("Element").Call(name, jen.Id(u.index), addressIf(true, element), addressIf(c.Inline, element), rest),
		))
	}
	return jen.If(enter).Block(children...)
}

func addressIf(take bool, x jen.Code) jen.Code {
	if take {
		return jen.Op("&").Add(x)
	}
	return x
}
