package constants

import "fmt"

func Example() {
	a := &Const{"a", &Add{&Use{"b"}, &Num{1}}}
	out, err := EvalModule(&Module{[]*Const{a, {"b", &Num{41}}}})
	value, ok := out.ValueOf(a)
	fmt.Println(value, ok, err)
	// Output: 42 true <nil>
}

func Example_undeclared() {
	_, err := EvalModule(&Module{[]*Const{{"a", &Use{"b"}}}})
	fmt.Println(err)
	// Output: b is not declared
}

func Example_cycle() {
	_, err := EvalModule(&Module{[]*Const{{"a", &Use{"b"}}, {"b", &Use{"a"}}}})
	fmt.Println(err)
	// Output: attributes are circular in this tree: Value of Use, which needs Value of Const, and so round again
}
