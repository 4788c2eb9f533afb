package gen

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"aggen/grammar"
	"aggen/internal/header"
)

// A file is the evaluator in the making.
type file struct {
	*namespace
	opts  Options
	style style
	// reached are the nonterminals that get code.
	reached []*grammar.Nonterminal

	// fields are those of the evaluator: the memory of one evaluation.
	fields []jen.Code
	lists  map[listKey]*list
	slabs  map[slabKey]string
	// tests are the functions that tell a present child from an absent one.
	tests  map[*grammar.Nonterminal]string
	checks map[*grammar.Nonterminal]string

	evaluatorType, walk, logger string
}

// A style is what sets one form of evaluator apart.
type style interface {
	// declarations returns the code for all nonterminals.
	declarations() []jen.Code
	// depthLimit returns the constant that bounds a tree's depth, or nil.
	depthLimit() jen.Code
	// evaluate makes an entry point compute the goals.
	evaluate(x *entry, goals []*grammar.Attribute)
	// locate returns the variable behind a slot, and whether it is declared
	// by the statement that first sets it.
	locate(b *body, s *slot) (variable *jen.Statement, inPlace bool)
}

func newFile(g *grammar.Grammar, opts Options) *file {
	f := &file{
		opts:  opts,
		lists: map[listKey]*list{}, slabs: map[slabKey]string{},
		tests: map[*grammar.Nonterminal]string{}, checks: map[*grammar.Nonterminal]string{},
	}
	for _, n := range g.Nonterminals {
		if n.Reached {
			f.reached = append(f.reached, n)
		}
	}
	f.namespace = newNamespace(g)
	f.evaluatorType = f.private("Evaluator")
	f.walk = f.field("walk", f.support("Walk"))
	for _, n := range f.reached {
		f.checks[n] = f.private("Check", n.Name)
	}
	if opts.Trace {
		f.logger = f.public("TraceLogger", f.reached[0].Pos, "the logger of -trace")
	}
	return f
}

func (f *file) render() ([]byte, error) {
	visits := f.style.declarations()
	entries := f.entryPoints()
	sections := [][]jen.Code{entries, f.loggerVariable(), {f.evaluatorStruct()}, visits, f.presenceTests(), f.treeChecks(), f.stalenessGuards()}
	sections = append(sections, f.supportDeclarations())
	if len(f.faults) > 0 {
		return nil, f.faults.Sorted()
	}
	f.out.HeaderComment(header.Line(f.opts.Flags))
	if constraint := f.grammar.Package.Constraint; constraint != "" {
		f.out.HeaderComment("//\n//go:build " + constraint)
	}
	for _, section := range sections {
		for _, declaration := range section {
			f.out.Add(declaration).Line()
		}
	}
	var source bytes.Buffer
	if err := f.out.Render(&source); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n")
		return nil, fmt.Errorf("the generated code is not valid Go, which is a bug in aggen: %s", cause)
	}
	return source.Bytes(), nil
}

// field adds a field to the evaluator and returns its name.
func (f *file) field(want string, typ jen.Code) string {
	name := f.members.fresh(want)
	f.fields = append(f.fields, jen.Id(name).Add(typ))
	return name
}

// member selects a field or method of the evaluator.
func (f *file) member(name string) *jen.Statement { return jen.Id(f.e).Dot(name) }

func (f *file) evaluatorParam() *jen.Statement { return jen.Id(f.e).Op("*").Id(f.evaluatorType) }

func (f *file) evaluatorStruct() jen.Code {
	return doc("%s is the memory of one evaluation.", f.evaluatorType).Type().Id(f.evaluatorType).Struct(f.fields...)
}

// doc starts a declaration with a comment, wrapped to be readable.
func doc(format string, names ...string) *jen.Statement {
	const width = 96
	for _, name := range names {
		format = strings.Replace(format, "%s", name, 1)
	}
	comment := jen.Null()
	for paragraph := range strings.SplitSeq(format, "\n") {
		line := "//"
		for word := range strings.FieldsSeq(paragraph) {
			if len(line)+len(word) > width && line != "//" {
				comment.Comment(line).Line()
				line = "//"
			}
			line += " " + word
		}
		comment.Comment(line).Line()
	}
	return comment
}

func ids(names []string) []jen.Code {
	codes := make([]jen.Code, len(names))
	for i, name := range names {
		codes[i] = jen.Id(name)
	}
	return codes
}
