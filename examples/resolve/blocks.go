package resolve

import (
	"go/ast"
	"go/token"
)

//ag:attrs ast.Stmt
type clauses struct {
	// Symbol is the x of switch x := y.(type), on its way to the clauses.
	Symbol ast.Expr `ag:"inh"`
}

//ag:rule
func block(_ *ast.BlockStmt, scopeIn scope) (listScopeIn scope) { return scopeIn.block() }

//ag:rule
func ifBlock(_ *ast.IfStmt, scopeIn scope) (initScopeIn scope) { return scopeIn.block() }

//ag:rule
func forBlock(_ *ast.ForStmt, scopeIn scope) (initScopeIn scope) { return scopeIn.block() }

//ag:rule
func switchBlock(_ *ast.SwitchStmt, scopeIn scope) (initScopeIn scope) { return scopeIn.block() }

//ag:rule
func commBlock(_ *ast.CommClause, scopeIn scope) (commScopeIn scope) { return scopeIn.block() }

//ag:rule
func rangeBlock(s *ast.RangeStmt, scopeIn scope) (keyScopeIn, xScopeIn, bodyScopeIn scope) {
	inside := scopeIn.block()
	if s.Tok == token.DEFINE {
		inside = inside.define(s.Key, s.Value)
	}
	return inside, scopeIn, inside
}

//ag:rule
func typeSwitchBlock(_ *ast.TypeSwitchStmt, scopeIn scope) (initScopeIn scope) {
	return scopeIn.block()
}

// Each clause declares the symbol for itself, since its types must not see it.
//
//ag:rule
func guard(s *ast.TypeSwitchStmt, initScopeOut scope) (assignScopeIn, bodyScopeIn scope, bodySymbol ast.Expr) {
	if assign, ok := s.Assign.(*ast.AssignStmt); ok {
		bodySymbol = assign.Lhs[0]
	}
	return initScopeOut.block(), initScopeOut, bodySymbol
}

//ag:rule
func caseBlock(_ *ast.CaseClause, scopeIn scope, symbol ast.Expr) (bodyScopeIn scope, bodySymbol ast.Expr) {
	return scopeIn.block().define(symbol), nil
}

//ag:rule
func functionSymbol(*ast.FuncDecl) (bodySymbol ast.Expr) { return nil }

//ag:rule
func closureSymbol(*ast.FuncLit) (bodySymbol ast.Expr) { return nil }
