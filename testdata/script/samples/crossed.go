// Package crossed is circular in no tree, yet has no static order: one
// production of Gate needs A before B, and the other B before A.
package crossed

type Gate interface{ gate() }

//ag:attrs Gate
type wires struct {
	InA, InB   int `ag:"inh"`
	OutA, OutB int `ag:"syn"`
}

type Loop struct {
	Gate Gate `ag:"child"`
	Sum  int  `ag:"syn"`
}

type (
	AFirst struct{}
	BFirst struct{}
)

func (*AFirst) gate() {}
func (*BFirst) gate() {}

//ag:rule
func (*Loop) feedA(gateOutB int) (gateInA int) { return gateOutB }

//ag:rule
func (*Loop) feedB(gateOutA int) (gateInB int) { return gateOutA }

//ag:rule
func (*Loop) add(gateOutA, gateOutB int) (sum int) { return gateOutA + gateOutB }

//ag:rule
func (*AFirst) start() (outA int) { return 1 }

//ag:rule
func (*AFirst) follow(inB int) (outB int) { return 10 * inB }

//ag:rule
func (*BFirst) start() (outB int) { return 2 }

//ag:rule
func (*BFirst) follow(inA int) (outA int) { return 10 * inA }
