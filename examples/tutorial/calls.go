package main

import (
	"errors"
	"fmt"
	"slices"
)

//ag:attrs Func
type declaring struct {
	Decl *Func `ag:"syn"`
}

//ag:attrs Func Expr
type calling struct {
	Callees map[string]*Func `ag:"inh"`
}

//ag:rule
func (f *Func) declare() (decl *Func) { return f }

//ag:rule
func (*Program) collect(funcsDecl []*Func) (funcsCallees map[string]*Func) {
	funcsCallees = map[string]*Func{}
	// Backwards, so that the first of a name wins.
	for _, f := range slices.Backward(funcsDecl) {
		funcsCallees[f.Name] = f
	}
	return funcsCallees
}

//ag:rule
func (f *Func) beUnique(callees map[string]*Func) error {
	if callees[f.Name] != f {
		return f.errorAt("duplicate function " + f.Name)
	}
	return nil
}

//ag:rule
func (c *Call) check(callees map[string]*Func, argsType []Type) (ownType Type, err error) {
	f := callees[c.Name]
	if f == nil {
		return unknown, c.errorAt("undefined function " + c.Name)
	}
	if len(argsType) != len(f.Params) {
		return f.Result, c.errorAt(fmt.Sprintf("wrong number of arguments for %s: %d, want %d", f.Name, len(argsType), len(f.Params)))
	}
	for i, p := range f.Params {
		err = errors.Join(err, expect(c.Args[i], "argument "+p.Name+" of "+f.Name, argsType[i], p.Type))
	}
	return f.Result, err
}
