package main

//go:generate aggen

// Program is a source file.
type Program struct {
	Funcs []*Func `ag:"child"`
}

// Func is "func Name(Params) Result = Body".
type Func struct {
	pos
	Name   string
	Params []Param
	Result Type
	Body   Expr `ag:"child"`
}

// Param is "Name Type".
type Param struct {
	pos
	Name string
	Type Type
}

// Type is a type of the language.
type Type string

const (
	intType  Type = "int"
	boolType Type = "bool"
	// unknown is the type of an expression whose error has been reported.
	unknown Type = "unknown"
)

// Expr is an expression.
type Expr interface {
	expr()
	errorAt(message string) error
}

// The kinds of expression.
type (
	Int struct {
		pos
		Value int
	}
	Bool struct {
		pos
		Value bool
	}
	Var struct {
		pos
		Name string
	}
	Binary struct {
		pos
		Op          string
		Left, Right Expr `ag:"child"`
	}
	If struct {
		pos
		Cond, Then, Else Expr `ag:"child"`
	}
	Let struct {
		pos
		Name       string
		Init, Body Expr `ag:"child"`
	}
	Call struct {
		pos
		Name string
		Args []Expr `ag:"child"`
	}
)

func (*Int) expr()    {}
func (*Bool) expr()   {}
func (*Var) expr()    {}
func (*Binary) expr() {}
func (*If) expr()     {}
func (*Let) expr()    {}
func (*Call) expr()   {}
