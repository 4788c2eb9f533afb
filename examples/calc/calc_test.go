package calc

import "fmt"

func ExampleRun() {
	for _, source := range []string{
		"let r = 3 in r * r - spread(1, r, 8)",
		"(1 + 2) * 3 / 4.5",
		"x / 0",
		"1 + * 2",
	} {
		fmt.Println(Run(source))
	}
	// Output:
	// 5 <nil>
	// 2 <nil>
	// 0 division by zero
	// undefined: x
	// 0 1:5: syntax error
}
