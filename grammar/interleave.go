package grammar

import "slices"

// Interleavable returns what keeps the visits of g from being interleaved with other
// work, or nil: questions, kept values and demands, which may go to any node at any
// time. The other work is building the tree, editing it, or visits on other
// goroutines. The messages name the given flag.
func (g *Grammar) Interleavable(flag string) Diagnostics {
	var faults, consequences Diagnostics
	refuse := func(list *Diagnostics, pos Pos, what string) {
		*list = append(*list, Diagnostic{Pos: pos, Message: flag + " cannot " + what + "; drop the flag"})
	}
	for _, n := range g.Nonterminals {
		for _, a := range n.Attributes {
			switch {
			case !a.Live || !a.OnDemand || a.Hidden():
			case a.Lazy:
				refuse(&faults, a.Pos, "evaluate the lazy attribute "+a.Name+", which is on demand")
			case a.Fix != nil:
				refuse(&faults, a.Pos, "evaluate the fix attribute "+a.Name+", which is on demand")
			default:
				refuse(&consequences, a.Pos, "evaluate "+a.Name+", which is on demand")
			}
		}
		for _, p := range n.Productions {
			for _, r := range p.Rules {
				switch {
				case !r.Live:
				case r.Kind == Lookup:
					refuse(&faults, r.Asker.Pos, "let "+r.Asker.Name()+" ask about "+r.Table.Name+" of another node, as a parameter …Of does")
				case r.Kind == Publish && r.Table.Keep:
					refuse(&faults, r.Table.Pos, "keep "+r.Table.Name+" for every node, as the option keep asks")
				case r.OnDemand:
					refuse(&consequences, r.Pos, "run "+r.Name()+", which is on demand")
				}
			}
		}
	}
	if faults == nil && consequences != nil {
		return consequences.Sorted()[:1]
	}
	return faults.Sorted()
}

// Pulled reports whether the child is a func() N or an iter.Seq.
func (c *Child) Pulled() bool {
	return len(c.Layers) > 0 && (c.Layers[0].Kind == SequenceLayer || c.Layers[0].Kind == FuncLayer)
}

// Stream adds to g the dependencies under which pulled children may read from a
// parser (Kastens' TD), and sets Streamed. It is the one change that a finished
// grammar allows. If it returns faults, the grammar is of no further use.
//
// The parser's position is a chain without a value. It runs through the pulled
// children and those that lead to any, and leaves a node no later than any other
// synthesized attribute, that is, in the first visit. For a list Parts:
//
//	Parts.(start) = chain(Parts.(end) of the element before, or (start))
//	(end)         = chain(Parts.(end) of the last element, or (start))
//
// Whatever else runs over a pulled list waits for the chain too, so that the
// first loop over it is the one that makes the first visits.
func (g *Grammar) Stream() Diagnostics {
	const flag = "-interleave=down"
	if g.Streamed {
		return nil
	}
	faults := g.Interleavable(flag)
	if g.Unique {
		faults = append(faults, Diagnostic{Pos: g.rootPos(), Message: flag +
			" has no whole tree in which //ag:discover could look for a node that is reached twice; add //ag:shared, or drop the flag"})
	}
	if len(faults) > 0 {
		return faults
	}
	s := &streamer{leads: g.leadingToPulls(), chains: map[*Nonterminal]*Chain{}}
	for _, n := range g.Nonterminals {
		if s.leads[n] {
			s.addChain(g, n)
		}
		for _, p := range n.Productions {
			for _, c := range p.Children {
				if c.Pulled() && n.Reached {
					s.addChain(g, c.Of)
				}
			}
		}
	}
	for _, n := range g.Nonterminals {
		for _, p := range n.Productions {
			s.thread(p)
			for _, r := range p.Rules {
				r.Live = false
			}
		}
	}
	g.Streamed = true
	g.MarkLive()
	// Child functions that nothing needed run now.
	return g.Interleavable(flag)
}

// rootPos returns the place of the first root.
func (g *Grammar) rootPos() (pos Pos) {
	for _, n := range g.Nonterminals {
		if n.Root {
			return n.Pos
		}
	}
	return pos
}

// leadingToPulls returns the nonterminals at or below which a child can be pulled.
func (g *Grammar) leadingToPulls() map[*Nonterminal]bool {
	var queue []*Nonterminal
	parents := map[*Nonterminal][]*Nonterminal{}
	for _, n := range g.Nonterminals {
		for _, p := range n.Productions {
			for _, c := range p.Children {
				if c.Pulled() {
					queue = append(queue, n)
				} else if isVisited(p, c) {
					parents[c.Of] = append(parents[c.Of], n)
				}
			}
		}
	}
	leads := map[*Nonterminal]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if n := queue[0]; !leads[n] && n.Reached {
			leads[n], queue = true, append(queue, parents[n]...)
		}
	}
	return leads
}

// isVisited is false for a child beside a forward child of which nothing is read.
// The forward child may have taken it over, and its input can be read only once.
func isVisited(p *Production, c *Child) bool {
	return !c.Beside || slices.ContainsFunc(p.Values, func(v *Value) bool { return v.Child == c && v.Def == nil && v.Live })
}

type streamer struct {
	leads  map[*Nonterminal]bool
	chains map[*Nonterminal]*Chain
}

func (s *streamer) addChain(g *Grammar, n *Nonterminal) {
	if s.chains[n] != nil {
		return
	}
	chain := &Chain{Name: "(input)"}
	chain.In = &Attribute{Name: "(start of input)", Of: n, Pos: n.Pos, Role: Input, Chain: chain, Purpose: "the start of its input"}
	chain.Out = &Attribute{Name: "(end of input)", Of: n, Pos: n.Pos, Role: Input, Chain: chain, Synthesized: true, Purpose: "the end of its input"}
	for _, a := range n.Attributes {
		if a.Synthesized && !a.OnDemand {
			g.Barriers = append(g.Barriers, Order{Before: chain.Out, After: a, Pos: a.Pos})
		}
	}
	s.chains[n], n.Attributes = chain, append([]*Attribute{chain.Out, chain.In}, n.Attributes...)
}

// thread leads the chain through a production.
func (s *streamer) thread(p *Production) {
	own := s.chains[p.Of]
	inOrder := func(c *Child) bool { return own != nil && (c.Pulled() || s.leads[c.Of] && isVisited(p, c)) }
	var position *Value
	if own != nil {
		position = p.addInputValue(nil, own.In)
	}
	children := slices.Clone(p.Children)
	// A forward child is made of the others.
	if i := slices.IndexFunc(children, func(c *Child) bool { return c.Forward && !c.Pulled() }); i >= 0 {
		children = append(slices.Delete(children, i, i+1), p.Children[i])
	}
	waiting := map[*Rule]bool{}
	for _, c := range children {
		chain := s.chains[c.Of]
		if chain == nil {
			continue
		}
		start, end := p.addInputValue(c, chain.In), p.addInputValue(c, chain.Out)
		if !inOrder(c) {
			start.Each = nil
			p.addInputRule(Force, nil, start)
			continue
		}
		// The function itself may read from the parser, unless it gives other children too.
		if c.Source != nil && !waiting[c.Source.Def] {
			r := c.Source.Def
			waiting[r] = true
			if !slices.ContainsFunc(children, func(d *Child) bool { return d.Source != nil && d.Source.Def == r && !inOrder(d) }) {
				r.After = append(r.After, position)
			}
		}
		position = p.pass(c, position, start, end)
	}
	if own != nil {
		p.addInputRule(Force, nil, p.addInputValue(nil, own.Out), position)
	}
}

// pass leads the chain through a child, and returns the position after it.
func (p *Production) pass(c *Child, before, start, end *Value) *Value {
	rules, after := p.Rules, end
	if c.List != Single || c.Optional {
		after = &Value{Name: end.Name, Hint: end.Hint, Part: end.Attribute}
		p.Values = append(p.Values, after)
	}
	if c.List == Single {
		p.addInputRule(Force, nil, start, before)
		// The chain also passes an absent child, which may be all that ends a recursion.
		if c.Optional {
			p.addInputRule(Force, nil, after, end, before)
		}
	} else {
		p.addInputRule(Thread, c, start, end, before)
		p.addInputRule(Last, c, after, end, before)
	}
	for _, r := range rules {
		switch {
		case !c.Pulled() || r.Each != c && r.Child != c:
		case r.Each == nil && c.List != Single || r.Reverse():
			r.After = append(r.After, after)
		case r.Each == nil || r.Kind == Call || r.Defines[0].Each != nil:
			r.After = append(r.After, start)
		default:
			r.After = append(r.After, end)
		}
	}
	return after
}

func (p *Production) addInputValue(c *Child, a *Attribute) *Value {
	v := &Value{Attribute: a, Child: c, Name: a.Purpose, Hint: "input"}
	switch {
	case c == nil:
	case a.Synthesized:
		v.Name = "the first visit to " + c.Name
	default:
		v.Name = "all that is pulled before " + c.Name
	}
	if c != nil && c.List != Single {
		v.Each = c
	}
	p.Values = append(p.Values, v)
	return v
}

func (p *Production) addInputRule(kind Kind, each *Child, defines *Value, reads ...*Value) {
	defines.Def = &Rule{Kind: kind, Pos: p.Pos, Reads: reads, Defines: []*Value{defines}, Each: each}
	p.Rules = append(p.Rules, defines.Def)
}
