package gen

import (
	"go/token"
	"go/types"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A scope hands out names that hide nothing in it or in the scopes around it.
type scope struct {
	outer *scope
	taken map[string]bool
}

func (s *scope) inner() *scope { return &scope{outer: s, taken: map[string]bool{}} }

func (s *scope) has(name string) bool {
	for ; s != nil; s = s.outer {
		if s.taken[name] {
			return true
		}
	}
	return token.IsKeyword(name) || name == "_" || types.Universe.Lookup(name) != nil
}

// fresh takes the wanted name, or the nearest one that is free.
func (s *scope) fresh(want string) string {
	return s.freshUnless(want, func(string) bool { return false })
}

func (s *scope) freshUnless(want string, clashes func(string) bool) string {
	name := want
	for n := 1; s.has(name) || clashes(name); n++ {
		name = want + "_"
		if n > 1 {
			name += strconv.Itoa(n)
		}
	}
	s.taken[name] = true
	return name
}

// unqualified turns "ast.File" into "File".
func unqualified(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

func upperFirst(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}

// prefixed puts a word before a type's name, and is exported if the type is.
func prefixed(word, typeName string) string {
	if !token.IsExported(typeName) {
		word = strings.ToLower(word)
	}
	return word + upperFirst(typeName)
}

// identifiers splits Go text into words, among which are all its identifiers.
func identifiers(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}
