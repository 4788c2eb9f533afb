// Package imodule checks a module's body against its header. The header needs
// the body's types and the body needs the header's names, so the grammar has a
// static order that Kastens' algorithm does not find.
package imodule

//go:generate aggen

import "slices"

type (
	Module struct {
		Header []*Sig `ag:"child"`
		Body   *Body  `ag:"child"`
	}
	Body struct {
		Dats []*Dat `ag:"child"`
		Funs []*Fun `ag:"child"`
	}
	Sig struct {
		Name string
		Uses []string
	}
	Dat struct {
		Name string
		Uses []string
	}
	Fun struct{ Name string }
)

//ag:attrs Module Body Dat
type typeFlow struct {
	Types []string `ag:"chain"`
}

//ag:attrs Sig
type sigAttrs struct {
	Known []string `ag:"inh"`
	Names []string `ag:"syn,use=append"`
}

//ag:attrs Body Fun
type wanting struct {
	Wanted []string `ag:"inh"`
}

//ag:attrs Module Body Fun
type exporting struct {
	Exports []string `ag:"syn,use=append"`
}

//ag:attrs Module Body Sig Dat
type checking struct {
	Invalid bool `ag:"syn,use=||"`
}

//ag:rule
func (*Module) showTypes(bodyTypesOut []string) (headerKnown []string) { return bodyTypesOut }

//ag:rule
func (*Module) showNames(headerNames []string) (bodyWanted []string) { return headerNames }

//ag:rule
func (*Module) complete(headerNames, bodyExports []string) (moreInvalid bool) {
	return !subset(headerNames, bodyExports)
}

//ag:rule
func (s *Sig) name() (names []string) { return []string{s.Name} }

//ag:rule
func (s *Sig) check(known []string) (invalid bool) { return !subset(s.Uses, known) }

//ag:rule
func (d *Dat) declare(typesIn []string) (typesOut []string) {
	return append(slices.Clip(typesIn), d.Name)
}

//ag:rule
func (d *Dat) check(typesOut []string) (invalid bool) { return !subset(d.Uses, typesOut) }

//ag:rule
func (f *Fun) export(wanted []string) (exports []string) {
	if slices.Contains(wanted, f.Name) {
		return []string{f.Name}
	}
	return nil
}

func subset(some, all []string) bool {
	return !slices.ContainsFunc(some, func(s string) bool { return !slices.Contains(all, s) })
}
