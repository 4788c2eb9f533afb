package calc

import (
	"fmt"
	"strconv"
	"strings"
	"text/scanner"
	"unicode"
)

// Run returns the value of a program.
func Run(source string) (float64, error) {
	l := &lexer{}
	l.Init(strings.NewReader(source))
	l.Mode = scanner.ScanIdents | scanner.ScanFloats
	l.Scanner.Error = func(_ *scanner.Scanner, message string) { l.Error(message) }
	if yyParse(l); l.err != nil {
		return 0, l.err
	}
	out, err := EvalProgramSem(l.program)
	return out.Value, err
}

type lexer struct {
	scanner.Scanner
	program ProgramSem
	err     error
}

var keywords = map[string]int{"let": tokenLet, "in": tokenIn, "spread": tokenSpread}

func (l *lexer) Lex(value *yySymType) int {
	switch token := l.Scan(); token {
	case scanner.EOF:
		return 0
	case scanner.Int, scanner.Float:
		var err error
		if value.number, err = strconv.ParseFloat(l.TokenText(), 64); err != nil {
			l.Error("bad number " + l.TokenText())
		}
		return tokenNumber
	case scanner.Ident:
		if keyword, ok := keywords[l.TokenText()]; ok {
			return keyword
		}
		value.text = l.TokenText()
		return tokenName
	default:
		// goyacc numbers its own tokens among the characters beyond ASCII.
		return int(min(token, unicode.MaxASCII))
	}
}

func (l *lexer) Error(message string) {
	if l.err == nil {
		l.err = fmt.Errorf("%d:%d: %s", max(l.Line, 1), max(l.Column, 1), message)
	}
}
