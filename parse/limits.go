package parse

// The limits on the size of a grammar. Each is far above ten times the largest
// grammar known, and keeps a slip from exhausting memory.
const (
	maxNonterminals = 10_000
	// maxFields counts a struct's promoted fields too.
	maxFields = 10_000
	// maxAttributes is for one nonterminal.
	maxAttributes = 5_000
	// maxValues counts the attributes of the node and its children, over all productions.
	maxValues = 5_000_000
)

// withinLimits is asked before any production is built.
func (b *builder) withinLimits() bool {
	values := 0
	for _, nt := range b.nonterminals {
		if len(nt.attributes) > maxAttributes {
			b.fatalf(b.posOf(nt.named.Obj()), "%s has %d attributes; the limit is %d", nt.Name, len(nt.attributes), maxAttributes)
			return false
		}
		for _, n := range nt.nodes {
			values += len(nt.attributes)
			for _, c := range n.children {
				values += len(b.nonterminalOf[c.target].attributes)
			}
		}
	}
	switch {
	case len(b.nonterminals) > maxNonterminals:
		b.fatalf(b.start, "the grammar has %d nonterminals; the limit is %d", len(b.nonterminals), maxNonterminals)
	case values > maxValues:
		b.fatalf(b.start, "the productions have %d attribute occurrences in all; the limit is %d", values, maxValues)
	}
	return !b.unsound
}
