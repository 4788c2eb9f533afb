package parse

import (
	"go/types"
	"slices"

	"aggen/grammar"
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

// checkLeaf is for a type that is no struct, and has no elements that are nodes.
func (b *builder) checkLeaf(n *node) {
	obj, under := n.named.Obj(), n.named.Underlying()
	if inner := taggedWithin(under, map[types.Type]bool{}); inner != nil && obj.Pkg() == b.pkg {
		b.errorf(b.posOf(inner), "the tag of %s has no effect, since the struct in %s has no name; declare it as a type", inner.Name(), n.name)
		b.spoil("Elems")
		n.faulty = true
		return
	}
	b.warnRecord(obj, under, "what is in "+n.name, n.name)
}

// taggedWithin returns a field with an ag tag in a struct that t, or a list
// type in it, writes out. It returns nil if there is none.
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
	parts := components(t)
	if named, ok := t.(*types.Named); ok && elementsOf(named).list != grammar.Single {
		parts = append(parts, named.Underlying())
	}
	for _, part := range parts {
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
			} else if held := b.buried(f.Type(), b.isTreePart, map[types.Type]bool{}); held != nil {
				findings = append(findings, finding{f.Pos(), b.fieldName(f),
					"field " + b.fieldName(f) + " holds " + b.show(held) + " in a form that no child can have, so it is not visited; make it a slice of nodes, or tag it `ag:\"-\"`"})
			}
		}
	}
	b.warnAll(findings, "fields hold nodes but have no tag, so they are not visited; tag each `ag:\"child\"` or `ag:\"-\"`:")
}

func (b *builder) isTreePart(named *types.Named) bool {
	return b.nonterminalOf[named] != nil || b.isSubtree(named)
}

// isSubtree reports whether a type would have attributes as a child, and is no
// mere leaf, which nodes often hold as data.
func (b *builder) isSubtree(named *types.Named) bool {
	n := b.nodes[named]
	return b.hasAttributes(named) && (isInterface(named) || n != nil && len(n.children) > 0)
}
