package parse

import (
	"go/types"
	"slices"
)

// namedOf returns the defined type that t is, or is an alias of, or nil.
func namedOf(t types.Type) *types.Named {
	named, _ := types.Unalias(t).(*types.Named)
	return named
}

// pointee returns T for *T, and any other type as it is.
func pointee(t types.Type) types.Type {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		return p.Elem()
	}
	return t
}

func isPointer(t types.Type) bool { return pointee(t) != t }

func isStruct(t types.Type) bool {
	_, ok := t.Underlying().(*types.Struct)
	return ok
}

func interfaceOf(t types.Type) *types.Interface {
	i, _ := t.Underlying().(*types.Interface)
	return i
}

func isInterface(t types.Type) bool { return interfaceOf(t) != nil }

func isGeneric(named *types.Named) bool { return named.TypeParams().Len() > 0 }

func isInvalid(t types.Type) bool { return t.Underlying() == types.Typ[types.Invalid] }

func isError(t types.Type) bool { return types.Identical(t, errorType) }

var errorType = types.Universe.Lookup("error").Type()

func hasInfo(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// nodeType returns the type in which nodes of a defined type are passed around.
func nodeType(named *types.Named) types.Type {
	if isInterface(named) {
		return named
	}
	return types.NewPointer(named)
}

// implements differs from types.Implements in that it does not give the
// benefit of the doubt to a type with errors in it.
func implements(t, iface types.Type) bool {
	missing, _ := types.MissingMethod(t, interfaceOf(iface), true)
	return missing == nil
}

// assignable is types.AssignableTo, which holds anything to be assignable to
// a type that cgo defines, without that leniency.
func assignable(from, to types.Type) bool {
	if isInvalid(from) || isInvalid(to) {
		return types.Identical(from, to) || isInterface(to) && implements(from, to)
	}
	return from == to || types.AssignableTo(from, to)
}

// innermost strips pointers, slices, arrays and maps from t until it meets a
// defined type that is wanted. It returns nil if there is none.
func innermost(t types.Type, wanted func(*types.Named) bool) *types.Named {
	for seen := map[types.Type]bool{}; !seen[t]; {
		seen[t] = true
		if named := namedOf(t); named != nil && wanted(named) {
			return named
		}
		container, ok := t.Underlying().(interface{ Elem() types.Type })
		if _, isChannel := container.(*types.Chan); !ok || isChannel {
			break
		}
		t = container.Elem()
	}
	return nil
}

// components returns the types that are written out in the spelling of t.
func components(t types.Type) []types.Type {
	var parts []types.Type
	switch t := t.(type) {
	case *types.Alias:
		parts = append(parts, t.Rhs())
	case *types.Named:
		for arg := range t.TypeArgs().Types() {
			parts = append(parts, arg)
		}
	case *types.Map:
		parts = append(parts, t.Key(), t.Elem())
	case interface{ Elem() types.Type }:
		parts = append(parts, t.Elem())
	case *types.Struct:
		for f := range t.Fields() {
			parts = append(parts, f.Type())
		}
	case *types.Signature:
		parts = append(typesOf(t.Params()), typesOf(t.Results())...)
	case *types.Interface:
		for m := range t.ExplicitMethods() {
			parts = append(parts, m.Type())
		}
		for e := range t.EmbeddedTypes() {
			parts = append(parts, e)
		}
	}
	return parts
}

// writesArray reports whether the spelling of t has an array's length in it.
func writesArray(t types.Type) bool {
	switch t.(type) {
	case *types.Array:
		return true
	case *types.Alias:
		return false
	}
	return slices.ContainsFunc(components(t), writesArray)
}

func typesOf(tuple *types.Tuple) []types.Type {
	var list []types.Type
	for v := range tuple.Variables() {
		list = append(list, v.Type())
	}
	return list
}
