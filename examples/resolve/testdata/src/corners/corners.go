// Package corners holds scopes that are rare in real code.
package corners

var global, x = 1, func(global int) int { return global }

type (
	point struct{ x, y int }
	table map[int]int
)

func keys(x, y int) []any {
	return []any{point{x: y}, table{x: y}, []*point{{x: x}}, []table{{x: x}}, map[point]int{{y: y}: x}, point{}.x}
}

func redeclared(a int) (b int) {
	a, c := 1, a
	{
		a, b := b, c
		c, d := a, b
		_, _ = c, d
	}
	var global = global
	var (
		e = global
		f = e
	)
	return f
}

func typeSwitch(v any) {
	type T int
	switch T := v.(type) {
	case T:
		T, other := T, 1
		_, _ = T, other
		switch {
		case true:
			T, inner := 1, 2
			_, _ = T, inner
		}
	}
	switch v := v; v := v.(type) {
	default:
		_ = v
	}
}

func loops(list []int, ch chan int) {
	for list, i := range list {
		list := list
		_, _ = list, i
	}
	var i int
	for i = range list {
	}
	for i := i; i < 1; i++ {
		i, j := i, 0
		_, _ = i, j
	}
	select {
	case ch := <-ch:
		ch, ok := ch, true
		_, _ = ch, ok
	case i = <-ch:
	}
	if i := i; i > 0 {
	} else if i := i; i > 0 {
	} else {
		_ = i
	}
}

func hidden(a, b, c int, array [2]int) {
	{
		const a = len(array)
		type b struct{ next *b }
		type list[c any] []c
		_, _, _ = a, b{}, c
	}
	_ = func(array int, other [len(array)]int) { _ = array }
	var f func(a int) (b int)
	var i interface{ c(a int) }
	var s struct{ a, b int }
	_, _, _, _ = f, i, s, a
}

type pair[K, V any] struct{}

func (p pair[K, V]) method(k K) (v V) { _, _ = p, k; return v }

func generic[T any, M ~map[int]T](x int, t T) M { return M{x: t} }

func labels(next int) {
	goto next
next:
	later := next
	func() {
		goto next
	next:
		for range later {
			continue next
		}
	}()
_:
	goto next
}
