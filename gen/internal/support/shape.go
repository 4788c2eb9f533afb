package support

// A Shape is what constructors know of a subtree. An absent one has none.
type Shape struct {
	height int
	fault  error
}

// Holds notes a child, which in a list has an index from 1.
func (s *Shape) Holds(field string, index int, child Shape, optional bool) {
	if child.height >= s.height {
		s.height = child.height + 1
	}
	if s.fault == nil {
		s.fault = child.fault
	}
	if child.height == 0 && !optional {
		s.Requires(false, FieldName(field, index))
	}
}

// Requires reports whether a pointer is there.
func (s *Shape) Requires(present bool, field string) bool {
	if !present && s.fault == nil {
		s.fault = IsNil(field)
	}
	return present
}

// Check returns the first fault of a whole tree.
func (s *Shape) Check(field string, limit int) error {
	if s.Requires(s.height > 0, field) && s.fault == nil && s.height > limit {
		return TooDeep(limit)
	}
	return s.fault
}
