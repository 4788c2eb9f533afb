// Package repmin replaces every leaf of a tree by the least leaf.
package repmin

//go:generate aggen

// Tree is a binary tree of integers.
type Tree interface{ tree() }

//ag:attrs Tree
type treeAttrs struct {
	Floor  int  `ag:"inh"`
	Least  int  `ag:"syn,use=min"`
	Result Tree `ag:"syn,self"`
}

type (
	Root struct {
		Tree   Tree `ag:"child"`
		Result Tree `ag:"syn"`
	}
	Fork struct {
		Left, Right Tree `ag:"child"`
	}
	Leaf struct{ Value int }
)

func (*Fork) tree() {}
func (*Leaf) tree() {}

//ag:rule
func (*Root) spread(treeLeast int) (treeFloor int) { return treeLeast }

//ag:rule
func (l *Leaf) measure() (least int) { return l.Value }

//ag:rule
func (*Leaf) replace(floor int) (result Tree) { return &Leaf{floor} }
