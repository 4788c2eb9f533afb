package support

import (
	"fmt"
	"slices"
)

// Malformed is the panic by which a visit gives up. Visits do not track where
// they are: a Walk then finds the fault.
const Malformed = "aggen: the tree was changed during its evaluation"

// A Place is a node that a Walk has yet to look at.
type Place struct {
	node any
	// identity tells the node from others, if it is no pointer itself.
	identity any
	// check lists the children of a node of the field's nonterminal.
	check func(*Walk)
	field string
	// index counts from 1 in a list.
	index, depth int
	optional     bool
}

// A Walk finds the first fault of a tree, in preorder and without recursion.
type Walk struct {
	root Place
	// limit is the greatest depth. Without one, the walk looks for cycles.
	limit int
	// sound tells that the tree needs no check, and over that it was evaluated.
	sound, over bool

	at      Place
	pending []Place
	// marks are ancestors at depths that double: a cycle comes back to the last.
	marks []Place
	fault error
}

// Check returns the first fault of the whole tree.
func (w *Walk) Check() error {
	err := w.from(w.root)
	w.sound = err == nil
	return err
}

// Explain is deferred. It turns a panic into an error if the tree is
// malformed, and else leaves the panic alone.
func (w *Walk) Explain(err *error) {
	if w.over {
		return
	}
	if fault := w.Check(); fault != nil {
		_ = recover()
		*err = fault
	}
}

// Below checks a subtree that gets no visit.
func (w *Walk) Below(node any, check func(*Walk), depth int, optional bool) {
	if !w.sound && w.from(Place{node: node, check: check, depth: depth, optional: optional}) != nil {
		panic(Malformed)
	}
}

// Whole checks the tree, once, where visits alone might miss a fault.
func (w *Walk) Whole() {
	if !w.sound && w.Check() != nil {
		panic(Malformed)
	}
}

func (w *Walk) from(start Place) error {
	w.pending, w.marks, w.fault = Append(w.pending[:0], start), w.marks[:0], nil
	for len(w.pending) > 0 && w.fault == nil {
		rest := len(w.pending) - 1
		w.at, w.pending = w.pending[rest], w.pending[:rest]
		w.at.check(w)
		slices.Reverse(w.pending[rest:])
	}
	return w.fault
}

// Enter reports whether to go on into a node that is a pointer.
func (w *Walk) Enter(present bool) bool {
	if !present {
		if !w.at.optional {
			w.fault = IsNil(FieldName(w.at.field, w.at.index))
		}
		return false
	}
	w.at.identity = w.at.node
	return w.EnterValue()
}

// EnterValue reports whether to go on into a node.
func (w *Walk) EnterValue() bool {
	switch {
	case w.limit == 0 && w.circular():
		w.fault = fmt.Errorf("%s leads back to a node above it: the tree has a cycle", FieldName(w.at.field, w.at.index))
	case w.limit > 0 && w.at.depth > w.limit:
		w.fault = TooDeep(w.limit)
	}
	return w.fault == nil
}

func (w *Walk) circular() bool {
	n := len(w.marks)
	for n > 0 && w.marks[n-1].depth >= w.at.depth {
		n--
	}
	w.marks = w.marks[:n]
	if w.at.identity == nil {
		return false
	}
	if n == 0 || w.at.depth > 2*w.marks[n-1].depth {
		w.marks = Append(w.marks, w.at)
	}
	return n > 0 && w.marks[n-1].identity == w.at.identity
}

// Embeds reports whether an embedded pointer is there.
func (w *Walk) Embeds(present bool, field string) bool {
	if !present {
		w.fault = IsNil(field)
	}
	return present
}

// Stranger reports a node that is none of the productions.
func (w *Walk) Stranger(nonterminal string) {
	if w.at.node == nil {
		w.Enter(false)
		return
	}
	w.fault = fmt.Errorf("%s has type %T, which is not a production of %s; if it is a new one, run aggen again",
		FieldName(w.at.field, w.at.index), w.at.node, nonterminal)
}

func (w *Walk) Child(field string, node any, check func(*Walk), optional bool) {
	w.pending = Append(w.pending, Place{node: node, check: check, field: field, depth: w.at.depth + 1, optional: optional})
}

// Element adds the node that a list holds at the given address.
func (w *Walk) Element(field string, index int, address, node any, check func(*Walk), optional bool) {
	w.Child(field, node, check, optional)
	last := &w.pending[len(w.pending)-1]
	last.index, last.identity = index+1, address
}

func FieldName(field string, index int) string {
	if index == 0 {
		return field
	}
	return fmt.Sprintf("%s[%d]", field, index-1)
}

func IsNil(field string) error { return fmt.Errorf("%s is nil", field) }

func TooDeep(limit int) error {
	return fmt.Errorf("the tree is more than %d levels deep, or has a cycle; for deep trees run aggen with -style=stack", limit)
}
