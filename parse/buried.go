package parse

import "go/types"

// buried returns a wanted type that t holds by way of pointers, lists, maps
// and records, or nil.
func (b *builder) buried(t types.Type, wanted func(*types.Named) bool, seen map[types.Type]bool) *types.Named {
	named := namedOf(t)
	if seen[t] || named != nil && b.skipped[named.Origin()] {
		return nil
	}
	seen[t] = true
	if named != nil && wanted(named) {
		return named
	}
	switch u := t.Underlying().(type) {
	case *types.Chan:
	case interface{ Elem() types.Type }:
		return b.buried(u.Elem(), wanted, seen)
	case *types.Struct:
		if named != nil && !b.isRecord(named) {
			return nil
		}
		for i := range u.NumFields() {
			f := u.Field(i)
			if tag, _ := parseTag(u.Tag(i)); tag.kind == notChild || !f.Exported() && f.Pkg() != b.pkg || b.skippedFields[member{named, f.Name()}] {
				continue
			}
			if found := b.buried(f.Type(), wanted, seen); found != nil {
				return found
			}
		}
	}
	return nil
}

// isRecord reports whether another package's struct seems only to group parts
// of a node, as the arms of a switch do. One with methods is a thing of its
// own, such as a scope, and a struct of this package could have been tagged.
func (b *builder) isRecord(named *types.Named) bool {
	return named.Obj().Pkg() != b.pkg && (named.NumMethods() == 0 || b.hasChildTags(named))
}

// warnRecord is for another package's field or list type t that holds nodes
// only within records, and so has no child.
func (b *builder) warnRecord(obj types.Object, t types.Type, subject, skip string) {
	held := b.buried(t, b.hasAttributes, map[types.Type]bool{})
	if held == nil {
		return
	}
	record := innermost(t, func(named *types.Named) bool { return isStruct(named) })
	if record != nil && !isGeneric(record) && b.speller.obstacle(record.Obj()) == "" {
		b.warnf(b.posOf(obj), "%s is not visited: it holds %s by way of %s, which has no attributes; name that in an //ag:attrs, or add //ag:skip %[3]s to accept that",
			subject, b.show(held), b.show(record))
		return
	}
	b.warnf(b.posOf(obj), "%s is not visited: it holds %s in a struct that cannot be a node; add //ag:skip %s to accept that", subject, b.show(held), skip)
}
