package grammar

// Attributes that are lazy, or lie on a cycle, are evaluated on demand, and all
// others by the visits of a plan. The two meet at barriers. A scheduled rule may make a
// demand only when all scheduled values that the demand might read are there, at every
// node that it can get to. Attributes without a value say so: a synthesized one folds
// over those values in a subtree, and an inherited one stands for those outside it.
// Where a demand or a question can get to any node, through a [Table], an entry of
// [Grammar.Barriers] puts the first before the second on each root.

// A Fix says how a value on a cycle is iterated.
type Fix struct {
	// Start is the first value, or empty for Go's zero.
	Start Code
	// Equal is a function that compares two values, or empty for ==.
	Equal Code
}

// A Table holds one attribute of many nodes, by their identity: for the rules that
// ask about other nodes, or for the caller.
type Table struct {
	// Name is that of the attribute.
	Name string
	Pos  Pos
	// Key is the type of the nodes, an interface or a pointer, and Type that of the values.
	Key  Code
	Type Type
	// Keep marks a table that the results of a root answer from. Its values are
	// all computed, and its Publish rules are parts of the hidden stores.
	Keep bool
	// OnDemand tells that a value is computed only when it is asked for.
	OnDemand bool
	// Filled has, unless Keep is set, the synthesized barrier of each root below
	// which a node is entered. It folds over the table's Publish rules alone.
	Filled []*Attribute
}

// A Reason says why an attribute is evaluated on demand.
type Reason struct {
	// Text completes "It is evaluated on demand, since".
	Text string
	// Path holds values each of which needs the next, across productions, with the
	// production of each.
	Path []Occurrence
	// Cycle tells that the attribute lies on one. The last of Path then needs the first.
	Cycle bool
}

// An Occurrence is a value of a production.
type Occurrence struct {
	Production *Production
	Value      *Value
}

// OnDemand reports whether the value is computed only when it is demanded. A value
// that a scheduled rule defines is not, even if its attribute is.
func (v *Value) OnDemand() bool {
	if v.Def != nil {
		return v.Def.OnDemand
	}
	return v.Attribute.OnDemand
}

// Void reports whether the attribute only orders the work, and has no value.
func (a *Attribute) Void() bool { return a.Role == Stores || a.Role == Barrier || a.Role == Input }

// Defers reports whether the rule takes v only as a function that gives it.
func (r *Rule) Defers(v *Value) bool {
	if r.Kind != Call || r.Call.Deferred == nil {
		return false
	}
	deferred := false
	for i, arg := range r.Call.Args {
		if arg == v && r.Call.Deferred[i] == "" {
			return false
		}
		deferred = deferred || arg == v
	}
	return deferred
}

// Condition returns the value that stands for the error of a Call, or nil.
func (r *Rule) Condition() *Value {
	if r.Kind != Call || len(r.Defines) == 0 {
		return nil
	}
	if v := r.Defines[len(r.Defines)-1]; v.Part != nil && v.Part.Role == Conditions {
		return v
	}
	return nil
}
