package tree

import (
	"go/token"
	"go/types"
	"maps"
	"slices"

	"aggen/grammar"
	"aggen/parse/internal/annotate"
	"aggen/parse/internal/diag"
	"aggen/parse/internal/gotype"
)

// A Tree describes all trees of a grammar.
type Tree struct {
	Annotations *annotate.Annotations
	Catalog     *Catalog

	Nonterminals []*Nonterminal
	Nodes        []*Node
	Declarations []*Declaration
	Orders       []grammar.Order
	// Roots are in the order of Nonterminals. RootsGuessed tells that no
	// directive names them.
	Roots        []*Nonterminal
	RootsGuessed bool
	// Searched holds the types in which //ag:discover has looked for nodes.
	Searched []*types.Named

	nonterminals map[*types.Named]*Nonterminal
	nodes        map[*types.Named]*Node
	dropped      map[string]bool
}

// Nonterminal returns the nonterminal that a type is, or nil.
func (t *Tree) Nonterminal(named *types.Named) *Nonterminal {
	return t.nonterminals[t.Annotations.Canonical(named)]
}

// Node returns the node that a type is, or nil.
func (t *Tree) Node(named *types.Named) *Node { return t.nodes[t.Annotations.Canonical(named)] }

// IsDropped reports whether key is that of a field that was left out for an
// error, or of an attribute that such a field could have declared.
func (t *Tree) IsDropped(key string) bool { return t.dropped[key] }

// A builder fills in a tree.
type builder struct {
	*Tree
	ann    *annotate.Annotations
	spell  *gotype.Speller
	uses   *gotype.Uses
	report *diag.Reporter

	// byMethod indexes the nonterminals by the methods of their types.
	byMethod     map[string][]*Nonterminal
	declarations map[*types.Var]*Declaration
	discovery    *discovery
	// restricted are the functions under //ag:when.
	restricted []*annotate.Function
	// generics are the package's generic structs with child tags.
	generics []*types.Named
	// unsound tells that the trees or attributes are not what the user meant,
	// so that errors about rules would be noise.
	unsound bool
}

// Wanted says what has to be loaded before the shape of the trees is known.
type Wanted struct {
	// Paths are those of packages of which only a part is loaded.
	Paths []string
	// Source tells that the unexported types of an import may lead to nodes.
	Source bool
}

// IsEmpty reports whether nothing is wanted.
func (w Wanted) IsEmpty() bool { return len(w.Paths) == 0 && !w.Source }

// Build returns the shape of the trees, or nil if an error leaves it in doubt.
// If more has to be loaded, it says what instead, and
// what it has reported does not count.
func Build(ann *annotate.Annotations, spell *gotype.Speller, uses *gotype.Uses, report *diag.Reporter) (*Tree, Wanted) {
	b := &builder{
		Tree: &Tree{
			Annotations:  ann,
			Catalog:      newCatalog(ann),
			nonterminals: map[*types.Named]*Nonterminal{},
			nodes:        map[*types.Named]*Node{},
			dropped:      map[string]bool{},
		},
		ann: ann, spell: spell, uses: uses, report: report,
		byMethod:     map[string][]*Nonterminal{},
		declarations: map[*types.Var]*Declaration{},
		unsound:      ann.Unsound,
	}
	for _, f := range ann.Functions {
		if len(f.When) > 0 {
			b.restricted = append(b.restricted, f)
		}
	}
	b.discovery = b.newDiscovery(false)
	b.findNonterminals()
	b.Searched = gotype.Sorted(b.discovery.leading)
	for _, n := range b.Nodes {
		b.checkUntagged(n)
	}
	b.findUnvisited()
	if wanted := (Wanted{slices.Sorted(maps.Keys(b.Catalog.incomplete)), b.discovery.wantsSource}); !wanted.IsEmpty() {
		return nil, wanted
	}
	if !b.fewEnoughAttributes() {
		return nil, Wanted{}
	}
	b.declareAttributes()
	b.declareWrappers()
	uses.ReportErrors(b.generatedTypes())
	if b.unsound || !b.fewEnoughValues() {
		return nil, Wanted{}
	}
	b.resolveOrders()
	return b.Tree, Wanted{}
}

// fatalf reports an error after which rules cannot be judged.
func (b *builder) fatalf(pos token.Pos, format string, args ...any) {
	b.unsound = true
	b.report.Errorf(pos, format, args...)
}

// generatedTypes returns the types that the evaluator is going to declare. A
// node may well have a plain field of one.
func (b *builder) generatedTypes() []string {
	var generated []string
	for _, root := range b.Roots {
		name := root.Named.Obj().Name()
		generated = append(generated, name+"In", name+"Out")
	}
	return generated
}
