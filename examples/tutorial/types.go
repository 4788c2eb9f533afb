package main

import (
	"errors"
	"fmt"
	"maps"
)

//ag:attrs Expr
type typing struct {
	Vars map[string]Type `ag:"inh"`
	Type Type            `ag:"syn"`
}

//ag:rule
func (f *Func) bind() (bodyVars map[string]Type, err error) {
	bodyVars = map[string]Type{}
	for _, p := range f.Params {
		if _, taken := bodyVars[p.Name]; taken {
			err = errors.Join(err, p.errorAt("duplicate parameter "+p.Name))
		} else {
			bodyVars[p.Name] = p.Type
		}
	}
	return bodyVars, err
}

//ag:rule
func (l *Let) bind(vars map[string]Type, initType Type) (bodyVars map[string]Type) {
	bodyVars = maps.Clone(vars)
	bodyVars[l.Name] = initType
	return bodyVars
}

//ag:rule
func (v *Var) check(vars map[string]Type) (ownType Type, err error) {
	if t, ok := vars[v.Name]; ok {
		return t, nil
	}
	return unknown, v.errorAt("undefined name " + v.Name)
}

//ag:rule
func (f *Func) check(bodyType Type) error {
	return expect(f.Body, "body of "+f.Name, bodyType, f.Result)
}

//ag:rule
func (*Int) check() (ownType Type) { return intType }

//ag:rule
func (*Bool) check() (ownType Type) { return boolType }

//ag:rule
func (*Let) check(bodyType Type) (ownType Type) { return bodyType }

//ag:rule
func (b *Binary) check(leftType, rightType Type) (ownType Type, err error) {
	operand, result := intType, intType
	switch b.Op {
	case "==":
		operand, result = leftType, boolType
	case "<", ">":
		result = boolType
	}
	return result, errors.Join(
		expect(b.Left, "operand of "+b.Op, leftType, operand),
		expect(b.Right, "operand of "+b.Op, rightType, operand))
}

//ag:rule
func (i *If) check(condType, thenType, elseType Type) (ownType Type, err error) {
	err = expect(i.Cond, "condition", condType, boolType)
	if mismatch := expect(i.Else, "else branch", elseType, thenType); mismatch != nil {
		return unknown, errors.Join(err, mismatch)
	}
	return thenType, err
}

// expect lets unknown pass, so that one mistake gives one error.
func expect(e Expr, role string, got, want Type) error {
	if got == want || got == unknown || want == unknown {
		return nil
	}
	return e.errorAt(fmt.Sprintf("%s is %s, want %s", role, got, want))
}
