package shadows

func read() (int, error) { return 0, nil }

func lost(again bool) error {
	n, err := read()
	if again {
		m, err := read() // want `err hides the variable of line 6, which is read on line 12 without this value`
		println(m, err)
	}
	println(n)
	return err
}

func overwritten() error {
	_, err := read()
	if _, err := read(); err != nil {
		return err
	}
	_, err = read()
	return err
}

func neverReadAgain(n int) {
	if n := n + 1; n > 0 {
		println(n)
	}
}

func otherType(n int) int {
	if n := "text"; n != "" {
		println(n)
	}
	return n
}

func deliberate(n int, value any) (int, any) {
	switch value := value.(type) {
	default:
		var n int
		println(n, value)
	}
	return n, value
}
