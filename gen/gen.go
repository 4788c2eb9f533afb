// Package gen writes the evaluator of a scheduled grammar as Go source.
//
// All styles share one lowering, which turns the rules of a production into
// statements over variables. A style decides where a variable lives and how a
// child is visited. The evaluator imports only the standard library and what
// the grammar's types need, and compiles with Go 1.21.
package gen

import (
	"errors"
	"fmt"

	"aggen/grammar"
	"aggen/sched"
)

// Style selects the form of the evaluator. Entry points and results are the
// same in all.
type Style int

// The styles.
const (
	// Recursive has one procedure for each nonterminal and visit.
	Recursive Style = iota
	// Continuation has each visit return the function for the next.
	Continuation
	// Stack keeps its own stack, and so takes trees of any depth.
	Stack
	// Lazy computes attributes on demand, and needs no plan.
	Lazy
)

// Options configure [Evaluator].
type Options struct {
	Style Style
	// Constructors adds a semantic constructor for each production. It needs
	// the style Continuation.
	Constructors bool
	// Trace makes the evaluator log each rule that it runs.
	Trace bool
	// Flags are recorded in the header.
	Flags []string
}

// Evaluator returns the formatted source of g's evaluator. The plan is nil for
// the style Lazy. A fault in the user's package is a [grammar.Diagnostics].
func Evaluator(g *grammar.Grammar, plan *sched.Plan, opts Options) ([]byte, error) {
	switch {
	case opts.Constructors && opts.Style != Continuation:
		return nil, errors.New("constructors need the continuation style")
	case opts.Style != Lazy && (plan == nil || plan.Grammar != g):
		return nil, errors.New("only the lazy style can do without a plan for the grammar")
	}
	f := newFile(g, opts)
	switch opts.Style {
	case Recursive:
		f.style = &recursive{newKeeper(f, plan)}
	case Continuation:
		f.style = newContinuation(f, plan)
	case Stack:
		f.style = newAutomaton(f, plan)
	case Lazy:
		f.style = newLazy(f)
	default:
		return nil, fmt.Errorf("unknown style %d", opts.Style)
	}
	return f.render()
}
