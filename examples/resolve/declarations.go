package resolve

import (
	"go/ast"
	"go/token"
)

//ag:attrs ast.Spec
type specification struct {
	Kind kind `ag:"inh"`
}

//ag:attrs ast.FieldList ast.Field
type fields struct {
	// Variables tells parameters and results from fields, methods and type parameters.
	Variables bool `ag:"inh"`
}

//ag:rule
func shortDeclaration(s *ast.AssignStmt, scopeIn scope) (lhsScopeIn, rhsScopeIn, scopeOut scope) {
	after := scopeIn
	if s.Tok == token.DEFINE {
		after = scopeIn.define(s.Lhs...)
	}
	return after, scopeIn, after
}

//ag:rule
func declarationStatement(_ *ast.DeclStmt, declScopeOut scope) (scopeOut scope) { return declScopeOut }

//ag:rule
func group(_ *ast.GenDecl, specsScopeOut scope) (scopeOut scope) { return specsScopeOut }

//ag:rule
func keyword(d *ast.GenDecl) (specsKind kind) {
	if d.Tok == token.VAR {
		return variable
	}
	return constantOrType
}

// A variable or constant is in scope after its specification.
//
//ag:rule
func valueSpec(s *ast.ValueSpec, scopeIn scope, kind kind) (namesScopeIn, typeScopeIn, scopeOut scope) {
	after := scopeIn.declare(kind, s.Names...)
	return after, scopeIn, after
}

// A type is in scope within its own.
//
//ag:rule
func typeSpec(s *ast.TypeSpec, scopeIn scope, kind kind) (nameScopeIn, scopeOut scope, typeParamsVariables bool) {
	after := scopeIn.declare(kind, s.Name)
	return after.block().declareFields(kind, s.TypeParams), after, false
}

// The type parameters of a function have nothing local to hide.
//
//ag:rule
func function(f *ast.FuncDecl, scopeIn scope) (bodyScopeIn scope, recvVariables bool) {
	return scopeIn.aroundBody(f.Recv, f.Type), true
}

//ag:rule
func closure(f *ast.FuncLit, scopeIn scope) (bodyScopeIn scope) {
	return scopeIn.aroundBody(nil, f.Type)
}

//ag:rule
func signature(*ast.FuncType) (typeParamsVariables, paramsVariables, resultsVariables bool) {
	return false, true, true
}

//ag:rule
func structType(*ast.StructType) (fieldsVariables bool) { return false }

//ag:rule
func interfaceType(*ast.InterfaceType) (methodsVariables bool) { return false }

// The types of a signature do not see its parameters.
//
//ag:rule
func field(f *ast.Field, scopeIn scope, variables bool) (namesScopeIn, typeScopeIn scope) {
	if !variables {
		return scope{}, scopeIn
	}
	return scopeIn.block().declare(variable, f.Names...), scopeIn
}
