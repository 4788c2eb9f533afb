package main

import (
	"fmt"
	"io"
	"strconv"
	"text/scanner"
)

// precedence is 0 for a token that is no operator.
var precedence = map[string]int{"==": 1, "<": 1, ">": 1, "+": 2, "-": 2, "*": 3, "/": 3}

var keywords = map[string]bool{
	"func": true, "let": true, "in": true, "if": true, "then": true, "else": true, "true": true, "false": true,
}

// A parser sees only the end of the file after an error, and so unwinds.
type parser struct {
	scanner scanner.Scanner
	kind    rune
	text    string
	pos     pos
	err     error
}

// parse returns a program, or else its first syntax error.
func parse(filename string, source io.Reader) (*Program, error) {
	p := &parser{}
	p.scanner.Init(source)
	p.scanner.Filename = filename
	p.scanner.Mode = scanner.ScanIdents | scanner.ScanInts | scanner.ScanComments | scanner.SkipComments
	p.scanner.Error = func(s *scanner.Scanner, message string) {
		p.pos = pos(s.Pos())
		p.fail(message)
	}
	p.next()
	program := &Program{}
	for p.kind != scanner.EOF {
		program.Funcs = append(program.Funcs, p.function())
	}
	if p.err != nil {
		return nil, p.err
	}
	return program, nil
}

func (p *parser) next() {
	p.kind = p.scanner.Scan()
	p.text, p.pos = p.scanner.TokenText(), pos(p.scanner.Position)
	if p.kind == '=' && p.scanner.Peek() == '=' {
		p.text += string(p.scanner.Next())
	}
	if p.err != nil {
		p.kind, p.text = scanner.EOF, ""
	}
}

func (p *parser) fail(message string) {
	if p.err == nil {
		p.err = p.pos.errorAt(message)
	}
	p.kind, p.text = scanner.EOF, ""
}

func (p *parser) unexpected(wanted string) {
	found := strconv.Quote(p.text)
	if p.kind == scanner.EOF {
		found = "end of file"
	}
	p.fail(fmt.Sprintf("unexpected %s, want %s", found, wanted))
}

func (p *parser) accept(text string) bool {
	if p.text != text {
		return false
	}
	p.next()
	return true
}

func (p *parser) require(text string) {
	if !p.accept(text) {
		p.unexpected(strconv.Quote(text))
	}
}

func (p *parser) atName() bool { return p.kind == scanner.Ident && !keywords[p.text] }

func (p *parser) name() string {
	name := p.text
	if !p.atName() {
		p.unexpected("a name")
	}
	p.next()
	return name
}

func (p *parser) typeName() Type {
	t := Type(p.text)
	if t != intType && t != boolType {
		p.unexpected("int or bool")
	}
	p.next()
	return t
}

// list parses "(item, item)".
func (p *parser) list(item func()) {
	p.require("(")
	for more := p.text != ")"; more; more = p.accept(",") {
		item()
	}
	p.require(")")
}

func (p *parser) function() *Func {
	p.require("func")
	f := &Func{pos: p.pos}
	f.Name = p.name()
	p.list(func() {
		at := p.pos
		f.Params = append(f.Params, Param{at, p.name(), p.typeName()})
	})
	f.Result = p.typeName()
	p.require("=")
	f.Body = p.expr()
	return f
}

func (p *parser) expr() Expr { return p.tighterThan(0) }

func (p *parser) tighterThan(level int) Expr {
	left := p.operand()
	for precedence[p.text] > level {
		at, op := p.pos, p.text
		p.next()
		left = &Binary{at, op, left, p.tighterThan(precedence[op])}
	}
	return left
}

func (p *parser) operand() Expr {
	switch at, text := p.pos, p.text; {
	case p.kind == scanner.Int:
		return &Int{at, p.number("")}
	case p.accept("-"):
		return &Int{at, p.number("-")}
	case p.accept("true"), p.accept("false"):
		return &Bool{at, text == "true"}
	case p.accept("("):
		inner := p.expr()
		p.require(")")
		return inner
	case p.accept("if"):
		return &If{at, p.expr(), p.exprAfter("then"), p.exprAfter("else")}
	case p.accept("let"):
		return &Let{at, p.name(), p.exprAfter("="), p.exprAfter("in")}
	case p.atName():
		if p.next(); p.text != "(" {
			return &Var{at, text}
		}
		call := &Call{pos: at, Name: text}
		p.list(func() { call.Args = append(call.Args, p.expr()) })
		return call
	}
	p.unexpected("an expression")
	return nil
}

func (p *parser) exprAfter(text string) Expr {
	p.require(text)
	return p.expr()
}

func (p *parser) number(sign string) int {
	value, err := strconv.Atoi(sign + p.text)
	if err != nil {
		p.unexpected("a decimal number that fits an int")
	}
	p.next()
	return value
}
