package parse

// The limits on the size of a grammar. They keep a slip, such as attributes on
// an empty interface in a huge package, from exhausting memory.
const (
	maxNonterminals = 20_000
	// maxFields is for one struct, promoted fields included.
	maxFields = 10_000
	// maxAttributes is for all nonterminals together.
	maxAttributes = 200_000
	// maxValues counts the attributes of the node and its children, over all productions.
	maxValues = 2_000_000
)

// fewEnoughAttributes is asked before any attribute is made.
func (b *builder) fewEnoughAttributes() bool {
	if len(b.nonterminals) > maxNonterminals {
		b.errorf(b.start, "the grammar has %d nonterminals; the limit is %d", len(b.nonterminals), maxNonterminals)
		return false
	}
	attributes := 0
	for _, a := range b.aspects {
		declared := countAttributes(b.fields(a.named))
		for _, target := range a.targets {
			attributes += declared * len(b.receivers(target))
		}
	}
	for _, nt := range b.nonterminals {
		attributes += countAttributes(b.fields(nt.named))
	}
	if attributes > maxAttributes {
		b.errorf(b.start, "the nonterminals have %d attributes in all; the limit is %d", attributes, maxAttributes)
	}
	return attributes <= maxAttributes
}

func countAttributes(fields []*field) int {
	n := 0
	for _, f := range fields {
		switch f.tag.kind {
		case inhTag, synTag:
			n++
		case chainTag:
			n += 2
		}
	}
	return n
}

// fewEnoughValues is asked before any production is built.
func (b *builder) fewEnoughValues() bool {
	values := 0
	for _, nt := range b.nonterminals {
		for _, n := range nt.nodes {
			values += len(nt.attributes)
			for _, c := range n.children {
				values += len(b.nonterminalOf[c.target].attributes)
			}
		}
	}
	if values > maxValues {
		b.errorf(b.start, "the productions have %d occurrences of attributes in all; the limit is %d", values, maxValues)
	}
	return values <= maxValues
}
