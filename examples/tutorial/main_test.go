package main

import (
	"fmt"
	"regexp"
	"testing"
)

func Example() {
	fmt.Println(run("testdata/parity.tiny"))
	fmt.Println(run("testdata/wrong.tiny"))
	// Output:
	// func even(n int) bool = if n == 0 then true else odd(n - 1)
	// func odd(n int) bool = if n == 0 then false else even(n - 1)
	// func main() bool = even(10080)
	// <nil>
	// testdata/wrong.tiny:1:26: division by zero
	// testdata/wrong.tiny:2:49: else branch is bool, want int
	// testdata/wrong.tiny:2:27: argument n of half is bool, want int
	// testdata/wrong.tiny:2:35: undefined name m
}

// inContext makes a program of a body that may use n and b.
func inContext(result Type, body string) string {
	return fmt.Sprintf("func f(n int, b bool) %s = %s\n", result, body)
}

var foldings = []struct {
	result     Type
	body, want string
}{
	{intType, "1 + 2 * 3 - 8 / 4", "5"},
	{intType, "10 - 3 - 2", "5"},
	{intType, "n * (1 - 4)", "n * -3"},
	{intType, "n - (n - 1) // a comment", "n - (n - 1)"},
	{boolType, "1 < 2", "true"},
	{boolType, "(1 > 2) == (3 == 4)", "true"},
	{boolType, "b == true", "b == true"},
	{intType, "if 1 < 2 then n else 0", "n"},
	{intType, "if false then n else 1 + 1", "2"},
	{intType, "(if b then 1 + 1 else n) + 1", "(if b then 2 else n) + 1"},
	{intType, "let x = 2 in let y = x * x in y + n", "4 + n"},
	{intType, "let x = 1 in let x = n + x in x", "let x = n + 1 in x"},
	{intType, "(let n = 1 in n) + n", "1 + n"},
	{boolType, "let n = b in n", "let n = b in n"},
	{intType, "f(1 + 1, 0 == 0)", "f(2, true)"},
}

func TestFolding(t *testing.T) {
	for _, c := range foldings {
		folded, err := compile("t", []byte(inContext(c.result, c.body)))
		if err != nil {
			t.Errorf("%s: %v", c.body, err)
		} else if want := inContext(c.result, c.want); folded.String() != want {
			t.Errorf("%s:\ngot  %swant %s", c.body, folded, want)
		}
	}
}

var faults = []struct{ source, want string }{
	{"func f() int = x + 1", "t:1:16: undefined name x"},
	{"func f() int = let x = x in 1", "t:1:24: undefined name x"},
	{"func f(x int) int = x\nfunc g() int = x", "t:2:16: undefined name x"},
	{"func f() int = g(x)", "t:1:16: undefined function g\nt:1:18: undefined name x"},
	{"func f() int = 1\nfunc f() bool = f() > 0", "t:2:6: duplicate function f"},
	{"func f(x int, x bool) int = x", "t:1:15: duplicate parameter x"},
	{"func f() int = f(1)", "t:1:16: wrong number of arguments for f: 1, want 0"},
	{"func f() int = g(1)\nfunc g(b bool) int = f()", "t:1:18: argument b of g is int, want bool"},
	{"func f() int = if true then false else 1", "t:1:40: else branch is int, want bool"},
	{"func f() int = if 0 then 1 else 2", "t:1:19: condition is int, want bool"},
	{"func f() int = 1 + true", "t:1:20: operand of + is bool, want int"},
	{"func f() bool = true == 1", "t:1:25: operand of == is int, want bool"},
	{"func f() bool = 1", "t:1:17: body of f is int, want bool"},
	{"func f(n int) int = let z = 1 - 1 in n / z", "t:1:40: division by zero"},

	{"f", `t:1:1: unexpected "f", want "func"`},
	{"func if", `t:1:6: unexpected "if", want a name`},
	{"func f(x float) int = 1", `t:1:10: unexpected "float", want int or bool`},
	{"func f() int = (1", `t:1:18: unexpected end of file, want ")"`},
	{"func f() int = f(1,)", `t:1:20: unexpected ")", want an expression`},
	{"func f() int = if true then 1", `t:1:30: unexpected end of file, want "else"`},
	{"func f() int = 99999999999999999999", `t:1:16: unexpected "99999999999999999999", want a decimal number that fits an int`},
	{"func f() int = 1 /* open", "t:1:25: comment not terminated"},
}

func TestErrors(t *testing.T) {
	for _, c := range faults {
		if _, err := compile("t", []byte(c.source)); err == nil || err.Error() != c.want {
			t.Errorf("%s:\ngot  %v\nwant %s", c.source, err, c.want)
		}
	}
}

// Any text gives either a positioned error, or a program that checks and folds
// to itself. So does the text cut short at any byte.
func FuzzCompile(f *testing.F) {
	for _, c := range foldings {
		f.Add(inContext(c.result, c.body))
	}
	for _, c := range faults {
		f.Add(c.source)
	}
	f.Add("\xff")
	positioned := regexp.MustCompile(`^t:\d+:\d+: `)
	f.Fuzz(func(t *testing.T, source string) {
		for end := range len(source) + 1 {
			folded, err := compile("t", []byte(source[:end]))
			if err != nil {
				if !positioned.MatchString(err.Error()) {
					t.Errorf("%q: %v has no position", source[:end], err)
				}
				continue
			}
			if again, err := compile("t", []byte(folded.String())); err != nil || again.String() != folded.String() {
				t.Errorf("%q folds to %q, and that to %q, %v", source[:end], folded, again, err)
			}
		}
	})
}
