// Package scores holds constructs that are rare in real code.
package scores

var a, b, c, d bool

func acrossParentheses() bool { return a && ((b && c) && d) }
func acrossComparison() bool  { return (a && b) == c && d }
func withinComparison() bool  { return a && (b || c) == (b || d) }
func comparisonAlone() bool   { return (b || c) == (b || d) }
func notAcrossNegation() bool { return a && !(b && c) }
func alternating() bool       { return a && (d || b && c) && a }

func chainOfElse() {
	for {
		if a {
		} else if holds(func() bool { return a || b }) {
			if c {
			}
		} else {
			if d {
			}
		}
	}
}

func literalsInHeaders(ch chan int) {
	for holds(func() bool {
		if a {
		}
		return b
	}) {
	}
	switch any(func() {
		select {
		case <-ch:
		default:
		}
	}).(type) {
	case int, bool:
	default:
	}
}

func jumps() {
outer:
	for range 3 {
		for a {
			continue outer
		}
		break
	}
	goto outer
}

func holds(f func() bool) bool { return f() }

func twice()                   { twice(); twice() }
func mentioned()               { _ = mentioned }
func parenthesized()           { (parenthesized)() }
func instantiated[T any]()     { instantiated[T]() }
func instantiated2[T, U any]() { instantiated2[T, U]() }
func inLiteral()               { _ = func() { inLiteral() } }
func shadowed(shadowed func()) { shadowed() }
func intoCycle()               { first() }
func first()                   { second(); third() }
func second()                  { first(); outOfCycle() }
func third()                   { second() }
func outOfCycle()              { twice() }

type generic[T any] struct{ inner interface{ dynamic() } }

func (g generic[T]) method()     { g.method() }
func (g generic[T]) expression() { generic[T].expression(g) }
func (g generic[T]) dynamic()    { g.inner.dynamic() }

var one, two = func() {}, []func() bool{func() bool { return a && b }}
