package grammar_test

import (
	"fmt"

	"aggen/parse"
)

const source = `package tree

//ag:root
type Node struct {
	Kids []*Node ` + "`ag:\"child\"`" + `
}

//ag:attrs Node
type measures struct {
	Depth int ` + "`ag:\"inh\"`" + `
	Count int ` + "`ag:\"syn,use=+\"`" + `
	Total int ` + "`ag:\"syn,use=+\"`" + `
}

//ag:rule
func (*Node) count() (moreCount int) { return 1 }

//ag:rule
func (*Node) descend(depth int) (kidsDepth, moreTotal int) { return depth + 1, depth }
`

// Total, the sum of all depths, needs Depth but not Count.
func Example() {
	g, diagnostics := parse.Source("tree.go", []byte(source))
	if diagnostics.HasErrors() {
		fmt.Println(diagnostics)
		return
	}
	node := g.Nonterminals[0]
	need := g.Need(node.Attribute("Total"))
	for _, a := range node.Attributes {
		fmt.Println(a, need.Attributes[a])
	}
	// Output:
	// Node.Count false
	// Node.Depth true
	// Node.Total true
}
