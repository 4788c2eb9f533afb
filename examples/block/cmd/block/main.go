// Block checks a program of nested blocks, given as arguments or else built in.
//
//	go run ./block/cmd/block 'use x { decl x decl x } decl x'
package main

import (
	"fmt"
	"os"
	"strings"

	"examples/block"
)

const example = "use y decl x { decl x use y use w decl z } decl x use z decl y"

func main() {
	text := example
	if len(os.Args) > 1 {
		text = strings.Join(os.Args[1:], " ")
	}
	if err := run(text); err != nil {
		fmt.Fprintln(os.Stderr, "block:", err)
		os.Exit(1)
	}
}

func run(text string) error {
	program, err := parse(strings.Fields(text))
	if err != nil {
		return err
	}
	out, err := block.EvalProgram(program)
	if err != nil {
		return err
	}
	fmt.Println(text)
	for _, message := range out.Errs {
		fmt.Println("  " + message)
	}
	return nil
}

func parse(words []string) (*block.Program, error) {
	open := []*block.Block{{}}
	for i := 0; i < len(words); i++ {
		inner, named := open[len(open)-1], i+1 < len(words)
		switch word := words[i]; {
		case word == "{":
			open = append(open, &block.Block{})
			inner.Items = append(inner.Items, open[len(open)-1])
		case word == "}" && len(open) > 1:
			open = open[:len(open)-1]
		case word == "decl" && named:
			i++
			inner.Items = append(inner.Items, &block.Decl{Name: words[i]})
		case word == "use" && named:
			i++
			inner.Items = append(inner.Items, &block.Use{Name: words[i]})
		default:
			return nil, fmt.Errorf("word %d: unexpected %q; want decl NAME, use NAME or a block in braces", i+1, word)
		}
	}
	if len(open) > 1 {
		return nil, fmt.Errorf("word %d: a block is not closed", len(words))
	}
	return &block.Program{Items: open[0].Items}, nil
}
