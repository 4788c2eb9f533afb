// Package calc has every kind of line that a schedule can hold but found children.
package calc

import "errors"

type Expr interface{ expr() }

//ag:attrs Expr
type attrs struct {
	Scale int `ag:"inh"`
	Spare int `ag:"inh"`
	Rest  int `ag:"chain,reverse"`
	Value int `ag:"syn,use=+"`
}

type Program struct {
	Body  Expr `ag:"child"`
	Value int  `ag:"syn"`
}

type Sum struct {
	Terms []Expr `ag:"child"`
	Extra Expr   `ag:"child,opt"`
}

type Num struct {
	N      int
	Scaled int `ag:"local"`
}

func (*Sum) expr() {}
func (*Num) expr() {}

//ag:rule
func (*Program) begin() (bodyRestIn int) { return 0 }

//ag:rule
func (*Program) scale(bodyRestOut int) (bodyScale int) { return bodyRestOut }

//ag:rule
func (*Program) spare() (bodySpare int) { return 0 }

//ag:rule
func (*Num) count(restIn int) (restOut int) { return restIn + 1 }

//ag:rule
func (n *Num) grow(scale int) (localScaled int) { return n.N * scale }

//ag:rule
func (*Num) value(localScaled int) (value int, err error) {
	if localScaled < 0 {
		return 0, errors.New("negative")
	}
	return localScaled, nil
}
