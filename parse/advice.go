package parse

import (
	"fmt"
	"go/types"
	"slices"
)

// diagnose says what is wrong with a name, and has advice if that is more to
// the point than the nearest name.
func (p *production) diagnose(v *variable) (problem, advice string) {
	chainAdvice := "write " + v.name + "In or " + v.name + "Out"
	if in := p.own.value(v.key + "in"); in != nil && in.attr.Chain != nil {
		return in.attr.Chain.Name + " is a chain", chainAdvice
	}
	for _, s := range slices.Backward(v.splits) {
		children := p.childrenByKey[s.head]
		switch own := p.own.value(s.key); {
		case len(children) > 0:
			if in := children[0].value(s.key + "in"); in != nil && in.attr.Chain != nil {
				return in.attr.Chain.Name + " is a chain", chainAdvice
			}
			return fmt.Sprintf("child %s, of type %s, has no attribute %s", children[0].Name, children[0].nt.Name, s.tail), ""
		case s.head == "more" && own != nil && v.isResult:
			return own.Name + " is not folded", "tag it use=OP, or define it as " + own.Hint
		case s.head == "more" && own != nil:
			return "an addition is a result", "read the total as " + own.Hint
		case s.head == "local":
			return "no rule of " + p.Name + " defines the local " + s.tail, ""
		case s.head == "indexof" && v.isResult:
			return "an index cannot be defined", "make it a parameter"
		case s.head == "indexof":
			return p.Name + " has no slice or array child " + s.tail, ""
		}
		for _, c := range p.childrenByKey[s.key] {
			if meant := c.value(s.head); meant != nil {
				return "the child's name comes first", "write " + meant.Hint
			}
		}
	}
	switch {
	case v.isResult && isError(v.typ):
		return p.Of.Name + " has no such attribute", "a condition is the last result, and is unnamed or named err"
	case v.isResult && v.name == "err" && implements(v.typ, errorType):
		return p.Of.Name + " has no such attribute", "a condition has the type error, not " + p.show(v.typ)
	case v.key != "" && len(p.childrenByKey[v.key]) > 0:
		advice = "read it through the node, or add the name of one of its attributes"
		values := p.childrenByKey[v.key][0].values
		if i := slices.IndexFunc(values, func(x *value) bool { return x.isOutput() == v.isResult && v.suits(x) }); i >= 0 {
			advice += ", as in " + values[i].Hint
		}
		return "that is a child, not an attribute", advice
	case !v.isResult && slices.ContainsFunc(p.node.plain, func(f *field) bool { return foldCase(f.Name()) == v.key }):
		return "that is a plain field, not an attribute", "read it through the node"
	}
	return "it is no attribute of " + p.Of.Name + " or of a child", ""
}

// suits reports whether the variable's type would do for the attribute.
func (v *variable) suits(x *value) bool {
	if v.isResult {
		return assignable(v.typ, x.typ)
	}
	return assignable(x.typ, v.typ) || x.of.isList() && assignable(types.NewSlice(x.typ), v.typ)
}

// choices lists what a rule could name instead of v. The list may be cut short,
// so what has the right type comes first.
func (p *production) choices(v *variable) string {
	verb := "read"
	if v.isResult {
		verb = "define"
	}
	var suitable, others []string
	_, meanings := p.vocabulary(v.isResult)
	for _, r := range slices.Compact(meanings) {
		switch name := p.spelling(r, v.isResult); {
		case name == "":
		case r.value != nil && v.suits(r.value), r.kind == anIndex && assignable(types.Typ[types.Int], v.typ):
			suitable = append(suitable, name)
		default:
			others = append(others, name)
		}
	}
	if len(suitable)+len(others) == 0 {
		return "a rule of " + p.Name + " has no attributes to " + verb
	}
	return "a rule of " + p.Name + " can " + verb + " " + joinWords(append(suitable, others...), "and")
}

// onlyMissing returns the one output without a rule that a result suits, or nil.
func (p *production) onlyMissing(v *variable) *value {
	suited := slices.DeleteFunc(slices.Clone(p.missing), func(m missingRule) bool { return !v.isResult || !v.suits(m.output) })
	if len(suited) != 1 {
		return nil
	}
	return suited[0].output
}

// resultAdvice is for a result that confuses a slice with its element.
func (p *production) resultAdvice(v *variable, r reading) string {
	target := r.value
	switch {
	case target.of.isList() && assignable(v.typ, types.NewSlice(target.typ)):
		return fmt.Sprintf("; give one value for all elements, or add the parameter %s int to give each its own", joinParts("indexOf", target.of.Name))
	case r.kind == anAddition && assignable(types.NewSlice(v.typ), target.typ):
		return "; an addition is a slice too, and may be empty"
	}
	return ""
}
