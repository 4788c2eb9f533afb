// Package compiler translates expressions for a stack machine. Its errors are
// eager, so a caller has them before any code is generated. The evaluator is
// made with -trace, by which the tests count the rules that run.
package compiler

//go:generate aggen -trace

import (
	"fmt"
	"slices"
)

// Expr is an expression.
type Expr interface{ expr() }

type (
	// Func is a function whose body is one expression.
	Func struct {
		Params []string
		Body   Expr `ag:"child"`
	}
	// Sum adds two expressions.
	Sum struct {
		X, Y Expr `ag:"child"`
	}
	// Var is a parameter.
	Var struct{ Name string }
	// Num is a constant.
	Num struct{ Value int }
)

func (*Sum) expr() {}
func (*Var) expr() {}
func (*Num) expr() {}

//ag:attrs Expr
type scoping struct {
	Params []string `ag:"inh"`
}

//ag:attrs Func Expr
type results struct {
	Errs []string `ag:"syn,use=append,eager"`
	Code []string `ag:"syn,use=append"`
}

//ag:rule
func (f *Func) scope() (bodyParams []string) { return f.Params }

//ag:rule
func (v *Var) locate(params []string) (localSlot int) { return slices.Index(params, v.Name) }

//ag:rule
func (v *Var) check(localSlot int) (moreErrs []string) {
	if localSlot < 0 {
		return []string{"undefined: " + v.Name}
	}
	return nil
}

//ag:rule
func (*Var) emit(localSlot int) (code []string) { return []string{fmt.Sprint("load ", localSlot)} }

//ag:rule
func (n *Num) emit() (code []string) { return []string{fmt.Sprint("push ", n.Value)} }

//ag:rule
func (*Sum) emit(xCode, yCode []string) (code []string) {
	return slices.Concat(xCode, yCode, []string{"add"})
}
