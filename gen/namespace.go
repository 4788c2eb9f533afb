package gen

import (
	"fmt"
	"maps"
	"path"
	"slices"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
)

// A namespace allocates every name of the generated file, so that none clashes
// with the user's or hides one that the file needs.
type namespace struct {
	grammar *grammar.Grammar
	out     *jen.File
	// top holds what the file declares, imports or mentions. Locals avoid only
	// that, so an unrelated declaration does not rename them.
	top *scope
	// members holds the fields and methods of the evaluator.
	members *scope
	// purposes tells what each public name is for.
	purposes map[string]string
	// copied maps the support declarations in use to their names here.
	copied map[string]string
	faults grammar.Diagnostics

	// The locals that every function may have.
	e, n, own, depth, optional, state, kept, saved, frame, suspended, index, item string
}

func newNamespace(g *grammar.Grammar) *namespace {
	ns := &namespace{
		grammar: g, out: jen.NewFile(g.Package.Name),
		top: (*scope)(nil).inner(), members: (*scope)(nil).inner(),
		purposes: map[string]string{}, copied: map[string]string{},
	}
	imports := map[string]string{}
	for _, importPath := range append(supportLibrary().imports, "sync") {
		imports[importPath] = path.Base(importPath)
	}
	for code := range mentionedCode(g) {
		for _, piece := range code.Pieces() {
			words := identifiers(piece.Text)
			if piece.Path != "" {
				imports[piece.Path], words = piece.Package, words[1:]
			}
			for _, word := range words {
				ns.top.taken[word] = ns.top.taken[word] || ns.declares(word)
			}
		}
	}
	// jennifer would rename an import of this name without telling.
	ns.top.taken["err"] = true
	for _, importPath := range slices.Sorted(maps.Keys(imports)) {
		name := ns.top.freshUnless(imports[importPath], ns.declares)
		if name == imports[importPath] && name == path.Base(importPath) {
			ns.out.ImportName(importPath, name)
		} else {
			ns.out.ImportAlias(importPath, name)
		}
	}
	ns.top.taken["err"] = ns.declares("err")
	ns.e, ns.n, ns.depth, ns.state = ns.top.fresh("e"), ns.top.fresh("n"), ns.top.fresh("depth"), ns.top.fresh("state")
	ns.kept, ns.frame, ns.index, ns.item = ns.top.fresh("kept"), ns.top.fresh("f"), ns.top.fresh("i"), ns.top.fresh("item")
	ns.own, ns.saved, ns.suspended = ns.top.fresh("own"), ns.top.fresh("frame"), ns.top.fresh("suspended")
	ns.optional = ns.top.fresh("optional")
	return ns
}

// mentionedCode returns the user's types and expressions that the file may hold.
func mentionedCode(g *grammar.Grammar) map[grammar.Code]bool {
	codes := map[grammar.Code]bool{}
	for _, shape := range g.Package.Shapes {
		codes[shape.Named], codes[shape.Underlying] = true, true
	}
	for _, n := range g.Nonterminals {
		codes[n.Type] = true
		for _, a := range n.Attributes {
			codes[a.Type.Code] = true
			if u := a.Use; u != nil {
				codes[u.Func], codes[u.Zero], codes[u.Elem] = true, true, true
			}
		}
		for _, p := range n.Productions {
			codes[p.Type] = true
			for _, v := range p.Values {
				codes[v.Type.Code] = true
			}
			for _, r := range p.Rules {
				if r.Call != nil {
					codes[r.Call.Func.Expr], codes[r.Call.Func.Signature] = true, true
				}
			}
		}
	}
	return codes
}

func (ns *namespace) declares(name string) bool {
	_, ok := ns.grammar.Package.Declared[name]
	return ok
}

// userPos returns where the user's package brings a name into scope.
func (ns *namespace) userPos(name string) (grammar.Pos, bool) {
	if pos, ok := ns.grammar.Package.Declared[name]; ok {
		return pos, true
	}
	pos, ok := ns.grammar.Package.Imported[name]
	return pos, ok
}

// private returns a package-level name that is no promise to anyone.
func (ns *namespace) private(words ...string) string {
	want := "ag"
	for _, word := range words {
		want += upperFirst(unqualified(word))
	}
	return ns.top.freshUnless(want, func(name string) bool {
		_, taken := ns.userPos(name)
		return taken
	})
}

// public claims a name that users write, and so cannot give way.
func (ns *namespace) public(name string, cause grammar.Pos, purpose string) string {
	if pos, ok := ns.userPos(name); ok {
		ns.fault(pos, fmt.Sprintf("%s clashes with %s, which aggen generates; rename this one", name, purpose))
	} else if other := ns.purposes[name]; other != "" {
		ns.fault(cause, fmt.Sprintf("%s would be the name of both %s and %s; rename one of the types", name, other, purpose))
	}
	ns.top.taken[name], ns.purposes[name] = true, purpose
	return name
}

func (ns *namespace) fault(pos grammar.Pos, message string) {
	ns.faults = append(ns.faults, grammar.Diagnostic{Pos: pos, Message: message})
}

// builtin returns a predeclared name, or its stand-in if the package hides it.
func (ns *namespace) builtin(name string) *jen.Statement { return jen.Id(ns.builtinName(name)) }

func (ns *namespace) builtinName(name string) string {
	if ns.declares(name) && supportLibrary().declarations[upperFirst(name)] != nil {
		return ns.supportName(upperFirst(name))
	}
	return ns.genuine(name)
}

// genuine returns a predeclared name for which nothing can stand in.
func (ns *namespace) genuine(name string) string {
	if pos, hidden := ns.grammar.Package.Declared[name]; hidden {
		ns.fault(pos, fmt.Sprintf("%s hides Go's own %[1]s, which the evaluator cannot do without; rename this one", name))
	}
	return name
}

func (ns *namespace) truth(value bool) *jen.Statement { return ns.builtin(fmt.Sprint(value)) }

// code returns one of the user's types or expressions.
func (ns *namespace) code(c grammar.Code) *jen.Statement {
	code := jen.Null()
	for _, piece := range c.Pieces() {
		if piece.Path != "" {
			code.Qual(piece.Path, piece.Text)
		} else if piece.Text != "" {
			code.Id(piece.Text)
		}
	}
	return code
}

// convert returns a conversion, in parentheses where Go needs them.
func (ns *namespace) convert(to grammar.Code, value jen.Code) *jen.Statement {
	if text := to.String(); len(identifiers(text)) <= 2 && text[0] != '*' && text[0] != '<' && text[len(text)-1] != ')' {
		return ns.code(to).Call(value)
	}
	return jen.Parens(ns.code(to)).Call(value)
}
