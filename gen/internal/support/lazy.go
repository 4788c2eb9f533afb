package support

import (
	"errors"
	"strings"
)

// A Record holds the values of a node, each with a task that computes it. For the
// values of a list's elements, i picks the element.
type Record interface {
	agRun(e *Evaluator, task, i int)
	// agLabel is empty if users have no name for the task's value.
	agLabel(task int) string
}

// Progress is how far a task has come.
type Progress struct {
	started bool
	done    bool
	// member is the task's place in the solver, until it is done.
	member int32
}

// A Task is one that is under way.
type Task struct {
	progress *Progress
	record   Record
	number   int
}

// A Link joins the record of a node, which is nil if it is absent, to its parent's.
type Link struct {
	own    Record
	parent *Link
	// first is the parent's task for the node's first attribute.
	first int32
	index int32
}

func (l *Link) Set(own Record, parent *Link, first, index int) {
	*l = Link{own: own, parent: parent, first: int32(first), index: int32(index)}
}

// need runs a task, unless it is done.
func (e *Evaluator) need(p *Progress, r Record, task, i int) {
	if !p.done {
		e.demand(p, r, task, i)
	}
}

// ask has a child compute one of its attributes.
func (e *Evaluator) ask(p *Progress, child *Link, attribute int) {
	if !p.done && child.own != nil {
		e.demand(p, child.own, attribute, 0)
	}
}

// inherit has the parent compute one of a node's attributes.
func (e *Evaluator) inherit(p *Progress, node *Link, attribute int) {
	if !p.done && node.parent != nil {
		e.demand(p, node.parent.own, int(node.first)+attribute, int(node.index))
	}
}

func (e *Evaluator) demand(p *Progress, r Record, task, i int) {
	if Iterates {
		e.solver.Solve(e, p, r, task, i)
	} else {
		if p.started {
			e.walk.Fail(Circular(e.path, p))
		}
		depth := len(e.path)
		if depth == cap(e.path) {
			e.path = Append(e.path, Task{})
		}
		p.started, e.path = true, e.path[:depth+1]
		if e.path[depth] = (Task{p, r, task}); (depth+1)%Stride == 0 {
			Aside(func() { r.agRun(e, task, i) })
		} else {
			r.agRun(e, task, i)
		}
		p.done, e.path = true, e.path[:depth]
	}
}

// Circular names the attributes on the path, from the last time that first is on it.
func Circular(path []Task, first *Progress) error {
	from := len(path) - 1
	for path[from].progress != first {
		from--
	}
	var names []string
	seen := map[string]bool{"": true}
	for _, t := range path[from:] {
		if name := t.record.agLabel(t.number); !seen[name] {
			seen[name], names = true, Append(names, name)
		}
	}
	return errors.New("attributes are circular in this tree: " + strings.Join(names, ", which needs ") + ", and so round again")
}
