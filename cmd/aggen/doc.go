// Aggen compiles an attribute grammar, written as an ordinary Go package, into
// an evaluator that is part of that package.
//
// Usage:
//
//	aggen [flags] [packages]
//
// Struct tags mark the children of a tree's nodes and declare attributes. A
// rule is a function whose parameters name what it reads and whose results
// name what it defines. This package replaces each leaf of a tree by the least:
//
//	package repmin
//
//	//go:generate aggen
//
//	type Tree interface{ tree() }
//
//	//ag:attrs Tree
//	type treeAttrs struct {
//		Floor  int  `ag:"inh"`
//		Least  int  `ag:"syn,use=min"`
//		Result Tree `ag:"syn,self"`
//	}
//
//	type Root struct {
//		Tree   Tree `ag:"child"`
//		Result Tree `ag:"syn"`
//	}
//
//	type Fork struct {
//		Left, Right Tree `ag:"child"`
//	}
//
//	type Leaf struct{ Value int }
//
//	func (*Fork) tree() {}
//	func (*Leaf) tree() {}
//
//	//ag:rule
//	func (*Root) spread(treeLeast int) (treeFloor int) { return treeLeast }
//
//	//ag:rule
//	func (l *Leaf) measure() (least int) { return l.Value }
//
//	//ag:rule
//	func (*Leaf) replace(floor int) (result Tree) { return &Leaf{floor} }
//
// Aggen infers the rules that only copy and fold, finds that a Tree must be
// visited twice, and writes two files. The evaluator, ag_gen.go, declares
//
//	func EvalRoot(n *Root) (RootOut, error)
//
// and calls the rules, so editing the body of one needs no new run. The
// schedule, ag_schedule.txt, says what happens in which visit:
//
//	nonterminal Tree: 2 visits
//		visit 1
//			syn Least
//		visit 2
//			inh Floor
//			syn Result
//
// Check both in. In continuous integration,
//
//	aggen -check ./...
//
// fails if either is stale, and says what changed. To learn why Result has to
// wait for the second visit, run
//
//	aggen -explain Tree.Result
//
// Aggen prints nothing when all is well, and writes no file of a package that
// has errors. Its exit status is 1 for errors in a grammar or stale files, and
// 2 for misuse or a package that cannot be loaded. For all flags, run
//
//	aggen -h
package main
