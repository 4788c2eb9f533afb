package parse

import (
	"go/types"
	"slices"
)

// checkUntagged reports the fields that look like children but do not say.
func (b *builder) checkUntagged(n *node) {
	for _, f := range slices.Concat(n.plain, n.bases) {
		if f.Pkg() != b.pkg || f.Name() == "_" {
			continue
		}
		if inner := taggedWithin(f.Type(), map[types.Type]bool{}); inner != nil {
			b.errorf(b.posOf(inner), "the tag of %s has no effect, since the struct in field %s has no name; declare it as a type, and tag %[2]s `ag:\"child\"`", inner.Name(), b.fieldName(f))
			b.spoil(f.Name())
			n.faulty = true
		}
		target := b.holding(f.Type()).target
		if b.nonterminalOf[target] == nil {
			continue
		}
		if f.embedded() != nil && (!target.Obj().Exported() || b.aspectOf[target] != nil) {
			continue
		}
		b.errorf(f.Pos(), "field %s holds the nonterminal %s but has no tag; tag it `ag:\"child\"`, or `ag:\"-\"` if it is not a child", b.fieldName(f), b.show(target))
		b.spoil(f.Name())
		n.faulty = true
	}
}

// taggedWithin returns a field with an ag tag in a struct that t writes out, or nil.
func taggedWithin(t types.Type, seen map[types.Type]bool) *types.Var {
	if seen[t] {
		return nil
	}
	seen[t] = true
	if s, ok := t.(*types.Struct); ok {
		for i := range s.NumFields() {
			if tag, _ := parseTag(s.Tag(i)); tag.kind != untagged && tag.kind != notChild {
				return s.Field(i)
			}
		}
	}
	for _, part := range components(t) {
		if f := taggedWithin(part, seen); f != nil {
			return f
		}
	}
	return nil
}

// warnUnvisited is for a forgotten tag that is no error, since no child
// anywhere has the field's type, as with a *Block among statements.
func (b *builder) warnUnvisited() {
	var findings []finding
	seen := map[*types.Var]bool{}
	for _, p := range b.productions {
		for _, f := range p.node.plain {
			if !p.own.nt.reached || seen[f.Var] || f.Name() == "_" {
				continue
			}
			seen[f.Var] = true
			if target := b.holding(f.Type()).target; target != nil && b.isSubtree(target) {
				findings = append(findings, finding{f.Pos(), b.fieldName(f),
					"field " + b.fieldName(f) + " holds the node type " + b.show(target) + " but has no tag, so it is not visited; tag it `ag:\"child\"`, or `ag:\"-\"` if it is not a child"})
			}
		}
	}
	b.warnAll(findings, "fields hold nodes but have no tag, so they are not visited; tag each `ag:\"child\"` or `ag:\"-\"`:")
}

// isSubtree reports whether a type would have attributes as a child, and is no
// mere leaf, which nodes often hold as data.
func (b *builder) isSubtree(named *types.Named) bool {
	n := b.nodes[named]
	return b.hasAttributes(named) && (isInterface(named) || n != nil && len(n.children) > 0)
}
