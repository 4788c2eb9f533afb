package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/ident"
)

// A holding is the form in which generated code holds a value.
type holding struct {
	// goType is the value's own type, and that of the variable unless list is set.
	goType grammar.Type
	// list is set for a slice that is held as a span.
	list *list
	// void marks what only orders the work: the stores of a subtree.
	void bool
}

// A list is the storage that the values of an append share.
type list struct {
	field string
	elem  grammar.Code
}

type listKey struct {
	attribute string
	elem      grammar.Code
}

// holdingOf returns the form in which nodes exchange an attribute.
func (f *file) holdingOf(a *grammar.Attribute) holding {
	switch {
	case a.Role == grammar.Stores:
		return holding{void: true}
	case a.Use == nil || a.Use.Op != "append":
		return holding{goType: a.Type}
	}
	key := listKey{a.Name, a.Use.Elem}
	if f.lists[key] == nil {
		l := &list{elem: a.Use.Elem}
		if a.Role == grammar.Conditions {
			l.field = f.field("failures", f.support("Failures"))
		} else {
			l.field = f.field(ident.LowerFirst(a.Name), f.support("List").Types(f.code(l.elem)))
		}
		f.lists[key] = l
	}
	return holding{goType: a.Type, list: f.lists[key]}
}

func (f *file) typeOf(h holding) *jen.Statement {
	switch {
	case h.void:
		return jen.Struct()
	case h.list != nil:
		return f.support("Span")
	}
	return f.code(h.goType.Code)
}

// reshape converts a value between two forms.
func (f *file) reshape(value jen.Code, from, to holding) *jen.Statement {
	if from.list == to.list {
		return jen.Add(value)
	}
	if from.list != nil {
		value = f.member(from.list.field).Dot("Slice").Call(value)
		if from.goType.Code != "[]"+from.list.elem {
			value = f.convert(from.goType.Code, value)
		}
	}
	if to.list != nil {
		value = f.member(to.list.field).Dot("Keep").Call(value)
	}
	return jen.Add(value)
}

// synthetic returns the form of a variable whose type the generator names.
func synthetic(typeName string, size int64) holding {
	return holding{goType: grammar.Type{Code: grammar.Code(typeName), Size: size}}
}

// A slot is a variable of one production. A production is lowered more than
// once: a pass notes where each slot is set and read, and the next knows from
// that which are unused, and which must outlive a loop, a call or a visit.
type slot struct {
	holding
	name string
	// each is the list for whose every element there is a value.
	each *grammar.Child
	// resumes is set if the slot is what a child needs for that visit.
	resumes *visit
	// temporary slots do not leave the code of one rule.
	temporary bool

	// born is the visit that sets the slot, and last the last that reads it.
	born, last int
	read       bool
	// loop is the loop that sets it. A later one finds the values in vector.
	loop   int
	vector *slot
	// slab is where a vector's memory comes from.
	slab string
	// stretch is the first run of code between child visits that mentions the
	// slot, and interrupted tells that another in the same visit does.
	stretch     int
	interrupted bool
}

// crosses reports whether the slot is kept from visit k to a later one.
func (s *slot) crosses(k int) bool {
	return s.read && s.born <= k && k < s.last && (s.resumes == nil || s.resumes.takesState)
}

// packs reports whether the slot fits in a State.
func (s *slot) packs() bool { return s.list != nil || s.goType.Integer }

func (s *slot) size() int64 {
	if s.list != nil {
		return 8
	}
	return s.goType.Size
}

type slabKey struct {
	elem grammar.Code
	// reused slabs never reach the user's code.
	reused bool
}

func (f *file) slab(elem grammar.Code, hint string, reused bool) string {
	key := slabKey{elem, reused}
	if f.slabs[key] == "" {
		f.slabs[key] = f.field(hint+"Slab", f.support("Slab").Types(f.code(elem)))
	}
	return f.slabs[key]
}

// storedAs returns the type of the variable as text.
func (f *file) storedAs(h holding) grammar.Code {
	if h.list != nil {
		return grammar.Code(f.supportName("Span"))
	}
	return h.goType.Code
}
