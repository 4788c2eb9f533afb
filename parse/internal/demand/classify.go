package demand

import (
	"slices"

	"aggen/grammar"
)

// A classifier puts vertices on demand, always a whole component at a time.
type classifier struct {
	*stage
	component []int
	members   [][]*vertex
	users     [][]*vertex
	// queue holds the vertices whose consequences are yet to be drawn.
	queue []*vertex
	// beneath holds, for each nonterminal at or below a computed child whose function
	// is on demand, that function.
	beneath   map[*grammar.Nonterminal]*grammar.Rule
	descended map[*grammar.Nonterminal]bool
	// tables lists those that are asked about each attribute.
	tables map[*grammar.Attribute][]*vertex
}

// classify sets OnDemand and Why, or returns why it cannot.
func (s *stage) classify() grammar.Diagnostics {
	c := s.newClassifier()
	if refusals := c.markCycles(); refusals != nil {
		return refusals
	}
	c.markLazy()
	for again := true; again; {
		c.settle()
		again = c.markFollowers() || c.markConditions()
	}
	return nil
}

func (s *stage) newClassifier() *classifier {
	c := &classifier{
		stage: s, users: s.graph.users(),
		beneath:   map[*grammar.Nonterminal]*grammar.Rule{},
		descended: map[*grammar.Nonterminal]bool{},
		tables:    map[*grammar.Attribute][]*vertex{},
	}
	var members [][]int
	c.component, members = components(s.graph.successors())
	for _, ids := range members {
		slices.Sort(ids)
		var vertices []*vertex
		for _, id := range ids {
			vertices = append(vertices, s.graph.vertices[id])
		}
		c.members = append(c.members, vertices)
	}
	for _, t := range s.Tables {
		for _, at := range s.published[t] {
			if a := at.rule.Reads[0].Attribute; s.filled[t] != nil {
				c.tables[a] = append(c.tables[a], s.graph.ofTable[t])
			}
		}
	}
	return c
}

func (c *classifier) together(x, y *vertex) bool { return c.component[x.id] == c.component[y.id] }

func (c *classifier) isCycle(members []*vertex) bool {
	return len(members) > 1 || slices.ContainsFunc(members[0].edges, func(e edge) bool { return e.to == members[0] })
}

// mark puts x on demand for a reason, and with it the rest of its component.
func (c *classifier) mark(x *vertex, why *grammar.Reason) {
	if x.onDemand() {
		return
	}
	c.markComponent(x, "it lies on a cycle with "+describe(x)+", which is on demand")
	if x.attribute != nil {
		x.attribute.Why = why
	}
}

// markComponent gives each attribute of the component a cycle through the pivot as its reason.
func (c *classifier) markComponent(pivot *vertex, text string) {
	members := c.members[c.component[pivot.id]]
	var cycles *cycles
	if c.isCycle(members) {
		cycles = c.cyclesThrough(pivot)
	}
	for _, x := range members {
		c.queue = append(c.queue, x)
		switch {
		case x.rule != nil:
			x.rule.OnDemand = true
			for _, lookup := range x.lookups {
				lookup.OnDemand, lookup.Lazy = true, x.rule.Lazy
			}
		case x.table != nil:
			x.table.OnDemand = true
		default:
			x.attribute.OnDemand, x.attribute.Why = true, &grammar.Reason{Text: text, Path: cycles.path(x), Cycle: cycles != nil}
		}
	}
	// A value on the cycle counts for its attribute, even if no cycle leaves the production.
	for _, x := range members {
		for _, e := range x.edges {
			if cycles != nil && e.Value != nil && e.Value.Attribute != nil && c.together(x, e.to) && !e.Value.Attribute.OnDemand {
				c.mark(c.graph.ofAttribute[e.Value.Attribute], &grammar.Reason{Text: text, Path: cycles.path(e.to), Cycle: true})
			}
		}
	}
}

// markCycles marks the components that no order can evaluate.
func (c *classifier) markCycles() (refusals grammar.Diagnostics) {
	type cause struct {
		pivot *vertex
		text  string
	}
	var causes []cause
	for _, members := range c.members {
		if !c.isCycle(members) {
			continue
		}
		fix, deferred := c.breaks(members)
		var found cause
		if i := slices.IndexFunc(members, func(x *vertex) bool { return x.table != nil }); i >= 0 {
			found = cause{members[i], "it lies on a cycle through " + describe(members[i])}
		} else if fix || deferred {
			found = cause{c.circularRule(members, func(x *vertex) bool { return c.together(x, members[0]) }), "it lies on a cycle through a func() parameter"}
			if fix {
				found.text = "it lies on a cycle that is iterated to a fixpoint"
			}
		}
		if found.pivot != nil {
			causes, refusals = append(causes, found), append(refusals, c.refuse(members, fix)...)
		}
	}
	// A component's own cause is the best reason, and those that it needs come before it.
	for _, found := range slices.Backward(causes) {
		c.markComponent(found.pivot, found.text)
	}
	return refusals
}

// breaks reports whether a component has a fix value or a deferred read on its cycles.
func (c *classifier) breaks(members []*vertex) (fix, deferred bool) {
	for _, x := range members {
		for _, e := range x.edges {
			if v := e.Value; v != nil && c.together(x, e.to) {
				fix = fix || v.Fix != nil
				deferred = deferred || x.rule != nil && x.rule.Defers(e.read)
			}
		}
	}
	return fix, deferred
}

func (c *classifier) markLazy() {
	cone := c.lazyCone()
	for _, x := range cone.order {
		if x.attribute != nil && x.attribute.Lazy {
			c.mark(x, nil)
			x.attribute.Why = lazyReason(x.attribute)
		}
	}
	adapters := c.adapters()
	for _, x := range adapters.order {
		c.mark(x, &grammar.Reason{Text: "it passes on a lazy attribute"})
	}
	for _, x := range c.graph.vertices {
		if c.strict.has(x) || adapters.has(x) || x.hidden() != nil || !c.isLive(x) || x.table != nil {
			continue
		}
		if c.mark(x, nil); x.attribute != nil && !x.attribute.Lazy {
			x.attribute.Why = &grammar.Reason{Text: "only lazy attributes need it", Path: cone.path(x)}
		}
	}
}

// settle draws the consequences of all marks.
func (c *classifier) settle() {
	for ; len(c.queue) > 0; c.queue = c.queue[1:] {
		switch x := c.queue[0]; {
		case x.rule != nil:
			c.settleRule(x)
		case x.table != nil:
			for _, at := range c.published[x.table] {
				c.mark(c.graph.ofAttribute[at.rule.Reads[0].Attribute], &grammar.Reason{Text: "it is among " + describe(x) + ", which are on demand"})
			}
		default:
			for _, table := range c.tables[x.attribute] {
				c.mark(table, nil)
			}
			c.markInputs(x)
		}
	}
}

func (c *classifier) settleRule(x *vertex) {
	for _, v := range x.rule.Defines {
		if v.Attribute != nil && !splits(x.rule, v) {
			c.mark(c.graph.ofAttribute[v.Attribute], &grammar.Reason{Text: "in " + x.in.String() + " it is defined by " + describe(x) + ", which is on demand"})
		}
		if child := c.computed[v]; child != nil && c.live.Values[v] {
			c.markBeneath(x, child)
		}
	}
	c.markInputs(x)
}

// markBeneath takes note of a computed child that may come into being in the middle
// of a demand, too late for any visit.
func (c *classifier) markBeneath(function *vertex, child *grammar.Child) {
	again := func(x *vertex) {
		if x != nil && x.onDemand() {
			c.queue = append(c.queue, x)
		}
	}
	descend(child.Of, c.descended, func(n *grammar.Nonterminal) {
		c.beneath[n] = function.rule
		for _, p := range n.Productions {
			for _, r := range p.Rules {
				again(c.graph.ofRule[r])
				for _, v := range r.Defines {
					c.markInput(c.graph.ofAttribute[v.Attribute], c.graph.edges(p, v)[0])
				}
			}
		}
	})
	for _, user := range c.users[function.id] {
		if user.rule != nil {
			again(user)
		}
	}
}

func (c *classifier) markInputs(x *vertex) {
	for _, e := range x.edges {
		c.markInput(x, e)
	}
}

// markInput marks what x needs by way of e, if x is on demand and no barrier could provide it.
func (c *classifier) markInput(x *vertex, e edge) {
	if x == nil || !x.onDemand() || !c.live.Values[e.Value] || e.to.table != nil || e.to.onDemand() {
		return
	}
	function := c.beneath[e.Production.Of]
	if child := e.Value.Child; e.Value.Def == nil && child != nil && child.Source != nil && child.Source.OnDemand() {
		function = child.Source.Def
	}
	if function != nil {
		c.mark(e.to, &grammar.Reason{
			Text: "a demand reads it in or below a child that " + function.Call.Func.Label + " computes, and that function is on demand",
			Path: []grammar.Occurrence{e.Occurrence},
		})
	}
}

// markFollowers marks the rules that serve only what is on demand, where that saves a
// barrier or a value to keep: they define an attribute, read nothing, or would have to
// make a demand.
func (c *classifier) markFollowers() bool {
	demanding := make([]bool, len(c.graph.vertices))
	for _, members := range c.members {
		x := members[0]
		demanding[x.id] = x.rule != nil && slices.ContainsFunc(x.edges, func(e edge) bool { return e.to.onDemand() || demanding[e.to.id] })
	}
	for _, members := range slices.Backward(c.members) {
		x := members[0]
		if len(members) > 1 || x.rule == nil || x.onDemand() || x.hidden() != nil || !c.isLive(x) {
			continue
		}
		serves, wanted := false, demanding[x.id]
		scheduled := slices.ContainsFunc(x.rule.Defines, func(v *grammar.Value) bool {
			return c.computed[v] != nil || v.Attribute != nil && !v.Attribute.OnDemand
		})
		for _, user := range c.users[x.id] {
			if user.rule != nil && user.rule.Kind == grammar.Force || user.collectsConditions() || user.attribute == nil && !c.isLive(user) {
				continue
			}
			serves, scheduled = true, scheduled || !user.onDemand()
			// An inferred rule leads on to an attribute, as with what enters a chain.
			defines := user.attribute != nil || x.rule.Kind == grammar.Call && user.rule != nil && user.rule.Kind != grammar.Call
			wanted = wanted || x.rule.Condition() == nil && (defines || len(x.edges) == 0)
		}
		if serves && wanted && !scheduled {
			c.mark(x, nil)
		}
	}
	return len(c.queue) > 0
}

// markConditions has the conditions collected last, once it is known which lazy rules have run.
// It reports whether that puts more on demand: the search for them enters computed children,
// whose functions are inputs like any other.
func (c *classifier) markConditions() bool {
	lazyCondition := func(x *vertex) bool {
		return x.collectsConditions() && c.isLive(x) && slices.ContainsFunc(x.edges, func(e edge) bool { return e.to.rule != nil && e.to.rule.Lazy })
	}
	if !slices.ContainsFunc(c.graph.vertices, lazyCondition) {
		return false
	}
	why := &grammar.Reason{Text: "the conditions of lazy rules count only where those run"}
	for _, x := range c.graph.vertices {
		switch {
		case !x.collectsConditions():
		case x.rule != nil:
			x.rule.OnDemand = true
			for _, e := range x.edges {
				if c.computed[e.Value] != nil {
					c.markInput(x, e)
				}
			}
		default:
			x.attribute.OnDemand, x.attribute.Why = true, why
		}
	}
	return len(c.queue) > 0
}
