package compiler

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"testing"
)

func Example() {
	TraceLogger = slog.New(slog.DiscardHandler)
	for _, name := range []string{"b", "c"} {
		errs, rest, err := EvalFuncErrs(&Func{[]string{"a", "b"}, &Sum{&Var{name}, &Num{1}}})
		if err != nil || len(errs) > 0 {
			fmt.Println(errs, err)
			continue
		}
		out, err := rest()
		fmt.Printf("%q %v\n", out.Code, err)
	}
	// Output:
	// ["load 1" "push 1" "add"] <nil>
	// [undefined: c] <nil>
}

// counter counts the records of each rule.
type counter struct {
	slog.Handler
	calls map[string]int
}

func (counter) Enabled(context.Context, slog.Level) bool { return true }

func (c counter) Handle(_ context.Context, r slog.Record) error {
	for a := range r.Attrs {
		if a.Key == "rule" {
			c.calls[a.Value.String()]++
		}
	}
	return nil
}

func TestErrorsComeBeforeCodeAndNoRuleRunsTwice(t *testing.T) {
	calls := map[string]int{}
	TraceLogger = slog.New(counter{slog.DiscardHandler, calls})
	errs, rest, err := EvalFuncErrs(&Func{[]string{"a"}, &Sum{&Var{"a"}, &Sum{&Num{2}, &Var{"a"}}}})
	want := map[string]int{"(*Func).scope": 1, "(*Var).locate": 2, "(*Var).check": 2}
	if err != nil || errs != nil || !maps.Equal(calls, want) {
		t.Fatalf("got %v, %v after calls %v; want calls %v", errs, err, calls, want)
	}

	maps.Copy(want, map[string]int{"(*Var).emit": 2, "(*Num).emit": 1, "(*Sum).emit": 2})
	for range 2 {
		if out, err := rest(); err != nil || len(out.Code) != 5 || !maps.Equal(calls, want) {
			t.Fatalf("got %v, %v after calls %v; want calls %v", out, err, calls, want)
		}
	}
}
