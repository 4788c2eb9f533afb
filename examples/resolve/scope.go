package resolve

import "go/ast"

type kind int

const (
	variable kind = iota
	label
	// Constants and types matter only because they hide variables.
	constantOrType
)

// A binding is a local declaration, in a list of those before it.
type binding struct {
	name     *ast.Ident
	kind     kind
	depth    int
	previous *binding
}

func (b *binding) find(name string) *binding {
	for b != nil && b.name.Name != name {
		b = b.previous
	}
	return b
}

// A scope holds the local names that are visible at a point. The zero scope is
// that of the package, where nothing is local.
type scope struct {
	latest *binding
	// depth counts the blocks around the point.
	depth int
}

// block opens a block.
func (s scope) block() scope { return scope{s.latest, s.depth + 1} }

// declare adds names to the innermost block. One that is there already keeps
// its declaration, as it does with :=.
func (s scope) declare(kind kind, names ...*ast.Ident) scope {
	if s.depth == 0 {
		return s
	}
	for _, name := range names {
		if name.Name != "_" && !s.inBlock(name.Name) {
			s.latest = &binding{name, kind, s.depth, s.latest}
		}
	}
	return s
}

func (s scope) inBlock(name string) bool {
	for b := s.latest; b != nil && b.depth == s.depth; b = b.previous {
		if b.name.Name == name {
			return true
		}
	}
	return false
}

// define declares the left side of :=.
func (s scope) define(left ...ast.Expr) scope {
	for _, e := range left {
		if name, ok := e.(*ast.Ident); ok {
			s = s.declare(variable, name)
		}
	}
	return s
}

// declareFields declares parameters, results or type parameters.
func (s scope) declareFields(kind kind, lists ...*ast.FieldList) scope {
	for _, list := range lists {
		if list == nil {
			continue
		}
		for _, field := range list.List {
			s = s.declare(kind, field.Names...)
		}
	}
	return s
}

// aroundBody returns the scope around a function's body. The parameters belong
// to the block that the body is about to open, so := there redeclares them.
func (s scope) aroundBody(receiver *ast.FieldList, signature *ast.FuncType) scope {
	inside := s.block().declareFields(variable, receiver, signature.Params, signature.Results)
	return scope{inside.latest, s.depth}
}
