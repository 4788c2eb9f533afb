package sched

import (
	"slices"

	"aggen/grammar"
)

// groupLoops finds the tasks that must share a loop: those that need each
// other by way of the element before.
func (s *sequencer) groupLoops() {
	stronglyConnected(s.tasks, (*task).inputs, func(members []*task) {
		group := withinElement(members)
		for _, member := range group {
			member.group = group
		}
	})
}

// withinElement orders the members of a group for one element.
func withinElement(members []*task) []*task {
	if len(members) == 1 {
		return []*task{members[0]}
	}
	waiting := map[*task]bool{}
	for _, t := range members {
		waiting[t] = true
	}
	var ordered []*task
	var add func(*task)
	add = func(t *task) {
		if !waiting[t] {
			return
		}
		delete(waiting, t)
		for _, in := range t.needs {
			add(in)
		}
		ordered = append(ordered, t)
	}
	for _, t := range members {
		add(t)
	}
	return ordered
}

// arrange orders the tasks of one visit as they were first needed, and puts
// as much as it can into each loop. It stops short if the tasks are circular,
// which the verifier then reports.
func arrange(pending []*task) []Step {
	var steps []Step
	for {
		i := slices.IndexFunc(pending, func(t *task) bool { return t.ready(nil) })
		if i < 0 {
			return steps
		}
		t := pending[i]
		if t.child != nil || t.each != nil {
			// A node's items go before its children's. Made in that order, they need no link.
			if j := slices.IndexFunc(pending, func(t *task) bool { return t.appends() && t.ready(nil) }); j >= 0 {
				t = pending[j]
			}
		}
		if t.each != nil {
			// What the list's other tasks wait for goes first, so that they can join.
			if first := readyInput(pending, t.each); first != nil {
				t = first
			}
		}
		if t.each == nil {
			t.done = true
			steps = append(steps, t.step())
		} else {
			steps = append(steps, fillLoop(pending, t.each))
		}
		pending = slices.DeleteFunc(pending, func(t *task) bool { return t.done })
	}
}

func (t *task) step() Step { return Step{Rule: t.rule, Child: t.child, Visit: t.visit} }

// appends reports whether t is a rule, outside any loop, that adds to a slice.
func (t *task) appends() bool {
	return t.rule != nil && t.each == nil && slices.ContainsFunc(t.rule.Defines, func(v *grammar.Value) bool {
		return v.Live && v.Part != nil && v.Part.Use.Op == "append"
	})
}

// ready reports whether t's group can run, inside the given loop if there is one.
func (t *task) ready(loop *openLoop) bool {
	for _, member := range t.group {
		for _, in := range member.inputs() {
			if in.group[0] == t.group[0] {
				continue
			}
			if !in.done || loop != nil && loop.holds[in] && in.summarises() {
				return false
			}
		}
	}
	return !t.done
}

// summarises reports whether t's result exists only when its loop has ended.
func (t *task) summarises() bool {
	return t.each != nil && t.rule != nil && t.rule.Defines[0].Each == nil
}

// readyInput returns a task outside any loop that is ready, and that a pending
// task of the list waits for.
func readyInput(pending []*task, list *grammar.Child) *task {
	awaited := map[*task]bool{}
	var await func(*task)
	await = func(t *task) {
		for _, in := range t.inputs() {
			if !in.done && !awaited[in] {
				awaited[in] = true
				await(in)
			}
		}
	}
	for _, t := range pending {
		if t.each == list {
			await(t)
		}
	}
	for _, t := range pending {
		if t.each == nil && awaited[t] && t.ready(nil) {
			return t
		}
	}
	return nil
}

type openLoop struct {
	holds map[*task]bool
	// directed tells that some task has settled the direction.
	directed bool
	step     Step
}

func fillLoop(pending []*task, list *grammar.Child) Step {
	loop := &openLoop{holds: map[*task]bool{}, step: Step{Child: list}}
	for {
		i := slices.IndexFunc(pending, func(t *task) bool {
			return t.each == list && t.ready(loop) && loop.suits(t.group)
		})
		if i < 0 {
			return loop.step
		}
		for _, t := range pending[i].group {
			t.done, loop.holds[t] = true, true
			loop.step.Loop = append(loop.step.Loop, t.step())
			if t.directed() {
				loop.directed, loop.step.Reverse = true, t.rule.Reverse()
			}
		}
	}
}

func (l *openLoop) suits(group []*task) bool {
	return !l.directed || !slices.ContainsFunc(group, func(t *task) bool {
		return t.directed() && t.rule.Reverse() != l.step.Reverse
	})
}

// directed reports whether the order of the elements matters to t.
func (t *task) directed() bool {
	if t.rule == nil {
		return false
	}
	kind := t.rule.Kind
	return kind == grammar.Thread || kind == grammar.Last ||
		kind == grammar.Reduce && t.rule.Defines[0].Part.Role != grammar.Stores
}
