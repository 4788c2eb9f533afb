package support

import (
	"fmt"
	"reflect"
)

// Malformed is the panic by which a visit gives up. A walk then finds the fault.
const Malformed = "aggen: the tree was changed during its evaluation"

// A Walk names the first fault of a tree, in preorder.
type Walk struct {
	root  any
	check func(*Walk)
	over  bool
	node  any
	name  string
	depth int
	above map[any]bool
	fault error
	// key and slot are the index and the address of the next child in its list.
	key  string
	slot any
	// beside tells that the node is beside a forward child, where nothing is a fault.
	beside bool
	// sound tells that the tree needs no check.
	sound bool
	// vague tells that only a second, slower walk can name the fault.
	vague bool
	// looping tells that the walk keeps its nodes in pending, and does not recurse.
	looping bool
	ordinal int
	pending []Place
	// marks are ancestors at depths that double: a cycle comes back to the last.
	marks []Mark
	seen  Addresses
	step  *Step
	steps map[any]*Step
	// failure is a fault that only the evaluation could find.
	failure error
	// makers are the functions that have computed children at a great depth.
	makers []string
}

// Explain is deferred. It turns a panic into an error if the tree is malformed.
func (w *Walk) Explain(err *error) {
	if w.over {
		return
	}
	if Quick {
		_ = w.Check()
	} else {
		if Failing {
			w.fault, w.depth = nil, 0
		}
		w.above = map[any]bool{}
		w.Child("the root", w.root, w.check, false)
	}
	if Failing && w.fault == nil {
		w.fault = w.failure
	}
	if w.fault != nil {
		_, *err = recover(), w.fault
	}
}

// Child looks at a node. Its check function calls Child for the fields below.
func (w *Walk) Child(field string, node any, check func(*Walk), optional bool) {
	if Quick && w.above == nil {
		if !Limited && w.looping {
			w.postpone(field, 0, nil, node, check, optional)
			return
		}
		w.skim(node, check, optional)
		return
	}
	value, name, identity := reflect.ValueOf(node), field, node
	if value.Kind() != reflect.Pointer {
		if Lists {
			identity = w.slot
		} else {
			identity = nil
		}
	}
	if Layered {
		if _, copied := w.slot.(Copied); copied {
			identity = w.slot
		}
	}
	if Lists {
		name, w.key, w.slot = field+w.key, "", nil
	}
	switch absent := node == nil || value.Kind() == reflect.Pointer && value.IsNil(); {
	case w.fault != nil || absent && optional:
	case absent:
		if Besides {
			w.Lacks(name)
		} else {
			w.fault = fmt.Errorf("%s is nil", name)
		}
	case w.above[identity]:
		w.fault = fmt.Errorf(`%s leads back to a node above it: the tree has a cycle; if that is no child, tag it ag:"-" or add //ag:skip %s; `+
			"if nodes are linked to their siblings, skip all their fields and list the children in an //ag:child function", name, field)
	default:
		if Limited && w.depth >= MaxDepth {
			w.fault = fmt.Errorf("the tree is more than %d levels deep; for deep trees run aggen with -style=stack", MaxDepth)
			return
		}
		if Unique {
			w.step = &Step{field, name, w.step}
			defer func() { w.step = w.step.up }()
		}
		if Besides {
			defer func(beside bool) { w.beside = beside }(w.beside)
		}
		w.node, w.name, w.depth, w.above[identity] = node, name, w.depth+1, identity != nil
		if Limited {
			check(w)
		} else {
			if w.depth%Stride == 0 {
				Aside(func() { check(w) })
			} else {
				check(w)
			}
		}
		w.depth, w.above[identity] = w.depth-1, false
	}
}

// Elements looks at the nodes of a list.
func Elements[S ~[]T, T any](w *Walk, field string, list S, check func(*Walk), optional bool) {
	for i := range list {
		w.element(field, i, &list[i], list[i], check, optional)
	}
}

// Structs looks at the nodes of a list that holds them by value.
func Structs[S ~[]T, T any](w *Walk, field string, list S, check func(*Walk)) {
	for i := range list {
		w.element(field, i, nil, &list[i], check, false)
	}
}

func (w *Walk) element(field string, i int, slot, node any, check func(*Walk), optional bool) {
	if Quick && w.above == nil {
		if !Limited && w.looping {
			w.postpone(field, i+1, slot, node, check, optional)
			return
		}
		w.skim(node, check, optional)
		return
	}
	w.key, w.slot = fmt.Sprintf("[%d]", i), slot
	w.Child(field, node, check, optional)
}

// Lacks reports a required child or an embedded pointer that is nil.
func (w *Walk) Lacks(name string) {
	if Besides && w.beside {
		return
	}
	w.fault = fmt.Errorf("%s is nil", name)
}

func (w *Walk) Stranger(nonterminal string) {
	if Besides && w.beside {
		return
	}
	if !Limited {
		w.name = Indexed(w.name, w.ordinal)
	}
	w.fault = fmt.Errorf("%s has type %T, which is not a production of %s; if it is a new one, run aggen again", w.name, w.node, nonterminal)
	if Foreign {
		w.fault = fmt.Errorf("%w; if a further package declares it, name that in //ag:discover", w.fault)
	}
}

// OddKind reports a node whose kind is none of the constants of its type.
func (w *Walk) OddKind(selector string, kind any) {
	if Besides && w.beside {
		return
	}
	if !Limited {
		w.name = Indexed(w.name, w.ordinal)
	}
	w.fault = UnknownKind(w.name, selector, kind)
}

func UnknownKind(name, selector string, kind any) error {
	return fmt.Errorf("%s has a %s of %#v, which no //ag:when names; if it is a new kind, run aggen again", name, selector, kind)
}
