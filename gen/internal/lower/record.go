package lower

import (
	"maps"
	"slices"
	"strings"

	"aggen/gen/internal/ir"
	"aggen/grammar"
)

// A recorder lowers what a production computes on demand to tasks.
type recorder struct {
	*builder
	record *ir.Record
	// tasks has the task of each rule, and settles that of each value that is iterated.
	tasks   map[*grammar.Rule]*ir.Task
	settles map[*grammar.Value]*ir.Task
	// exports has the task that fills the cell of each attribute that is a copy.
	exports map[*grammar.Value]*ir.Task
	// opens has the task that opens each computed child.
	opens  map[*grammar.Child]*ir.Task
	copies map[copyKey]copied
	// asked holds the children whose nodes get records.
	asked map[*grammar.Child]bool
	// saved holds the scheduled values that tasks read, and planned those that visits compute.
	saved, planned map[*grammar.Value]bool
	// numbers counts the task numbers that are given out.
	numbers int
}

// newRecorder lowers the tasks of a variant, with variables apart from those of its visits.
func (b *builder) newRecorder() *recorder {
	r := &recorder{
		builder: b.builderOf(b.variant, b.values, true), record: &ir.Record{First: map[*grammar.Child]int{}, Cells: map[*ir.Var]ir.Cell{}},
		tasks: map[*grammar.Rule]*ir.Task{}, settles: map[*grammar.Value]*ir.Task{}, opens: map[*grammar.Child]*ir.Task{},
		exports: map[*grammar.Value]*ir.Task{},
		copies:  map[copyKey]copied{}, asked: map[*grammar.Child]bool{}, saved: map[*grammar.Value]bool{}, numbers: len(b.variant.Owner.Ports),
	}
	r.recorder, b.variant.Record = r, r.record
	maps.Copy(r.holders, b.holders)
	var rules []*grammar.Rule
	for _, rule := range b.prod.Rules {
		if rule.Live && (b.plan == nil || rule.OnDemand) && rule.Kind != grammar.Lookup && !b.renames(rule) {
			rules = append(rules, rule)
		}
	}
	used := r.findChildren(rules)
	unfilled := r.addCells()
	fills := r.addTasks(rules)
	r.openChildren(used)
	for _, fill := range fills {
		fill()
	}
	r.addCopies()
	for _, t := range unfilled {
		r.export(t)
	}
	return r
}

// addTasks gives each rule a task, and returns the functions that fill these.
func (r *recorder) addTasks(rules []*grammar.Rule) (fills []func()) {
	for _, rule := range rules {
		if slices.ContainsFunc(rule.Defines, r.iterated) {
			fills = append(fills, r.addIterated(rule)...)
			continue
		}
		if r.tasks[rule] == nil {
			r.tasks[rule] = r.newTask(r.ruleLabel(rule))
		}
		fills = append(fills, func() { r.within(r.tasks[rule], perElement(rule), func() { r.fill(rule) }) })
	}
	return fills
}

func (r *recorder) openChildren(used map[*grammar.Child]bool) {
	for _, c := range r.prod.Children {
		switch {
		case !used[c]:
		case c.Source == nil:
			r.record.Start = append(r.record.Start, r.block(func() { r.open(c) })...)
		default:
			r.opens[c] = r.newTask(c.Name + " of " + r.prod.Name)
		}
	}
	for _, c := range r.prod.Children {
		if t := r.opens[c]; t != nil {
			t.Stmts = r.block(func() {
				r.need(c.Source, nil)
				r.open(c)
			})
		}
	}
}

// findChildren returns the children that are asked, run over or tested for.
func (r *recorder) findChildren(rules []*grammar.Rule) map[*grammar.Child]bool {
	used := map[*grammar.Child]bool{}
	for _, v := range r.prod.Values {
		if v.Child != nil && v.Def == nil && v.Live {
			r.asked[v.Child] = r.nonterminals[v.Child.Of].Own != nil
			used[v.Child] = r.asked[v.Child] || v.Child.Source != nil && r.demanded(v.Child.Source)
		}
	}
	for _, rule := range r.prod.Rules {
		for _, c := range []*grammar.Child{rule.Each, rule.Child} {
			used[c] = used[c] || rule.Live && c != nil && c.Source != nil && r.demanded(c.Source)
		}
	}
	for _, rule := range rules {
		used[rule.Each], used[rule.Child], used[rule.Guard] = true, true, true
		for _, v := range rule.Reads {
			if rule.Kind == grammar.Fold || rule.Kind == grammar.Self {
				used[operandChild(v)] = true
			}
		}
	}
	return used
}

func (r *recorder) newTask(label string) *ir.Task {
	t := &ir.Task{Number: r.numbers, Label: label}
	r.numbers, r.record.Tasks = r.numbers+1, append(r.record.Tasks, t)
	return t
}

// addCells puts variables in cells, and makes a task for each cell that the
// production fills. It returns those that are not simply the task of a rule.
func (r *recorder) addCells() (unfilled []*ir.Task) {
	for _, c := range append([]*grammar.Child{nil}, r.prod.Children...) {
		of, first := r.variant.Owner, 0
		if c != nil {
			if !r.asked[c] {
				continue
			}
			of, first = r.nonterminals[c.Of], r.numbers
			r.record.First[c], r.numbers = first, first+len(of.Ports)
		}
		for k, port := range of.Ports {
			if t := r.addCell(ir.Cell{Child: c, Port: port}, first+k); t != nil {
				unfilled = append(unfilled, t)
			}
		}
	}
	return unfilled
}

func (r *recorder) addCell(cell ir.Cell, number int) (unfilled *ir.Task) {
	v := r.values[occurrence{cell.Child, cell.Port.Attribute}]
	if !v.Live || !cell.Port.OnDemand {
		return nil
	}
	own := v.Def == nil || r.fillsDirectly(v)
	if own && cell.Port.Var != nil && (!cell.Port.Flag || v.Def == nil || v.Def.Kind == grammar.Fold) {
		r.record.Cells[r.input(cell.Child, cell.Port)] = cell
	}
	// A flag is filled with its attribute.
	if v.Def == nil || cell.Port.Flag {
		return nil
	}
	t := &ir.Task{Number: number, Label: r.valueLabel(v), Fills: &cell}
	r.record.Tasks = append(r.record.Tasks, t)
	switch {
	case !own:
		// The error for a cycle through a reference names the copies on it as well.
		if len(r.Grammar.Tables) > 0 && t.Label != "" && r.demanded(v) && r.renames(v.Def) && v.Each == listOrNil(v.Child) {
			r.exports[v] = t
		}
		return t
	case r.iterated(v):
		r.settles[v] = t
	default:
		r.tasks[v.Def] = t
	}
	return nil
}

// fillsDirectly reports whether the rule for an attribute can write to its cell.
func (r *recorder) fillsDirectly(v *grammar.Value) bool {
	if !r.demanded(v) || r.renames(v.Def) || len(v.Def.Defines) > 1 && !r.iterated(v) || v.Each != listOrNil(v.Child) || r.flagged(v.Attribute) && v.Def.Kind != grammar.Fold {
		return false
	}
	held, port := r.varOf(v), r.ports[v.Attribute][0].Var
	return held == nil || held.Type.List == port.Type.List
}

// valueLabel is what the error for a cycle calls a value.
func (r *recorder) valueLabel(v *grammar.Value) string {
	if v.Hidden() || !v.Def.Visible() || v.Attribute != nil && v.Attribute.Role != grammar.Declared {
		return ""
	}
	return v.Name + " of " + r.prod.Label()
}

// ruleLabel names the results of a rule. Of several, an attribute is left to the
// task that fills its cell, unless another rule reads it without going through that.
func (r *recorder) ruleLabel(rule *grammar.Rule) string {
	var labels []string
	for _, v := range rule.Defines {
		if label := r.valueLabel(v); v.Live && label != "" && (v.Attribute == nil || len(rule.Defines) == 1 || r.readBack(v)) {
			labels = append(labels, label)
		}
	}
	return strings.Join(labels, " and ")
}

func (r *recorder) readBack(v *grammar.Value) bool {
	return slices.ContainsFunc(r.prod.Rules, func(rule *grammar.Rule) bool { return rule.Live && slices.Contains(rule.Reads, v) })
}

// open makes room for a child's values, and gives each of its nodes a record.
func (r *recorder) open(c *grammar.Child) {
	r.prepare(c)
	of := r.nonterminals[c.Of]
	site := &ir.Site{Child: c, Of: of}
	one := func() {
		r.when(r.present(c), func() {
			r.add(ir.Do(&ir.Expr{Op: ir.OpOpen, Site: site, Effect: true, Args: append([]*ir.Expr{r.childNode(c)}, r.context(c, of.Context)...)}))
		})
	}
	switch {
	case c.List != grammar.Single:
		r.add(ir.Do(&ir.Expr{Op: ir.OpAllot, Site: site, Effect: true, Args: []*ir.Expr{r.length(c)}}))
		if r.asked[c] {
			r.each(c, false, func() {
				site.Index = r.loop.index
				one()
			})
		}
	case r.asked[c]:
		one()
	}
}
