package main

import "fmt"

func Example() {
	fmt.Println(run(example))
	fmt.Println(run("{ use"))
	fmt.Println(run("{ use x"))
	// Output:
	// use y decl x { decl x use y use w decl z } decl x use z decl y
	//   undeclared w
	//   duplicate x
	//   undeclared z
	// <nil>
	// word 2: unexpected "use"; want decl NAME, use NAME or a block in braces
	// word 3: a block is not closed
}
