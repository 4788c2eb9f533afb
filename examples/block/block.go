// Package block checks a language of nested blocks, in which a name may be
// used before it is declared but not declared twice in one block.
package block

//go:generate aggen

// Item is a statement of a block.
type Item interface{ item() }

// Env is a list of declarations, innermost first.
type Env struct {
	Name  string
	Level int
	Outer *Env
}

func (e *Env) find(name string) *Env {
	for e != nil && e.Name != name {
		e = e.Outer
	}
	return e
}

//ag:attrs Item
type scoping struct {
	Decls *Env `ag:"chain"`
	Env   *Env `ag:"inh"`
	Level int  `ag:"inh"`
}

//ag:attrs Program Item
type reporting struct {
	Errs []string `ag:"syn,use=append"`
}

type (
	Program struct {
		Items []Item `ag:"child"`
	}
	Block struct {
		Items []Item `ag:"child"`
	}
	Decl struct{ Name string }
	Use  struct{ Name string }
)

func (*Block) item() {}
func (*Decl) item()  {}
func (*Use) item()   {}

//ag:rule
func (*Program) begin() (itemsDeclsIn *Env, itemsLevel int) { return nil, 0 }

//ag:rule
func (*Program) scope(itemsDeclsOut *Env) (itemsEnv *Env) { return itemsDeclsOut }

//ag:rule
func (*Block) enter(env *Env, level int) (itemsDeclsIn *Env, itemsLevel int) { return env, level + 1 }

//ag:rule
func (*Block) scope(itemsDeclsOut *Env) (itemsEnv *Env) { return itemsDeclsOut }

//ag:rule
func (*Block) hide(declsIn *Env) (declsOut *Env) { return declsIn }

//ag:rule
func (d *Decl) declare(declsIn *Env, level int) (declsOut *Env) { return &Env{d.Name, level, declsIn} }

//ag:rule
func (d *Decl) unique(declsIn *Env, level int) (moreErrs []string) {
	if e := declsIn.find(d.Name); e != nil && e.Level == level {
		return []string{"duplicate " + d.Name}
	}
	return nil
}

//ag:rule
func (u *Use) declared(env *Env) (moreErrs []string) {
	if env.find(u.Name) == nil {
		return []string{"undeclared " + u.Name}
	}
	return nil
}
