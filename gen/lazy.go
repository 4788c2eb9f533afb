package gen

import (
	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/ident"
)

// lazy gives every value of the tree a cell, and every rule a task that names
// the cells it needs. Running a task runs those first.
type lazy struct {
	*file
	agenda string
	// nodes describes the cells through which a node and its parent talk.
	nodes map[*grammar.Nonterminal]*cells
	// homes locates the slots that are such cells.
	homes map[*slot]occurrence
}

type cells struct {
	typeName, expand string
	fields           map[*grammar.Attribute]string
}

func newLazy(f *file) *lazy {
	l := &lazy{file: f, nodes: map[*grammar.Nonterminal]*cells{}, homes: map[*slot]occurrence{}}
	l.agenda = f.field("agenda", f.support("Agenda"))
	for _, n := range f.reached {
		node := &cells{
			typeName: f.private(n.Name, "Cells"), expand: f.members.fresh("expand" + upperFirst(unqualified(n.Name))),
			fields: map[*grammar.Attribute]string{},
		}
		names := (*scope)(nil).inner()
		for _, a := range n.Attributes {
			if a.Live {
				node.fields[a] = names.fresh(variableName(a))
			}
		}
		l.nodes[n] = node
	}
	return l
}

func (l *lazy) depthLimit() jen.Code { return nil }

func (l *lazy) cellType(h holding) *jen.Statement { return l.support("Cell").Types(l.typeOf(h)) }

func (l *lazy) declarations() []jen.Code {
	var declarations []jen.Code
	for _, n := range l.reached {
		node := l.nodes[n]
		var fields []jen.Code
		for _, a := range n.Attributes {
			if a.Live {
				fields = append(fields, jen.Id(node.fields[a]).Add(l.cellType(l.holdingOf(a))))
			}
		}
		declarations = append(declarations,
			doc("%s holds the attributes of a node of %s.", node.typeName, n.Name).Type().Id(node.typeName).Struct(fields...), l.expand(n))
	}
	return declarations
}

func (l *lazy) expand(n *grammar.Nonterminal) jen.Code {
	var cases, statements []jen.Code
	bind := false
	for _, u := range l.units(n, l.top) {
		l.house(u)
		l.body(u)
		b := l.body(u)
		statements, bind = b.statements, bind || b.uses[l.n]
		cases = append(cases, jen.Case(u.caseType()).Block(b.statements...))
	}
	if n.Interface {
		statements = []jen.Code{l.typeSwitch(jen.Id(l.n), bind, cases)}
	}
	node := l.nodes[n]
	return doc("%s defines the tasks of a node of %s, and puts its children on the agenda.", node.expand, n.Name).
		Func().Params(l.evaluatorParam()).Id(node.expand).
		Params(jen.Id(l.n).Add(l.code(n.Type)), jen.Id(l.own).Op("*").Id(node.typeName)).Block(statements...)
}

// house lets attributes live in their node's cells, where they fit.
func (l *lazy) house(u *unit) {
	for _, v := range u.prod.Values {
		if v.Attribute == nil || !v.Live || !v.Attribute.Live || renames(v.Def) || isShared(v) {
			continue
		}
		if s := u.slotOf(v); s.list == l.holdingOf(v.Attribute).list {
			l.homes[s] = occurrence{v.Child, v.Attribute}
		}
	}
}

// isShared reports whether v is one value for all elements of a list.
func isShared(v *grammar.Value) bool {
	return v.Child != nil && v.Child.List != grammar.Single && v.Each == nil
}

// childCells returns the variable with the cells of a child, or of all elements.
func (l *lazy) childCells(b *body, c *grammar.Child) *jen.Statement {
	s := b.slot(slotKey{child: c, role: "cells"}, ident.LowerFirst(c.Name), holding{}, nil)
	s.read, s.temporary = true, true
	return jen.Id(s.name)
}

// home returns the cell of an attribute. The index picks an element.
func (l *lazy) home(b *body, at occurrence, index func() jen.Code) *jen.Statement {
	owner := jen.Id(l.own)
	if at.child != nil {
		if owner = l.childCells(b, at.child); at.child.List != grammar.Single {
			owner.Index(index())
		}
	}
	return owner.Dot(l.nodes[at.attribute.Of].fields[at.attribute])
}

func (l *lazy) cellAt(b *body, s *slot, index func() jen.Code) *jen.Statement {
	if at, ok := l.homes[s]; ok {
		return l.home(b, at, index)
	}
	if s.each != nil {
		return jen.Id(s.name).Index(index())
	}
	return jen.Id(s.name)
}

func (l *lazy) cell(b *body, s *slot) *jen.Statement {
	s.read = true
	return l.cellAt(b, s, b.position)
}

func (l *lazy) locate(b *body, s *slot) (*jen.Statement, bool) {
	if s.temporary || s == b.node {
		return jen.Id(s.name), true
	}
	return l.cell(b, s).Dot("value"), false
}

func (l *lazy) body(u *unit) *body {
	u.loops = 0
	b := u.newBody(0)
	for _, r := range u.prod.Rules {
		if r.Live && !renames(r) {
			l.rule(b, r)
		}
	}
	for _, v := range u.prod.Values {
		if v.Live && v.Def != nil && v.Attribute != nil && v.Attribute.Live && (v.Child == nil || isAsked(u.prod, v.Child)) {
			l.export(b, v)
		}
	}
	for _, c := range u.prod.Children {
		if isAsked(u.prod, c) {
			l.descend(b, c)
		}
	}
	b.statements = append(b.block(func() { l.declareCells(b) }), b.statements...)
	return b
}

// isAsked reports whether anything needs a result of the child.
func isAsked(p *grammar.Production, c *grammar.Child) bool {
	for _, v := range p.Values {
		if v.Child == c && v.Def == nil && v.Live {
			return true
		}
	}
	return false
}

func (l *lazy) declareCells(b *body) {
	declare := func(name string, typ jen.Code, list *grammar.Child) {
		if list != nil && list.List != grammar.Single {
			b.add(jen.Id(name).Op(":=").Add(l.support("Make")).Types(typ).Call(b.length(list)))
		} else {
			b.add(jen.Var().Id(name).Add(typ))
		}
	}
	for _, c := range b.prod.Children {
		if s := b.slots[slotKey{child: c, role: "cells"}]; s != nil {
			declare(s.name, jen.Id(l.nodes[c.Of].typeName), c)
		}
	}
	for _, s := range b.ordered {
		if _, housed := l.homes[s]; s.read && !housed && !s.temporary {
			declare(s.name, l.cellType(s.holding), s.each)
		}
	}
}

func (l *lazy) descend(b *body, c *grammar.Child) {
	l.forEach(b, c, func() {
		b.when(b.present(c), func() {
			target := l.childCells(b, c)
			if c.List != grammar.Single {
				target.Index(b.position())
			}
			expand := l.member(l.nodes[c.Of].expand).Call(b.childNode(c), jen.Op("&").Add(target))
			b.add(l.member(l.agenda).Dot("Later").Call(thunk(expand)))
		})
	})
}

// forEach repeats fill for the elements of c, if that is a list.
func (l *lazy) forEach(b *body, c *grammar.Child, fill func()) {
	if c == nil || c.List == grammar.Single {
		fill()
		return
	}
	each := b.newLoop(false, false)
	each.ranges = false
	b.each(c, each, func() {
		// Before Go 1.22, closures would share the loop's variable.
		b.add(jen.Id(l.index).Op(":=").Add(b.position()))
		fill()
	})
}

func (l *lazy) evaluate(x *entry, goals []*grammar.Attribute) {
	node := l.nodes[x.root]
	if x.made++; x.made == 1 {
		x.add(jen.Var().Id(l.own).Id(node.typeName))
		for _, a := range x.root.Attributes {
			if a.Live && !a.Synthesized {
				x.add(jen.Id(l.own).Dot(node.fields[a]).Dot("value").Op("=").Id(x.in).Dot(a.Name))
			}
		}
		x.add(l.member(node.expand).Call(jen.Id(l.n), jen.Op("&").Id(l.own)))
	}
	if goals == nil {
		goals = x.root.Attributes
	}
	var tasks []jen.Code
	for _, a := range goals {
		if a.Synthesized {
			tasks = append(tasks, jen.Op("&").Id(l.own).Dot(node.fields[a]).Dot("task"))
			x.values[a] = jen.Id(l.own).Dot(node.fields[a]).Dot("value")
		}
	}
	x.try(l.member(l.agenda).Dot("Force").Call(tasks...))
}
