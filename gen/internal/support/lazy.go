package support

import (
	"errors"
	"strings"
)

// A Task computes values once, after the tasks that it needs. One that was
// never defined, as in an absent child, leaves them zero.
type Task struct {
	name          string
	run           func()
	needs         []*Task
	started, done bool
}

// Define sets what the task does. The name is empty if users have none for it.
func (t *Task) Define(name string, needs []*Task, run func()) {
	t.name, t.needs, t.run = name, needs, run
}

func (t *Task) Need(other *Task) { t.needs = Append(t.needs, other) }

// A Cell is a value with the task that computes it.
type Cell[T any] struct {
	task  Task
	value T
}

// Copy defines the cell as another.
func (c *Cell[T]) Copy(name string, from *Cell[T]) {
	c.task.Define(name, []*Task{&from.task}, func() { c.value = from.value })
}

// An Agenda holds the nodes whose tasks are yet to be defined.
type Agenda struct{ pending []func() }

func (a *Agenda) Later(expand func()) { a.pending = Append(a.pending, expand) }

// Force runs the goals and what they need, without recursion.
func (a *Agenda) Force(goals ...*Task) error {
	for len(a.pending) > 0 {
		expand := a.pending[len(a.pending)-1]
		a.pending = a.pending[:len(a.pending)-1]
		expand()
	}
	for path := []*Task{{needs: goals}}; len(path) > 0; {
		t := path[len(path)-1]
		if len(t.needs) == 0 {
			if t.run != nil {
				t.run()
			}
			*t, path = Task{done: true}, path[:len(path)-1]
			continue
		}
		next := t.needs[0]
		t.needs = t.needs[1:]
		if next.started {
			return Circular(path, next)
		}
		if !next.done {
			next.started, path = true, Append(path, next)
		}
	}
	return nil
}

// Circular names the attributes on the path from first on, each once.
func Circular(path []*Task, first *Task) error {
	for path[0] != first {
		path = path[1:]
	}
	var names []string
	seen := map[string]bool{"": true}
	for _, t := range path {
		if !seen[t.name] {
			seen[t.name], names = true, Append(names, t.name)
		}
	}
	return errors.New("attributes are circular in this tree: " + strings.Join(names, ", which needs ") + ", and so round again")
}
