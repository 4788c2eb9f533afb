// Tutorial checks the types of a program in a small language of recursive
// functions, and prints it with its constants folded. docs/tutorial.md builds it.
//
//	go run ./tutorial tutorial/testdata/parity.tiny
package main

import (
	"bytes"
	"fmt"
	"os"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: tutorial FILE")
		os.Exit(2)
	}
	if err := run(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(filename string) error {
	source, err := os.ReadFile(filename)
	if err != nil {
		return err
	}
	folded, err := compile(filename, source)
	if err != nil {
		return err
	}
	_, err = fmt.Print(folded)
	return err
}

func compile(filename string, source []byte) (*Program, error) {
	program, err := parse(filename, bytes.NewReader(source))
	if err != nil {
		return nil, err
	}
	out, err := EvalProgram(program)
	return out.Folded, err
}
