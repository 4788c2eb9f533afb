package parse

import (
	"cmp"
	"go/types"
	"slices"

	"aggen/grammar"
)

// A nonterminal is the model's, with its Go types.
type nonterminal struct {
	*grammar.Nonterminal
	named *types.Named
	nodes []*node
	// attributes are the declared ones by name, and byKey has their folded names.
	attributes []*attribute
	byKey      map[string]*attribute
	// reached is known here before the model has it.
	reached bool
}

// findNonterminals settles the roots, the nonterminals and their productions.
func (b *builder) findNonterminals() {
	parents := b.parents()
	for _, named := range parents {
		for _, c := range b.node(named).children {
			b.discover(c.target)
		}
	}
	if len(b.roots) == 0 {
		b.chooseRoots(parents)
	}
	for _, named := range sortedTypes(b.roots) {
		if b.skipped[named] {
			b.fatalf(b.roots[named], "%s is a root, but //ag:skip takes it out of the grammar", b.show(named))
		}
		b.discover(named).Root = true
	}

	// What is left over is checked like the rest, and warned about.
	for _, named := range sortedTypes(b.targets) {
		if !b.skipped[named] && len(b.receivers(named)) == 0 {
			b.discover(named)
		}
	}
	for _, named := range b.orphans(parents) {
		b.discover(named)
	}

	slices.SortFunc(b.nonterminals, func(x, y *nonterminal) int {
		return cmp.Or(cmp.Compare(x.Name, y.Name), compareNamed(x.named, y.named))
	})
	for _, nt := range b.nonterminals {
		if nt.Root {
			b.reach(nt)
		}
	}
	for _, named := range sortedTypes(b.nodes) {
		b.checkUntagged(b.nodes[named])
	}
}

// parents returns the types that have children whatever the roots are. Those
// of other packages matter only if the roots have to be chosen.
func (b *builder) parents() []*types.Named {
	pkgs := []*types.Package{b.pkg}
	for _, target := range sortedTypes(b.targets) {
		if pkg := target.Obj().Pkg(); len(b.roots) == 0 && !slices.Contains(pkgs, pkg) {
			pkgs = append(pkgs, pkg)
		}
	}
	var parents []*types.Named
	for _, pkg := range pkgs {
		for _, named := range b.catalog(pkg).concrete {
			isList := pkg == b.pkg && elementsOf(named).list != grammar.Single && b.hasAttributes(named)
			hasTags := b.hasTag(named, func(t tag) bool { return t.kind == childTag || t.kind == badTag })
			switch {
			case !isList && !hasTags || b.speller.spell(named).obstacle != "":
			case !isGeneric(named):
				parents = append(parents, named)
			case !b.catalog(pkg).embedded[named] && pkg == b.pkg:
				b.refuseGeneric(named)
			}
		}
	}
	for _, a := range b.aspects {
		if slices.Contains(a.targets, a.named) && b.hasChildTags(a.named) {
			parents = append(parents, a.named)
		}
	}
	return parents
}

func (b *builder) refuseGeneric(named *types.Named) {
	b.errorf(b.posOf(named.Obj()), "%s is generic; generic node types are not supported, and //ag:skip %[1]s leaves this one out", b.show(named))
}

// orphans returns the structs among parents that have no place in a tree yet.
func (b *builder) orphans(parents []*types.Named) []*types.Named {
	placed := map[*types.Named]bool{}
	for _, nt := range b.nonterminals {
		for _, n := range nt.nodes {
			placed[n.named] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(parents), func(named *types.Named) bool {
		return placed[named] || !isStruct(named) || b.catalog(named.Obj().Pkg()).embedded[named]
	})
}

func (b *builder) chooseRoots(parents []*types.Named) {
	b.rootsChosen = true
	for _, named := range b.orphans(parents) {
		b.roots[named] = b.posOf(named.Obj())
	}
	if len(b.roots) > 0 {
		return
	}
	for named, pos := range b.targets {
		if !b.skipped[named] {
			b.roots[named] = pos
		}
	}
	if len(b.roots) == 0 && !b.unsound {
		b.fatalf(b.start, "the grammar has no root; put //ag:root above the type where evaluation starts")
	}
}

// discover makes a type a nonterminal, and with it the types of its children.
func (b *builder) discover(named *types.Named) *nonterminal {
	if nt := b.nonterminalOf[named]; nt != nil {
		return nt
	}
	pos := b.posOf(named.Obj())
	nt := &nonterminal{named: named, byKey: map[string]*attribute{}, Nonterminal: &grammar.Nonterminal{
		Name:      b.show(named),
		Pos:       b.position(pos),
		Type:      b.code(nodeType(named), pos),
		Interface: isInterface(named),
	}}
	b.nonterminalOf[named] = nt
	b.nonterminals = append(b.nonterminals, nt)
	for m := range types.NewMethodSet(nodeType(named)).Methods() {
		b.withMethod[m.Obj().Id()] = append(b.withMethod[m.Obj().Id()], nt)
	}
	b.use(named.Obj())
	for _, production := range b.productionTypes(named) {
		nt.nodes = append(nt.nodes, b.node(production))
	}
	slices.SortStableFunc(nt.nodes, func(x, y *node) int { return cmp.Compare(x.name, y.name) })
	if len(nt.nodes) == 0 && !b.unsound {
		b.errorf(pos, "nonterminal %s has no productions: no type implements it", nt.Name)
	}
	for _, n := range nt.nodes {
		for _, c := range n.children {
			b.discover(c.target)
		}
	}
	return nt
}

// receivers returns the nonterminals that get the attributes given to target.
func (b *builder) receivers(target *types.Named) []*nonterminal {
	if !isInterface(target) {
		if nt := b.nonterminalOf[target]; nt != nil {
			return []*nonterminal{nt}
		}
		return nil
	}
	return slices.DeleteFunc(shortlist(target, b.nonterminals, b.withMethod), func(nt *nonterminal) bool { return !receives(nt.named, target) })
}

func (b *builder) productionTypes(named *types.Named) []*types.Named {
	if !isInterface(named) {
		return []*types.Named{named}
	}
	candidates := b.catalog(b.pkg).implementers(named)
	if pkg := named.Obj().Pkg(); pkg != b.pkg {
		candidates = append(candidates, b.catalog(pkg).implementers(named)...)
	}
	var productions []*types.Named
	for _, t := range candidates {
		switch obstacle := b.speller.spell(t).obstacle; {
		case b.isBase(t):
		case obstacle != "":
			b.warnf(b.posOf(t.Obj()), "%s cannot be a production, since %s; a tree that holds one gives an error; add //ag:skip %[1]s to accept that", b.show(t), obstacle)
		case isGeneric(t):
			b.refuseGeneric(t)
		default:
			productions = append(productions, t)
			b.useMethods(t, named)
		}
	}
	return productions
}

// useMethods records the methods that make t implement an interface.
func (b *builder) useMethods(t, iface *types.Named) {
	for m := range interfaceOf(iface).Methods() {
		if obj, _, _ := types.LookupFieldOrMethod(t, true, m.Pkg(), m.Name()); obj != nil {
			b.use(obj)
		}
	}
}

func (b *builder) reach(nt *nonterminal) {
	if nt.reached {
		return
	}
	nt.reached = true
	for _, n := range nt.nodes {
		for _, c := range n.children {
			b.reach(b.nonterminalOf[c.target])
		}
	}
}
