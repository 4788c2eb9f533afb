package parse

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"aggen/grammar"
)

// A declaration is a field with an attribute's tag.
type declaration struct {
	*field
	use *grammar.Use
	// attributes are those that it gives rise to, on any nonterminal.
	attributes []*attribute
	// misdefined is the first result that defines it where it is an input.
	misdefined *variable
}

// An attribute is the model's, with its Go type and its origin.
type attribute struct {
	*grammar.Attribute
	typ types.Type
	key string
	// index is the place among the nonterminal's attributes.
	index int
	decl  *declaration
	// through holds the types by which declarations reached the nonterminal.
	through map[*types.Named]*declaration
	// twin is the other half of a chain.
	twin *attribute
}

func (b *builder) declareAttributes() {
	for _, a := range b.aspects {
		b.declareAspect(a)
	}
	for _, nt := range b.nonterminals {
		if !nt.Interface {
			for _, f := range nt.nodes[0].tagged {
				if f.tag.isAttribute() {
					b.give(nt, b.declaration(f), nil)
				}
			}
		}
		slices.SortFunc(nt.attributes, func(x, y *attribute) int { return cmp.Compare(x.Name, y.Name) })
		for i, a := range nt.attributes {
			a.index = i
			nt.Attributes = append(nt.Attributes, a.Attribute)
		}
	}
	for _, d := range b.declarations {
		if d.tag.eager && !b.unsound && !slices.ContainsFunc(d.attributes, func(a *attribute) bool { return a.Of.Root }) {
			b.fieldError(d.field, "eager is for an attribute of a root, and no root has this one")
		}
	}
}

func (b *builder) declareAspect(a *aspect) {
	fields, faulty := b.checkedFields(a.named)
	var decls []*declaration
	for _, f := range fields {
		if f.tag.isAttribute() {
			decls = append(decls, b.declaration(f))
		} else if f.tag.kind != untagged && !b.catalog(b.pkg).embedded[a.named] && b.nonterminalOf[a.named] == nil {
			b.fieldError(f, "the tag "+string(f.tag.kind)+" belongs in a node, and no node embeds this attribute struct")
			faulty = true
		}
	}
	if len(decls) == 0 && !faulty {
		b.fatalf(b.posOf(a.named.Obj()), "%s declares no attributes; tag its fields `ag:\"inh\"`, `ag:\"syn\"` or `ag:\"chain\"`", b.show(a.named))
	}
	for _, target := range a.targets {
		for _, nt := range b.receivers(target) {
			for _, d := range decls {
				b.give(nt, d, target)
			}
		}
	}
}

func (b *builder) declaration(f *field) *declaration {
	d := b.declarations[f.Var]
	if d == nil {
		d = &declaration{field: f}
		if f.tag.use != "" {
			d.use = b.resolveUse(f)
		}
		b.declarations[f.Var] = d
	}
	return d
}

// give adds what d declares to a nonterminal. The type that it comes through
// is nil for a field of the nonterminal itself.
func (b *builder) give(nt *nonterminal, d *declaration, through *types.Named) {
	names := []string{d.Name()}
	if d.tag.kind == chainTag {
		names = []string{d.Name() + "In", d.Name() + "Out"}
	}
	for _, name := range names {
		if old := nt.byKey[foldCase(name)]; old != nil {
			b.merge(nt, old, d, through)
			return
		}
	}
	typ := b.attributeType(nt, d)
	var made []*attribute
	for i, name := range names {
		a := &attribute{typ: typ, key: foldCase(name), decl: d, through: map[*types.Named]*declaration{through: d}}
		a.Attribute = &grammar.Attribute{
			Name:        name,
			Of:          nt.Nonterminal,
			Pos:         b.position(b.posOf(d)),
			Type:        b.modelType(typ, b.posOf(d)),
			Synthesized: d.tag.kind == synTag || i == 1,
			Use:         d.use,
			Eager:       d.tag.eager && nt.Root,
		}
		nt.byKey[a.key] = a
		made = append(made, a)
	}
	if d.tag.kind == chainTag {
		in, out := made[0], made[1]
		in.Chain = &grammar.Chain{Name: d.Name(), In: in.Attribute, Out: out.Attribute, Reverse: d.tag.reverse}
		out.Chain, in.twin, out.twin = in.Chain, out, in
	}
	nt.attributes = append(nt.attributes, made...)
	d.attributes = append(d.attributes, made...)
}

func (b *builder) attributeType(nt *nonterminal, d *declaration) types.Type {
	switch {
	case !d.tag.self:
		return d.Type()
	case namedOf(d.Type()) == nt.named:
		// Without its alias, since a copy by value is known by its spelling.
		return nt.named
	case !isInterface(d.Type()) && !types.Identical(d.Type(), nodeType(nt.named)):
		b.errorf(b.posOf(d), "self attribute %s is on %s, so its type must be %s or an interface, not %s", d.Name(), nt.Name, nt.Type, b.show(d.Type()))
	}
	return nodeType(nt.named)
}

// merge lets a second declaration stand for an attribute that a nonterminal
// already has, or reports the clash.
func (b *builder) merge(nt *nonterminal, old *attribute, d *declaration, through *types.Named) {
	first := old.decl
	var problem string
	switch rival := old.through[through]; {
	case d == first || d == rival:
	case d.Name() != first.Name() && strings.EqualFold(d.Name(), first.Name()):
		problem = "the names differ only by case, which rules ignore; rename one"
	case d.Name() != first.Name():
		problem = "a chain takes its name with In and with Out; rename one"
	case through == nil && restates(d.field, first.field):
	case !sameDeclaration(d.field, first.field):
		problem = "the types or tags differ; make them the same, or rename one"
	case rival != nil:
		problem = "remove or rename one"
	}
	if problem != "" {
		// Blame whichever comes later, as a compiler would.
		earlier, later := min(b.posOf(first), b.posOf(d)), max(b.posOf(first), b.posOf(d))
		b.note(b.errorf(later, "%s has the attribute %s twice: %s", nt.Name, old.Name, problem), earlier, "the other declaration")
		b.spoil(d.Name())
		return
	}
	old.through[through] = d
	old.Eager = old.Eager || d.tag.eager && nt.Root
	d.attributes = append(d.attributes, old)
	if old.twin != nil {
		d.attributes = append(d.attributes, old.twin)
	}
}

func sameDeclaration(f, g *field) bool {
	return f.tag == g.tag && (f.tag.self || types.Identical(f.Type(), g.Type()))
}

// restates reports whether a node's field asks only to store what decl
// declares. It need not repeat the options.
func restates(f, decl *field) bool {
	own, other := f.tag, decl.tag
	own.eager, other.eager = false, false
	return f.Name() == decl.Name() && (own == other || own == tag{kind: other.kind}) &&
		(other.self || types.Identical(f.Type(), decl.Type()))
}

func (b *builder) resolveOrders() []grammar.Order {
	var orders []grammar.Order
	for _, d := range b.orders {
		before, after := b.orderOperand(d, d.args[0]), b.orderOperand(d, d.args[1])
		switch {
		case before == nil || after == nil:
		case before.Of != after.Of:
			b.errorf(d.pos, "//ag:order relates attributes of one nonterminal, not of %s and %s", before.Of.Name, after.Of.Name)
		case before == after:
			b.errorf(d.pos, "%s cannot come before itself", before)
		default:
			orders = append(orders, grammar.Order{Before: before, After: after, Pos: b.position(d.pos)})
		}
	}
	slices.SortStableFunc(orders, func(x, y grammar.Order) int {
		return cmp.Or(cmp.Compare(x.Before.String(), y.Before.String()), cmp.Compare(x.After.Name, y.After.Name))
	})
	return slices.CompactFunc(orders, func(x, y grammar.Order) bool { return x.Before == y.Before && x.After == y.After })
}

func (b *builder) orderOperand(d placed, arg argument) *grammar.Attribute {
	obj, rest := b.typeName(d, arg)
	if obj == nil {
		return nil
	}
	pos := d.posOf(arg)
	switch nt := b.nonterminalOf[namedOf(pointee(obj.Type()))]; {
	case len(rest) != 1:
		b.errorf(pos, "%s is not an attribute; write Nonterminal.Attribute", arg.text)
	case nt == nil:
		b.errorf(pos, "%s is not a nonterminal: neither a root nor the type of a child", obj.Name())
	case nt.byKey[foldCase(rest[0])] != nil:
		return nt.byKey[foldCase(rest[0])].Attribute
	case !b.spoiled[foldCase(rest[0])]:
		b.errorf(pos, "%s has no attribute %s; %s", nt.Name, rest[0], suggestOr(rest[0], nt.attributeNames(), "declare it, or remove the directive"))
	}
	return nil
}

func (nt *nonterminal) attributeNames() []string {
	var names []string
	for _, a := range nt.attributes {
		names = append(names, a.Name)
	}
	return names
}
