package parse

import (
	"go/token"
	"go/types"

	"aggen/grammar"
	"aggen/internal/ident"
)

// A production is the model's, while it is being built.
type production struct {
	*builder
	*grammar.Production
	node *node

	own           *symbol
	children      []*symbol
	childrenByKey map[string][]*symbol

	applications []*application
	// offered holds, by folded name, the results that could define a local.
	offered map[string][]claim
	locals  map[string]*value
	// steps holds the locals of rules that several readers share.
	steps map[step]*value
	// conditions and stores are the parts of the hidden attributes.
	conditions, stores []*value
	// stored are the fields that it writes.
	stored  []*field
	missing []missingRule
	// doubtful tells that an error may be why a rule seems to be missing.
	doubtful bool
}

// A symbol is the node of a production, or one of its children.
type symbol struct {
	// Child and decl are nil for the node.
	*grammar.Child
	decl *child
	nt   *nonterminal
	// values has one for each of nt.attributes.
	values []*value
}

func (s *symbol) value(key string) *value {
	if a := s.nt.byKey[key]; a != nil {
		return s.values[a.index]
	}
	return nil
}

// synthesized returns the synthesized attribute with a folded name, or nil.
func (s *symbol) synthesized(key string) *value {
	if v := s.value(key); v != nil && v.attr.Synthesized {
		return v
	}
	return nil
}

func (s *symbol) isList() bool { return s.Child != nil && s.List != grammar.Single }

// each returns the child if it is a list, and else nil.
func (s *symbol) each() *grammar.Child {
	if s.isList() {
		return s.Child
	}
	return nil
}

// A value is the model's, with its Go type and what the rules say about it.
type value struct {
	*grammar.Value
	typ types.Type
	// attr and of are set for an attribute.
	attr *attribute
	of   *symbol
	// claims and additions are the results that name it.
	claims, additions []claim
	// writer is the rule whose result it is, if any.
	writer *application
	// parts are the locals that additions bring to its fold.
	parts []*value
	// entry is what a chain brings to a list's first element.
	entry *value
	// excused tells that a rule with an error was probably meant to define it.
	excused bool
}

// isOutput reports whether the production has to define the attribute.
func (v *value) isOutput() bool { return v.attr.Synthesized == (v.Child == nil) }

// twin returns the other half of a chain.
func (v *value) twin() *value { return v.of.values[v.attr.twin.index] }

func (b *builder) newProduction(nt *nonterminal, n *node) *production {
	pos := b.posOf(n.named.Obj())
	p := &production{
		builder: b,
		Production: &grammar.Production{
			Name:         n.name,
			Of:           nt.Nonterminal,
			Pos:          b.position(pos),
			Type:         b.code(n.named, pos),
			ByValue:      nt.Interface && implements(n.named, nt.named),
			OnlyChildren: isStruct(n.named) && len(b.fields(n.named)) == len(n.children),
		},
		node:          n,
		childrenByKey: map[string][]*symbol{},
		offered:       map[string][]claim{},
		locals:        map[string]*value{},
		steps:         map[step]*value{},
		doubtful:      n.faulty,
	}
	n.productions = append(n.productions, p)
	p.own = p.addSymbol(&symbol{nt: nt})
	for _, c := range n.children {
		of := b.nonterminalOf[c.target]
		s := p.addSymbol(&symbol{decl: c, nt: of, Child: &grammar.Child{
			Name:     c.name,
			Pos:      b.position(c.pos),
			Of:       of.Nonterminal,
			Type:     grammar.Code(b.speller.spell(c.typ).code),
			Whole:    c.field == nil,
			List:     c.list,
			Len:      c.len,
			Optional: c.optional,
			Inline:   c.inline(),
			Found:    c.found,
		}})
		p.Children = append(p.Children, s.Child)
		p.children = append(p.children, s)
		p.childrenByKey[foldCase(c.name)] = append(p.childrenByKey[foldCase(c.name)], s)
	}
	return p
}

func (p *production) addSymbol(s *symbol) *symbol {
	for _, a := range s.nt.attributes {
		s.values = append(s.values, &value{Value: p.addAttribute(s, a.Attribute, a.Name), typ: a.typ, attr: a, of: s})
	}
	return s
}

// addAttribute adds the value of a symbol's attribute, with a hint from word.
func (p *production) addAttribute(s *symbol, a *grammar.Attribute, word string) *grammar.Value {
	v := &grammar.Value{Attribute: a, Child: s.Child, Name: a.Name, Hint: hint("own", word), Type: a.Type}
	if s.Child != nil {
		v.Name, v.Hint = s.Name+"."+a.Name, joinParts(s.Name, word)
	}
	if a.Synthesized || a.Chain != nil {
		v.Each = s.each()
	}
	p.Values = append(p.Values, v)
	return v
}

// hint returns a variable's name for word, with a prefix if that is a keyword.
func hint(prefix, word string) string {
	if name := ident.LowerFirst(word); token.IsIdentifier(name) {
		return name
	}
	return joinParts(prefix, word)
}

func (p *production) symbols() []*symbol { return append([]*symbol{p.own}, p.children...) }

func (p *production) addLocal(v grammar.Value, typ types.Type) *value {
	p.Values = append(p.Values, &v)
	return &value{Value: &v, typ: typ}
}

// addRule adds an inferred rule that defines one value.
func (p *production) addRule(r grammar.Rule, defined *value, reads ...*value) {
	if r.Pos == (grammar.Pos{}) {
		r.Pos = p.Pos
		if s := defined.of; s != nil && s.Child != nil {
			r.Pos = s.Pos
		} else if r.Each != nil {
			r.Pos = r.Each.Pos
		}
	}
	for _, v := range reads {
		r.Reads = append(r.Reads, v.Value)
	}
	r.Defines = []*grammar.Value{defined.Value}
	defined.Def = &r
	p.Rules = append(p.Rules, &r)
}

// lower gives every output of the production its rule.
func (p *production) lower(candidates []candidate) {
	p.chooseRules(candidates)
	for _, a := range p.applications {
		if a.applies {
			p.defineResults(a)
		}
	}
	for _, a := range p.applications {
		if a.applies {
			p.passArguments(a)
		}
	}
	for _, s := range p.symbols() {
		for _, v := range s.values {
			if v.isOutput() && v.Def == nil {
				p.infer(v)
			}
		}
	}
	p.addStores()
}
