package main

import (
	"fmt"
	"strconv"
	"strings"
)

// String returns source text, with a line for each function.
func (p *Program) String() string {
	var text strings.Builder
	for _, f := range p.Funcs {
		var params []string
		for _, param := range f.Params {
			params = append(params, param.Name+" "+string(param.Type))
		}
		fmt.Fprintf(&text, "func %s(%s) %s = %s\n", f.Name, strings.Join(params, ", "), f.Result, format(f.Body, 0))
	}
	return text.String()
}

// format adds parentheses if e has a lower precedence than level.
func format(e Expr, level int) string {
	var text string
	var own int
	switch e := e.(type) {
	case *Int:
		return strconv.Itoa(e.Value)
	case *Bool:
		return strconv.FormatBool(e.Value)
	case *Var:
		return e.Name
	case *Call:
		var args []string
		for _, arg := range e.Args {
			args = append(args, format(arg, 0))
		}
		return e.Name + "(" + strings.Join(args, ", ") + ")"
	case *Binary:
		own = precedence[e.Op]
		text = format(e.Left, own) + " " + e.Op + " " + format(e.Right, own+1)
	case *If:
		text = "if " + format(e.Cond, 0) + " then " + format(e.Then, 0) + " else " + format(e.Else, 0)
	case *Let:
		text = "let " + e.Name + " = " + format(e.Init, 0) + " in " + format(e.Body, 0)
	}
	if own < level {
		return "(" + text + ")"
	}
	return text
}
