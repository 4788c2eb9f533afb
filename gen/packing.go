package gen

import (
	"strconv"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// A bundle is a state with several fields. Go keeps a struct of up to four
// words in registers, which is much cheaper than a frame.
type bundle struct {
	typeName string
	types    []grammar.Code
	size     int64
	// fields tells which field holds a slot. Productions share the fields.
	fields map[*slot]int
}

const bundleWords = 4

func bundleField(i int) string { return "kept" + strconv.Itoa(i+1) }

// fieldType lets integers and spans of all types share fields.
func (k *keeper) fieldType(s *slot) (grammar.Code, int64) {
	if s.packs() {
		return grammar.Code(k.stateType), 8
	}
	return s.goType.Code, max(8, (s.goType.Size+7)&^7)
}

// bundleFor lays out all that any production keeps for v. It returns nil if
// that is too much, or includes the state of a child.
func (k *keeper) bundleFor(v *visit) *bundle {
	all := &bundle{fields: map[*slot]int{}}
	for _, u := range k.unitsOf[v.of] {
		taken := map[int]bool{}
		for _, s := range u.crossing(v.index - 1) {
			t, size := k.fieldType(s)
			i := 0
			for i < len(all.types) && (taken[i] || all.types[i] != t) {
				i++
			}
			if i == len(all.types) {
				all.types, all.size = append(all.types, t), all.size+size
			}
			if s.resumes != nil || all.size > 8*bundleWords {
				return nil
			}
			all.fields[s], taken[i] = i, true
		}
	}
	return all
}

// bundleUp spares all productions of n their frames, if it can.
func (k *keeper) bundleUp(n *grammar.Nonterminal) (types []jen.Code, ok bool) {
	bundles := map[*visit]*bundle{}
	for _, v := range k.visits[n] {
		if bundles[v] = k.bundleFor(v); bundles[v] == nil {
			return nil, false
		}
	}
	for _, v := range k.visits[n] {
		all := bundles[v]
		if len(all.types) == 0 || len(all.types) == 1 && all.types[0] == grammar.Code(k.stateType) {
			continue
		}
		all.typeName, k.bundles[v] = k.private(n.Name, "State"+v.ordinal()), all
		var fields []jen.Code
		for i, t := range all.types {
			fields = append(fields, jen.Id(bundleField(i)).Add(k.code(t)))
		}
		types = append(types, doc("%s is what any production of %s keeps for visit %s.", all.typeName, n.Name, v.ordinal()).
			Type().Id(all.typeName).Struct(fields...))
	}
	return types, true
}

// pack returns the state for visit v of a unit that has no frame.
func (k *keeper) pack(b *body, v *visit) jen.Code {
	var fields []jen.Code
	for _, s := range b.crossing(b.visit) {
		value := b.read(s)
		if s.packs() && s.resumes == nil {
			value = jen.Id(k.stateType).Call(value)
		}
		if k.bundles[v] == nil {
			return value
		}
		fields = append(fields, jen.Id(bundleField(k.bundles[v].fields[s])).Op(":").Add(value))
	}
	if k.bundles[v] == nil {
		return jen.Lit(0)
	}
	return jen.Id(k.bundles[v].typeName).Values(fields...)
}

// unpack returns a value that pack put in the state.
func (k *keeper) unpack(b *body, s *slot) *jen.Statement {
	value := k.given(b)
	if all := k.bundles[k.visits[b.prod.Of][b.visit]]; all != nil {
		value.Dot(bundleField(all.fields[s]))
	}
	if s.packs() && s.resumes == nil {
		return k.convert(k.storedAs(s.holding), value)
	}
	return value
}
