package layout

import (
	"slices"

	"aggen/gen/internal/ir"
)

// Absent leaves it to the first visit to notice that an optional child is a typed
// nil. That visit switches on the type anyway, where the parent would need reflection:
//
//	size := visit Expr.1(n.X) if agPresent(n.X)  =>  size := visit Expr.1(n.X, true) if n.X != nil
//
// The last argument tells the visit to give zeros, rather than give up.
func Absent(p *ir.Program) {
	present, relaxed := p.Support("Present").Text, map[*ir.Stmt]bool{}
	var visits []*ir.Stmt
	var find func(stmts []*ir.Stmt)
	find = func(stmts []*ir.Stmt) {
		for i, s := range stmts {
			if find(s.Body); !s.Visits() || s.Value.Site.Visit.Index > 0 {
				continue
			}
			visits = append(visits, s)
			of := s.Value.Site.Of
			if s.Cond == nil || s.Cond.Op != ir.OpCall || s.Cond.Args[0].Text != present || !of.Interface || of.Wrapper || of.Own != nil {
				continue
			}
			// Where the next statement makes the same test, one does for both.
			if i+1 == len(stmts) || stmts[i+1].Cond == nil || stmts[i+1].Cond.String() != s.Cond.String() {
				relaxed[s] = true
			}
		}
	}
	for v := range p.Variants {
		for _, body := range v.Bodies {
			find(body.Stmts)
		}
	}
	for _, s := range visits {
		if v := s.Value.Site.Visit; relaxed[s] && v.Optional == nil {
			v.Optional = ir.NewVar(optionalName(p, v.Of), "bool")
			v.Context = append(slices.Clip(v.Context), v.Optional)
		}
	}
	for _, s := range visits {
		if call := *s.Value; call.Site.Visit.Optional != nil {
			call.Args = append(slices.Clip(call.Args), ir.Bool(relaxed[s]))
			if s.Value = &call; relaxed[s] {
				s.Cond = call.Args[0].NotNil()
			}
		}
	}
}

// optionalName returns a name for the parameter that no production of n has taken.
func optionalName(p *ir.Program, n *ir.Nonterminal) string {
	const plain = "optional"
	if slices.ContainsFunc(n.Variants, func(v *ir.Variant) bool { return v.Scope.Inner().Fresh(plain) != plain }) {
		return p.Names.Private("Optional")
	}
	return plain
}
