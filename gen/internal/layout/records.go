package layout

import (
	"cmp"
	"fmt"
	"slices"

	"aggen/gen/internal/ir"
	"aggen/grammar"
	"aggen/internal/ident"
)

// Records gives each variant a struct for the values that its tasks share, and
// spells out demands:
//
//	type agTreeCells struct {         type agFork struct {
//		link  agLink                      own         *agTreeCells
//		done  [3]agProgress               left, right agTreeCells
//		floor int                         done        [1]agProgress
//		...                               scope       *Scope
//	}                                 }
//
// A list has a slice of structs, each with the cells and the values of an element.
func Records(p *ir.Program) {
	for _, n := range p.Nonterminals {
		if n.Own != nil {
			declareCells(p, n)
		}
	}
	for v := range p.Variants {
		if v.Record != nil {
			newRecordLayout(p, v).apply()
		}
	}
	p.Liberties.AcrossTasks = false
}

func declareCells(p *ir.Program, n *ir.Nonterminal) {
	names := (*ir.Scope)(nil).Inner()
	fields := []ir.Field{{Name: names.Fresh("link"), Type: p.Names.Support("Link")}}
	if slices.ContainsFunc(n.Ports, func(port *ir.Port) bool { return port.OnDemand }) {
		fields = append(fields, progressField(p, names.Fresh("done"), len(n.Ports))...)
	}
	for _, port := range n.Ports {
		if port.Var != nil && port.OnDemand {
			port.Field = names.Fresh(port.Var.Name)
			fields = append(fields, ir.Field{Name: port.Field, Type: port.Var.Type.Go()})
		}
	}
	p.Decls = append(p.Decls, ir.StructDecl(n.Cells, n.Cells+" holds the attributes of a node of "+n.Name+".", fields))
}

func progressField(p *ir.Program, name string, tasks int) []ir.Field {
	if tasks == 0 {
		return nil
	}
	return []ir.Field{{Name: name, Type: grammar.Code(fmt.Sprintf("[%d]", tasks)) + p.Names.Support("Progress")}}
}

type recordLayout struct {
	*ir.Program
	variant *ir.Variant
	rec     *ir.Record
	// parts has the record's own part under nil, and that of each list's elements.
	parts map[*grammar.Child]*recordPart
	// children names the field of each child that is opened, and ofs its nonterminal.
	children map[*grammar.Child]string
	ofs      map[*grammar.Child]*ir.Nonterminal
	held     map[*ir.Var]bool
	// progress gives the index of each task that fills no cell, in its part.
	progress    map[*ir.Task]int
	done, cells string
}

type recordPart struct {
	typeName string
	vars     []*ir.Var
	tasks    int
}

func newRecordLayout(p *ir.Program, v *ir.Variant) *recordLayout {
	rec := v.Record
	rec.Name = p.Names.Private(v.Label, "Record")
	rec.Pool = p.AddField(ident.LowerFirst(v.Label)+"Records", p.Names.Support("Pool", grammar.Code(rec.Name)))
	rec.Self, rec.Own = ir.NewVar(v.Scope.Fresh("r"), "*"+rec.Name), v.Scope.Fresh("own")
	return &recordLayout{
		Program: p, variant: v, rec: rec, parts: map[*grammar.Child]*recordPart{nil: {typeName: rec.Name}},
		children: map[*grammar.Child]string{}, ofs: map[*grammar.Child]*ir.Nonterminal{},
		held: map[*ir.Var]bool{}, progress: map[*ir.Task]int{}, done: v.Scope.Fresh("done"), cells: v.Scope.Fresh("cells"),
	}
}

func (l *recordLayout) apply() {
	slices.SortFunc(l.rec.Tasks, func(x, y *ir.Task) int { return x.Number - y.Number })
	l.findFields()
	move := relocation{Program: l.Program, place: l.place, zeroed: true, repeats: l.Iterates}
	l.rec.Start = l.spell(move.apply(l.rec.Start, nil))
	for _, t := range l.rec.Tasks {
		t.Stmts = l.spell(move.apply(t.Stmts, t.Index.Expr()))
	}
	// A visit has the node and its context as parameters.
	move.place = func(v *ir.Var, index *ir.Expr) *ir.Expr {
		if !v.Recorded {
			return nil
		}
		return l.place(v, index)
	}
	for k, body := range l.variant.Bodies {
		body.Stmts = l.spell(move.apply(body.Stmts, nil))
		if k == 0 && len(l.rec.Start) > 0 {
			body.Stmts = slices.Insert(body.Stmts, 0, ir.Do(l.rec.Self.Expr().Field("agStart").Run(l.Evaluator.Expr())))
		}
		if ir.Mentions(body.Stmts, l.rec.Self) {
			record := l.variant.Owner.Own.Expr().Field("link").Member("Link.own").Assert(l.rec.Self.Type.Code)
			body.Stmts = slices.Insert(body.Stmts, 0, ir.Define(record, l.rec.Self))
		}
	}
	l.declare()
}

// findFields finds what the record and the structs of its elements hold.
func (l *recordLayout) findFields() {
	tasks, visits := [][]*ir.Stmt{l.rec.Start}, []*ir.Stmt(nil)
	for _, t := range l.rec.Tasks {
		tasks = append(tasks, t.Stmts)
	}
	for _, body := range l.variant.Bodies {
		visits = append(visits, body.Stmts...)
	}
	for _, block := range tasks {
		ir.Inspect(block, l.noteChild)
	}
	l.rec.Holds = mentioned(tasks, slices.Concat([]*ir.Var{l.variant.Node}, l.variant.Children, l.variant.Owner.Context))
	recorded := shared(append(tasks, visits))
	// Visits declare none of the record's variables, even one that no task mentions.
	ir.Inspect(visits, func(x *ir.Expr) { recorded = append(recorded, x.Var) })
	recorded = slices.DeleteFunc(recorded, func(v *ir.Var) bool { return v == nil || !v.Recorded })
	for _, v := range slices.Concat(l.rec.Holds, l.rec.Held, recorded) {
		if _, inCell := l.rec.Cells[v]; !inCell && !l.held[v] {
			l.held[v], l.parts[v.Each].vars = true, append(l.parts[v.Each].vars, v)
		}
	}
	for _, t := range l.rec.Tasks {
		if t.Fills == nil {
			l.progress[t] = l.parts[t.Each].tasks
			l.parts[t.Each].tasks++
		}
	}
}

func (l *recordLayout) noteChild(x *ir.Expr) {
	if x.Op != ir.OpOpen && x.Op != ir.OpAllot || l.children[x.Site.Child] != "" {
		return
	}
	c := x.Site.Child
	l.children[c], l.ofs[c] = l.variant.Scope.Fresh(ident.LowerFirst(c.Name)), x.Site.Of
	if c.List != grammar.Single {
		l.parts[c] = &recordPart{typeName: l.Names.Private(l.variant.Label, c.Name)}
	}
}

// part returns the record, or the struct of an element of c.
func (l *recordLayout) part(c *grammar.Child, index *ir.Expr) *ir.Expr {
	if c == nil {
		return l.rec.Self.Expr()
	}
	return l.rec.Self.Expr().Field(l.children[c]).Index(index)
}

// cellsOf returns the cells of a child, or of the node if c is nil.
func (l *recordLayout) cellsOf(c *grammar.Child, index *ir.Expr) *ir.Expr {
	switch {
	case c == nil:
		return l.rec.Self.Expr().Field(l.rec.Own)
	case c.List == grammar.Single:
		return l.rec.Self.Expr().Field(l.children[c])
	}
	return l.part(c, index).Field(l.cells)
}

func (l *recordLayout) place(v *ir.Var, index *ir.Expr) *ir.Expr {
	if cell, ok := l.rec.Cells[v]; ok {
		return l.cellsOf(cell.Child, index).Field(cell.Port.Field)
	}
	if l.held[v] {
		return l.part(v.Each, index).Field(v.Name)
	}
	return nil
}

// spell replaces the expressions that open children and demand values.
func (l *recordLayout) spell(stmts []*ir.Stmt) []*ir.Stmt {
	ir.Walk(stmts, func(s *ir.Stmt) {
		if s.Value != nil && s.Value.Op == ir.OpAllot {
			s.Targets = []*ir.Expr{l.rec.Self.Expr().Field(l.children[s.Value.Site.Child])}
		}
		s.Rewrite(func(x *ir.Expr) *ir.Expr {
			switch x.Op {
			case ir.OpAllot:
				c := x.Site.Child
				pool := l.AddField(ident.LowerFirst(l.variant.Label)+c.Name, l.Names.Support("Pool", grammar.Code(l.parts[c].typeName)))
				return l.Field(pool).Member("Pool.Many").Run(x.Args...)
			case ir.OpOpen:
				return l.open(x)
			case ir.OpCells:
				return l.cellsOf(x.Site.Child, x.Site.Index.Expr()).Address()
			case ir.OpDemand:
				return l.demand(x.Demand, append(slices.Clip(x.Args), ir.Int(0))[0])
			default:
				return x
			}
		})
	})
	return stmts
}

func (l *recordLayout) open(x *ir.Expr) *ir.Expr {
	index := cmp.Or(x.Site.Index.Expr(), ir.Int(0))
	cells := l.cellsOf(x.Site.Child, index)
	record := l.Opening(x.Site.Of, l.variant.Form == ir.Constructed, x.Args[0], cells, x.Args[1:])
	return cells.Field("link").Member("Link.Set").Run(record, l.cellsOf(nil, nil).Field("link").Address(), ir.Int(l.rec.First[x.Site.Child]), index)
}

func (l *recordLayout) demand(d *ir.Demand, index *ir.Expr) *ir.Expr {
	e := l.Evaluator.Expr()
	if d.Task == nil {
		method := "Evaluator.ask"
		if d.Cell.Child == nil {
			method = "Evaluator.inherit"
		}
		return e.Member(method).Run(l.cellProgress(d.Cell, index).Address(), l.cellsOf(d.Cell.Child, index).Field("link").Address(), l.portNumber(d.Cell))
	}
	progress := l.part(d.Task.Each, index).Field(l.done).Index(ir.Int(l.progress[d.Task]))
	if d.Task.Fills != nil {
		progress = l.cellProgress(*d.Task.Fills, index)
	}
	args := []*ir.Expr{progress.Address(), l.rec.Self.Expr(), ir.Int(d.Task.Number), index}
	switch d.Mode {
	case ir.Done:
		return progress.Member("Progress.done")
	case ir.Later:
		return ir.Tuple(args...)
	default:
		return e.Member("Evaluator.need").Run(args...)
	}
}

func (l *recordLayout) cellProgress(cell ir.Cell, index *ir.Expr) *ir.Expr {
	return l.cellsOf(cell.Child, index).Field("done").Index(l.portNumber(cell))
}

func (l *recordLayout) portNumber(cell ir.Cell) *ir.Expr {
	of := l.variant.Owner
	if cell.Child != nil {
		of = l.ofs[cell.Child]
	}
	return ir.Int(slices.Index(of.Ports, cell.Port))
}

func (l *recordLayout) declare() {
	fields := []ir.Field{{Name: l.rec.Own, Type: grammar.Code("*" + l.variant.Owner.Cells)}}
	var elements []*ir.Decl
	for _, c := range l.variant.Production.Children {
		switch part := l.parts[c]; {
		case l.children[c] == "":
		case part == nil:
			fields = append(fields, ir.Field{Name: l.children[c], Type: grammar.Code(l.ofs[c].Cells)})
		default:
			fields = append(fields, ir.Field{Name: l.children[c], Type: grammar.Code("[]" + part.typeName)})
			var cells []ir.Field
			if _, asked := l.rec.First[c]; asked {
				cells = []ir.Field{{Name: l.cells, Type: grammar.Code(l.ofs[c].Cells)}}
			}
			elements = append(elements, ir.StructDecl(part.typeName, "", append(cells, l.fieldsOf(part)...)))
		}
	}
	fields = append(fields, l.fieldsOf(l.parts[nil])...)
	if len(l.rec.Start) > 0 {
		started := l.variant.Scope.Fresh("started")
		fields = append(fields, ir.Field{Name: started, Type: "bool"})
		flag := l.rec.Self.Expr().Field(started)
		l.rec.Start = []*ir.Stmt{ir.If(flag.Not(), append([]*ir.Stmt{ir.Assign(ir.Bool(true), flag)}, l.rec.Start...)...)}
	}
	l.rec.Decls = append([]*ir.Decl{ir.StructDecl(l.rec.Name, l.rec.Name+" holds the values of a node of "+l.variant.String()+".", fields)}, elements...)
}

func (l *recordLayout) fieldsOf(part *recordPart) []ir.Field {
	return append(ir.Fields(part.vars), progressField(l.Program, l.done, part.tasks)...)
}
