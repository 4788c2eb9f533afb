package gen

import (
	"aggen/grammar"
	"aggen/internal/ident"
)

// A form is how a production's node arrives.
type form int

const (
	pointerForm form = iota
	valueForm
	// constructedForm has the children apart from the node, as semantic values.
	constructedForm
)

// A unit is a production in one form, with the variables of all its visits.
type unit struct {
	*file
	prod *grammar.Production
	form form
	// name sets the unit's declarations apart from those of others.
	name  string
	names *scope

	node *slot
	// pointer tells that node holds a pointer.
	pointer bool
	slots   map[slotKey]*slot
	ordered []*slot
	values  map[occurrence]*grammar.Value

	// These count within one pass.
	loops, stretches int
	vectors          []*slot
}

type occurrence struct {
	child     *grammar.Child
	attribute *grammar.Attribute
}

type slotKey struct {
	value  *grammar.Value
	child  *grammar.Child
	role   string
	number int
}

// units returns the forms in which trees hold the productions of n.
func (f *file) units(n *grammar.Nonterminal, names *scope) []*unit {
	var units []*unit
	for _, p := range n.Productions {
		units = append(units, f.newUnit(p, pointerForm, names))
		if p.ByValue {
			units = append(units, f.newUnit(p, valueForm, names))
		}
	}
	return units
}

func (f *file) newUnit(p *grammar.Production, form form, names *scope) *unit {
	u := &unit{
		file: f, prod: p, form: form, names: names.inner(),
		name:    f.productionName(p) + [...]string{"", "Value", "Sem"}[form],
		pointer: form == pointerForm || form == constructedForm && !p.ByValue,
		slots:   map[slotKey]*slot{}, values: map[occurrence]*grammar.Value{},
	}
	u.node = &slot{name: f.n, holding: holding{goType: grammar.Type{Code: u.nodeType(), Size: 8}}}
	for _, v := range p.Values {
		u.values[occurrence{v.Child, v.Attribute}] = v
	}
	return u
}

// productionName adds the nonterminal to a type that belongs to several.
func (f *file) productionName(p *grammar.Production) string {
	name := unqualified(p.Name)
	if p.Name == p.Of.Name {
		return name
	}
	for _, n := range f.reached {
		for _, other := range n.Productions {
			if other != p && other.Name == p.Name {
				return name + "As" + upperFirst(unqualified(p.Of.Name))
			}
		}
	}
	return name
}

func (u *unit) nodeType() grammar.Code {
	if u.pointer {
		return "*" + u.prod.Type
	}
	return u.prod.Type
}

// slot returns the slot with the given key, the same in every pass.
func (u *unit) slot(key slotKey, hint string, h holding, each *grammar.Child) *slot {
	if u.slots[key] == nil {
		u.adopt(key, &slot{holding: h, name: u.names.fresh(hint), each: each})
	}
	return u.slots[key]
}

func (u *unit) adopt(key slotKey, s *slot) {
	u.slots[key] = s
	u.ordered = append(u.ordered, s)
}

// temporary returns a slot for a step on the way to v.
func (u *unit) temporary(v *grammar.Value, role, hint string, t grammar.Code) *slot {
	s := u.slot(slotKey{value: v, role: role}, hint, holding{goType: grammar.Type{Code: t, Size: v.Type.Size}}, v.Each)
	s.temporary = true
	return s
}

// slotOf returns the slot that holds a value. A copy shares its source's.
func (u *unit) slotOf(v *grammar.Value) *slot {
	if s := u.slots[slotKey{value: v}]; s != nil {
		return s
	}
	if renames(v.Def) {
		return u.slotOf(v.Def.Reads[0])
	}
	return u.slot(slotKey{value: v}, hint(v), u.holdingFor(v), v.Each)
}

func hint(v *grammar.Value) string {
	a := v.Attribute
	if a == nil {
		a = v.Part
	}
	name, c := v.Hint, v.Child
	if a != nil && a.Hidden() {
		if v.Def != nil && v.Def.Kind == grammar.Reduce {
			c = v.Def.Each
		}
		switch name = variableName(a); {
		case c != nil:
			name = ident.LowerFirst(c.Name) + upperFirst(name)
		case v.Def.Kind == grammar.Call:
			name = ident.LowerFirst(v.Def.Call.Func.Name) + "Failure"
		case v.Def.Kind == grammar.Store:
			name = "stored" + upperFirst(v.Def.Reads[0].Hint)
		}
	}
	if v.Def != nil && v.Attribute == nil && prefixes[v.Def.Kind] != "" {
		return prefixes[v.Def.Kind] + upperFirst(name)
	}
	if v.Def != nil && v.Def.Kind == grammar.Thread {
		return "next" + upperFirst(name)
	}
	return name
}

// prefixes set a step of an inference apart from the attribute that it reads.
var prefixes = map[grammar.Kind]string{
	grammar.Reduce: "total", grammar.Gather: "all", grammar.Last: "last", grammar.Pass: "past", grammar.Present: "any",
}

func variableName(a *grammar.Attribute) string {
	return [...]string{grammar.Declared: ident.LowerFirst(a.Name), grammar.Conditions: "failures", grammar.Stores: "stores"}[a.Role]
}

// renames reports whether a rule needs no code. An absent child's synthesized
// attributes are zero already.
func renames(r *grammar.Rule) bool {
	if r == nil || len(r.Reads) != 1 || len(r.Defines) != 1 || r.Reads[0].Type.Code != r.Defines[0].Type.Code && !r.Defines[0].Hidden() {
		return false
	}
	switch from := r.Reads[0]; r.Kind {
	case grammar.Copy:
		return true
	case grammar.Present:
		return from.Def == nil
	case grammar.Fold:
		// A list's subtotal is the fold of nothing when the list is empty.
		return from.Child == nil || !from.Child.Optional
	default:
		return false
	}
}

// holdingFor keeps a slice as a span unless the user's code has made it.
func (u *unit) holdingFor(v *grammar.Value) holding {
	switch {
	case v.Def == nil:
		return u.holdingOf(v.Attribute)
	case v.Part != nil && (v.Def.Kind == grammar.Call || v.Def.Kind == grammar.Store || v.Def.Kind == grammar.Reduce):
		return u.holdingOf(v.Part)
	case v.Def.Kind == grammar.Fold:
		return u.holdingOf(v.Attribute)
	}
	return holding{goType: v.Type}
}

// crossing returns the slots that are kept from visit k to a later one.
func (u *unit) crossing(k int) []*slot {
	var kept []*slot
	for _, s := range u.ordered {
		if s.crosses(k) {
			kept = append(kept, s)
		}
	}
	return kept
}
