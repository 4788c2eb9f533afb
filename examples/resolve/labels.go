package resolve

import "go/ast"

// A label may be used before it is declared. So the first visit to a statement
// gathers its labels, and the second brings back those of the whole function.
// Expressions have neither attribute, which keeps a closure's labels apart.
//
//ag:attrs ast.Stmt
type labelling struct {
	Labels  []*ast.Ident `ag:"syn,use=append"`
	Targets scope        `ag:"inh"`
}

//ag:rule
func declareLabel(s *ast.LabeledStmt) (moreLabels []*ast.Ident) { return []*ast.Ident{s.Label} }

//ag:rule
func functionTargets(_ *ast.FuncDecl, bodyLabels []*ast.Ident) (bodyTargets scope) {
	return scope{}.block().declare(label, bodyLabels...)
}

//ag:rule
func closureTargets(_ *ast.FuncLit, bodyLabels []*ast.Ident) (bodyTargets scope) {
	return scope{}.block().declare(label, bodyLabels...)
}

//ag:rule
func jump(_ *ast.BranchStmt, targets scope) (labelScopeIn scope) { return targets }

//ag:rule
func labelled(_ *ast.LabeledStmt, targets, scopeIn scope) (labelScopeIn, stmtScopeIn scope) {
	return targets, scopeIn
}

//ag:rule
func afterLabelled(_ *ast.LabeledStmt, stmtScopeOut scope) (scopeOut scope) { return stmtScopeOut }
