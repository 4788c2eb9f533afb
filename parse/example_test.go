package parse_test

import (
	"fmt"

	"aggen/parse"
)

func ExampleSource() {
	g, diagnostics := parse.Source("tree.go", []byte(`package tree

//ag:root
type Node struct {
	Kids  []*Node `+"`ag:\"child\"`"+`
	Depth int     `+"`ag:\"inh\"`"+`
	Total int     `+"`ag:\"syn,use=+\"`"+`
}

//ag:rule
func (*Node) descend(depth int) (kidsDepth, moreTotal int) { return depth + 1, depth }
`))
	if diagnostics.HasErrors() {
		fmt.Println(diagnostics)
		return
	}
	for _, r := range g.Nonterminals[0].Productions[0].Rules {
		if r.Visible() {
			fmt.Println(r)
		}
	}
	// Output:
	// Kids.Depth, more Total = (*Node).descend(Depth)
	// Total = inferred fold(more Total, Kids.Total)
	// store Depth in field Depth
	// store Total in field Total
}
