package parse

import (
	"go/types"
	"slices"
	"strings"
)

// A field belongs to a struct directly, or is promoted into it.
type field struct {
	*types.Var
	tag    tag
	tagErr error
	// owner is the struct that declares the field, and via holds the embedded
	// fields that lead there.
	owner *types.Named
	via   []*field
}

// embedded returns the struct whose fields and rules f promotes, or nil.
func (f *field) embedded() *types.Named {
	if named := namedOf(pointee(f.Type())); f.Embedded() && f.tag.kind == untagged && named != nil && isStruct(named) {
		return named
	}
	return nil
}

// named returns the defined type of an embedded field.
func (f *field) named() *types.Named { return namedOf(pointee(f.Type())) }

func (f *field) path() []*field { return append(slices.Clip(f.via), f) }

// behindPointer reports whether the field lies outside the node's own memory.
func (f *field) behindPointer() bool {
	return slices.ContainsFunc(f.via, func(e *field) bool { return isPointer(e.Type()) })
}

// fields returns the fields of a struct in order, each embedded struct followed
// by its own. It stops just past the limit, as embedding can multiply them.
func (b *builder) fields(named *types.Named) []*field {
	if fields, ok := b.fieldsOf[named]; ok {
		return fields
	}
	var fields []*field
	var walk func(owner *types.Named, via []*field)
	walk = func(owner *types.Named, via []*field) {
		s, ok := owner.Underlying().(*types.Struct)
		for i := 0; ok && i < s.NumFields() && len(fields) <= maxFields; i++ {
			f := &field{Var: s.Field(i), owner: owner, via: via}
			f.tag, f.tagErr = parseTag(s.Tag(i))
			fields = append(fields, f)
			inner := f.embedded()
			if inner != nil && !slices.ContainsFunc(f.path(), func(e *field) bool { return e.owner.Origin() == inner.Origin() }) {
				walk(inner, f.path())
			}
		}
	}
	walk(named, nil)
	b.fieldsOf[named] = fields
	return fields
}

// checkedFields returns the fields that count for a type of the grammar, and
// reports their faults.
func (b *builder) checkedFields(named *types.Named) (fields []*field, faulty bool) {
	all := b.fields(named)
	if len(all) > maxFields {
		b.fatalf(b.posOf(named.Obj()), "%s has more than %d fields, promoted ones included, which is the limit", b.show(named), maxFields)
		return nil, true
	}
	b.use(named.Obj())
	for _, f := range all {
		if b.isSkipped(f) {
			continue
		}
		b.use(f.owner.Obj())
		switch pos := b.posOf(f); {
		case f.tagErr != nil:
			b.errorf(pos, "field %s: %v", b.fieldName(f), f.tagErr)
		case f.tag.kind == notChild:
			continue
		case f.tag.kind != untagged && f.Name() == "_":
			b.errorf(pos, "a field with an ag tag needs a name")
		case (f.tag.kind != untagged || f.Embedded() && f.Pkg() == b.pkg) && !b.valid(f.Type(), pos):
		default:
			fields = append(fields, f)
			continue
		}
		b.spoil(f.Name())
		faulty = true
	}
	return fields, faulty
}

// spoil silences errors about names that would have referred to a field.
func (b *builder) spoil(name string) {
	for _, suffix := range []string{"", "In", "Out"} {
		b.spoiled[foldCase(name+suffix)] = true
	}
}

func (b *builder) isSkipped(f *field) bool {
	if len(b.skippedFields) == 0 {
		return false
	}
	path := f.path()
	for i, outer := range path {
		if slices.ContainsFunc(path[i:], func(e *field) bool { return b.skippedFields[member{outer.owner, e.Name()}] }) {
			return true
		}
	}
	return false
}

func (b *builder) fieldName(f *field) string { return b.show(f.owner) + "." + f.Name() }

// promoted reports whether the field's bare name selects it in a node.
func (b *builder) promoted(named *types.Named, f *field) bool {
	if len(f.via) == 0 {
		return f.Exported() || f.Pkg() == b.pkg
	}
	obj, index, _ := types.LookupFieldOrMethod(named, true, b.pkg, f.Name())
	return obj == f.Var && len(index) == len(f.via)+1
}

// selector returns how this package selects a field of a node, or "".
func (b *builder) selector(named *types.Named, f *field) string {
	var names []string
	for _, e := range f.path() {
		if !e.Exported() && e.Pkg() != b.pkg {
			names = nil
			break
		}
		names = append(names, e.Name())
	}
	if b.promoted(named, f) && (names == nil || !f.Embedded()) {
		return f.Name()
	}
	return strings.Join(names, ".")
}
