package sched_test

import (
	"context"
	"fmt"

	"aggen/parse"
	"aggen/sched"
)

func ExampleSchedule() {
	g, _ := parse.Source("repmin.go", []byte(`package repmin

type Tree interface{ tree() }

//ag:attrs Tree
type treeAttrs struct {
	Floor int "ag:\"inh\""
	Least int "ag:\"syn,use=min\""
	Sum   int "ag:\"syn,use=+\""
}

type Root struct {
	Tree Tree "ag:\"child\""
	Sum  int  "ag:\"syn\""
}
type Fork struct{ Left, Right Tree "ag:\"child\"" }
type Leaf struct{ Value int }

func (*Fork) tree() {}
func (*Leaf) tree() {}

//ag:rule
func (*Root) spread(treeLeast int) (treeFloor int) { return treeLeast }

//ag:rule
func (l *Leaf) measure() (least int) { return l.Value }

//ag:rule
func (l *Leaf) excess(floor int) (sum int) { return l.Value - floor }
`))
	plan, err := sched.Schedule(context.Background(), g, sched.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	tree := g.Nonterminals[1]
	for k, visit := range plan.Visits[tree] {
		fmt.Println("visit", k+1, "takes", visit.Inh, "and gives", visit.Syn)
	}
	fmt.Println("proven minimal:", plan.Proven)
	// Output:
	// visit 1 takes [] and gives [Tree.Least]
	// visit 2 takes [Tree.Floor] and gives [Tree.Sum]
	// proven minimal: true
}
