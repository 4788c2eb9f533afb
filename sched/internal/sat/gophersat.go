package sat

import (
	"context"

	"github.com/crillab/gophersat/solver"
)

// turn admits one search at a time, since gophersat learns clauses in a
// package-level buffer. Unlike a mutex, it can be waited for under a context.
var turn = make(chan struct{}, 1)

// Solve decides f. After each conflict it passes their number to proceed, and
// gives up if that returns false or ctx has ended. The same formula always
// meets the same conflicts.
func Solve(ctx context.Context, f *Formula, proceed func(conflicts int) bool) Result {
	s := solver.New(solver.ParseSliceNb(f.slices(), f.Variables))
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	case <-ctx.Done():
		return Result{}
	}
	// A proof has a line for each conflict, and is the solver's only sign of life.
	proof := make(chan string)
	s.Certified, s.CertChan = true, proof
	status := solver.Indet
	go func() {
		defer close(proof)
		defer survivePlannedAbort(s)
		status = s.Solve()
	}()
	var r Result
	for range proof {
		if r.Conflicts++; ctx.Err() != nil || !proceed(r.Conflicts) {
			abort(s)
			for range proof {
			}
			return r
		}
	}
	if r.Verdict = Unsatisfiable; status == solver.Sat {
		r.Verdict, r.model = Satisfiable, s.Model()
	}
	return r
}

var closedProof = func() chan string {
	c := make(chan string)
	close(c)
	return c
}()

// abort makes the solver panic at one of its next two conflicts; gophersat has
// no other way out. It reads the field without a lock, and either value will
// do: the write is one word, and the next line of proof publishes it.
//
//go:norace
func abort(s *solver.Solver) { s.CertChan = closedProof }

//go:norace
func survivePlannedAbort(s *solver.Solver) {
	if s.CertChan == closedProof {
		_ = recover()
	}
}

func (f *Formula) slices() [][]int {
	clauses, flat, start := make([][]int, 0, f.Clauses), make([]int, len(f.lits)), 0
	for i, l := range f.lits {
		if flat[i] = int(l); l == 0 {
			clauses, start = append(clauses, flat[start:i]), i+1
		}
	}
	return clauses
}
