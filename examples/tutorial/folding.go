package main

import "maps"

//ag:attrs Program Func Expr
type folding struct {
	Folded Expr `ag:"syn,self"`
}

//ag:rule
func (b *Binary) fold(leftFolded, rightFolded Expr) (folded Expr, err error) {
	folded = &Binary{b.pos, b.Op, leftFolded, rightFolded}
	if divisor, ok := rightFolded.(*Int); ok && b.Op == "/" && divisor.Value == 0 {
		return folded, b.errorAt("division by zero")
	}
	if constant := b.compute(leftFolded, rightFolded); constant != nil {
		return constant, nil
	}
	return folded, nil
}

//ag:rule
func (i *If) fold(condFolded, thenFolded, elseFolded Expr) (folded Expr) {
	switch cond, ok := condFolded.(*Bool); {
	case !ok:
		return &If{i.pos, condFolded, thenFolded, elseFolded}
	case cond.Value:
		return thenFolded
	}
	return elseFolded
}

//ag:attrs Expr
type propagating struct {
	Consts map[string]Expr `ag:"inh"`
}

//ag:rule
func (*Func) propagate() (bodyConsts map[string]Expr) { return map[string]Expr{} }

//ag:rule
func (l *Let) propagate(consts map[string]Expr, initFolded Expr) (bodyConsts map[string]Expr) {
	bodyConsts = maps.Clone(consts)
	delete(bodyConsts, l.Name)
	if isConstant(initFolded) {
		bodyConsts[l.Name] = initFolded
	}
	return bodyConsts
}

//ag:rule
func (l *Let) fold(initFolded, bodyFolded Expr) (folded Expr) {
	if isConstant(initFolded) {
		return bodyFolded
	}
	return &Let{l.pos, l.Name, initFolded, bodyFolded}
}

//ag:rule
func (v *Var) fold(consts map[string]Expr) (folded Expr) {
	if constant, ok := consts[v.Name]; ok {
		return constant
	}
	return v
}

func isConstant(e Expr) bool {
	switch e.(type) {
	case *Int, *Bool:
		return true
	}
	return false
}

// compute returns nil unless the operands are constants that suit the operator.
func (b *Binary) compute(left, right Expr) Expr {
	switch left := left.(type) {
	case *Bool:
		if right, ok := right.(*Bool); ok && b.Op == "==" {
			return &Bool{b.pos, left.Value == right.Value}
		}
	case *Int:
		if right, ok := right.(*Int); ok {
			return b.computeInts(left.Value, right.Value)
		}
	}
	return nil
}

func (b *Binary) computeInts(x, y int) Expr {
	switch b.Op {
	case "+":
		return &Int{b.pos, x + y}
	case "-":
		return &Int{b.pos, x - y}
	case "*":
		return &Int{b.pos, x * y}
	case "/":
		return &Int{b.pos, x / y}
	case "<":
		return &Bool{b.pos, x < y}
	case ">":
		return &Bool{b.pos, x > y}
	}
	return &Bool{b.pos, x == y}
}
