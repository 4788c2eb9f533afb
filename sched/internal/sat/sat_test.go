package sat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func always(int) bool { return true }

func TestAgainstTruthTables(t *testing.T) {
	const variables = 8
	verdicts := map[Verdict]int{}
	for seed := range uint64(2000) {
		r, f := rand.New(rand.NewPCG(seed, 0)), &Formula{}
		lits := []Lit{True, False}
		for range variables {
			v := f.NewVariable()
			lits = append(lits, v, -v)
		}
		clauses := make([][]Lit, r.IntN(70))
		for i := range clauses {
			for range 3 {
				clauses[i] = append(clauses[i], lits[r.IntN(len(lits))])
			}
			f.Require(clauses[i]...)
		}
		satisfies := func(r Result) bool {
			return !slices.ContainsFunc(clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, r.Holds) })
		}
		want := Unsatisfiable
		for row := range 1 << variables {
			var candidate Result
			for v := range variables {
				candidate.model = append(candidate.model, row>>v&1 == 1)
			}
			if satisfies(candidate) {
				want = Satisfiable
			}
		}
		got := Solve(t.Context(), f, always)
		if verdicts[want]++; got.Verdict != want || want == Satisfiable && !satisfies(got) {
			t.Fatalf("seed %d: got %+v, want verdict %d", seed, got, want)
		}
	}
	if len(verdicts) != 2 {
		t.Errorf("the formulas are one-sided: %v", verdicts)
	}
}

func TestGivingUpFreesTheSolver(t *testing.T) {
	const holes = 14
	f := &Formula{Variables: holes * (holes + 1)}
	for p := range Lit(holes + 1) {
		var somewhere []Lit
		for h := Lit(1); h <= holes; h++ {
			somewhere = append(somewhere, p*holes+h)
			for other := range p {
				f.Require(-(p*holes + h), -(other*holes + h))
			}
		}
		f.Require(somewhere...)
	}
	for range 3 {
		if got := Solve(t.Context(), f, func(conflicts int) bool { return conflicts < 100 }); got.Verdict != Unknown || got.Conflicts != 100 {
			t.Errorf("got %+v, want no verdict after 100 conflicts", got)
		}
	}
}
