package sched

import (
	"context"
	"testing"
)

func TestUnrelatedRulesArePlacedApart(t *testing.T) {
	g := fromSource(t, tagged(`package g

type Root struct{ Leaf *Leaf <child> }
type Leaf struct{}

//ag:attrs Leaf
type attrs struct {
	Text    string   <inh>
	Seed    bool     <inh>
	First   int      <syn>
	Second  int      <inh>
	Short   bool     <syn>
	Long    [64]int  <syn>
	Outcome int      <syn>
}

//ag:attrs Root
type results struct {
	Short   bool    <syn>
	Long    [64]int <syn>
	Outcome int     <syn>
}

//ag:rule
func (*Root) start() (leafText string, leafSeed bool) { return }

//ag:rule
func (*Root) turn(leafFirst int) (leafSecond int) { return }

//ag:rule
func (*Leaf) first(text string, seed bool) (first int) { return }

//ag:rule
func (*Leaf) second(second int) (outcome int) { return }

//ag:rule
func (*Leaf) shrink(text string) (short bool) { return }

//ag:rule
func (*Leaf) grow(seed bool) (long [64]int) { return }
`))
	for late, want := range map[bool]map[string]int{false: {"shrink": 0, "grow": 1}, true: {"shrink": 1, "grow": 1}} {
		plan, err := Schedule(context.Background(), g, Options{Late: late})
		if err != nil {
			t.Fatal(err)
		}
		got := map[string]int{}
		for k, steps := range plan.Sequences[g.Nonterminals[0].Productions[0]] {
			for _, step := range steps {
				got[step.Rule.Call.Func.Name] = k
			}
		}
		if len(got) != 4 || got["shrink"] != want["shrink"] || got["grow"] != want["grow"] {
			t.Errorf("late %v: rules are in visits %v, want %v", late, got, want)
		}
	}
}
