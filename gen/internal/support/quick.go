package support

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// Check returns the first fault of the whole tree. It walks quickly, without noting
// where it is, and walks again if there is a fault to name.
func (w *Walk) Check() error {
	if w.sound {
		w.fault = nil
		return nil
	}
	w.start(w.root, w.check, 0, false)
	if !Limited && !w.vague {
		w.sound = w.fault == nil
		return w.fault
	}
	if w.fault != nil {
		w.search("the root", w.root, w.check)
	}
	w.sound = w.fault == nil
	return w.fault
}

// search is the walk that can name any fault.
func (w *Walk) search(field string, node any, check func(*Walk)) {
	w.above, w.depth, w.fault = map[any]bool{}, 0, nil
	if Unique {
		w.steps = map[any]*Step{}
	}
	if !Limited {
		w.ordinal = 0
	}
	if Besides {
		w.beside = false
	}
	w.Child(field, node, check, false)
}

// Below checks a subtree that gets no visit. The depth is that of its parent.
func (w *Walk) Below(node any, check func(*Walk), depth int, optional bool) {
	if w.sound {
		return
	}
	if w.start(node, check, depth, optional); w.fault != nil {
		panic(Malformed)
	}
}

// Whole checks the tree, once, where visits alone might miss a fault.
func (w *Walk) Whole() {
	if !w.sound && w.Check() != nil {
		panic(Malformed)
	}
}

// Shallow is how deep a walk recurses, where trees may have any depth.
const Shallow = 200

func (w *Walk) start(node any, check func(*Walk), depth int, optional bool) {
	w.reset(depth)
	w.skim(node, check, optional)
	if !Limited && w.fault != nil {
		// The tree may only be too deep for recursion. A loop is slower, but can tell.
		w.reset(depth)
		w.looping, w.pending, w.marks = true, w.pending[:0], w.marks[:0]
		w.postpone("the root", 0, nil, node, check, optional)
		for len(w.pending) > 0 && w.fault == nil {
			w.resume()
		}
	}
}

func (w *Walk) reset(depth int) {
	w.above, w.depth, w.fault = nil, depth, nil
	if Unique {
		w.seen = Addresses{}
	}
	if !Limited {
		w.looping, w.vague = false, false
	}
	if Besides {
		w.beside = false
	}
}

// suspect ends a quick walk at what may be a fault.
func (w *Walk) suspect() {
	if !Limited {
		w.vague = true
	}
	w.fault = errors.New(Malformed)
}

func (w *Walk) skim(node any, check func(*Walk), optional bool) {
	if w.fault != nil {
		return
	}
	if !Present(node) {
		if !optional {
			w.Lacks("")
		}
		return
	}
	if Limited && w.depth >= MaxDepth {
		w.suspect()
		return
	}
	if !Limited && w.depth >= Shallow {
		w.suspect()
		return
	}
	w.node = node
	w.depth++
	if Besides {
		beside := w.beside
		check(w)
		w.beside = beside
	} else {
		check(w)
	}
	w.depth--
}

// A Place is a node that a quick walk has yet to look at.
type Place struct {
	node any
	// slot tells the node from others, if it is no pointer itself.
	slot  any
	check func(*Walk)
	field string
	// index counts from 1 in a list.
	index    int
	depth    int
	optional bool
	quiet    bool
}

// A Mark is an ancestor of the node that a quick walk is at.
type Mark struct {
	identity any
	depth    int
}

func (w *Walk) postpone(field string, index int, slot, node any, check func(*Walk), optional bool) {
	w.pending = Append(w.pending, Place{node: node, slot: slot, check: check, field: field, index: index, depth: w.depth + 1, optional: optional})
	if Besides {
		w.pending[len(w.pending)-1].quiet = w.beside
	}
}

// resume looks at the next node in preorder, without recursion.
func (w *Walk) resume() {
	rest := len(w.pending) - 1
	at := &w.pending[rest]
	w.node, w.name, w.ordinal, w.depth, w.pending = at.node, at.field, at.index, at.depth, w.pending[:rest]
	if Besides {
		w.beside = at.quiet
	}
	value, identity := reflect.ValueOf(at.node), at.slot
	if value.Kind() == reflect.Pointer {
		identity = at.node
	}
	if Layered {
		if _, copied := at.slot.(Copied); copied {
			identity = at.slot
		}
	}
	switch {
	case at.node == nil || value.Kind() == reflect.Pointer && value.IsNil():
		if !at.optional {
			w.Lacks(Indexed(at.field, at.index))
		}
	case w.circular(identity):
		w.suspect()
	default:
		at.check(w)
		slices.Reverse(w.pending[rest:])
	}
}

func (w *Walk) circular(identity any) bool {
	n := len(w.marks)
	for n > 0 && w.marks[n-1].depth >= w.depth {
		n--
	}
	w.marks = w.marks[:n]
	if identity == nil {
		return false
	}
	// Adding n keeps the marks from always falling on the same node of a cycle, which
	// may lie in a copy.
	if n == 0 || w.depth > 2*w.marks[n-1].depth+n {
		w.marks = Append(w.marks, Mark{identity, w.depth})
	}
	return n > 0 && w.marks[n-1].identity == identity
}

// Indexed names an element, counting from 1, or with index 0 the field itself.
func Indexed(field string, index int) string {
	if index == 0 {
		return field
	}
	return fmt.Sprintf("%s[%d]", field, index-1)
}
