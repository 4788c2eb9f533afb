package support

// A Stack holds the visits that are under way.
type Stack[T any] struct{ items []T }

func (s *Stack[T]) Push(item T) { s.items = Append(s.items, item) }

// Top returns the last item, which is good until the next Push.
func (s *Stack[T]) Top() *T { return &s.items[len(s.items)-1] }

func (s *Stack[T]) Pop() { s.items = s.items[:len(s.items)-1] }

// Run resumes the innermost visit until none is left. A tree with a cycle
// would fill the memory, so one that gets deep is checked once.
func Run[E any](e *E, control *Stack[func(*E)], walk *Walk) {
	for len(control.items) > 0 {
		if len(control.items) == 1<<14 {
			walk.Whole()
		}
		(*control.Top())(e)
	}
}
