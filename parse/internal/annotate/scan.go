package annotate

import (
	"bytes"
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"aggen/parse/internal/load"
)

// This file answers what loading needs to know before there are any types.

// HasGrammar reports whether a file has a directive or declares an attribute.
// Child tags alone only describe a tree.
func HasGrammar(s load.Source) bool {
	// Without its zero bytes, UTF-16 shows its directives, and so gets its error.
	text := s.Text
	if bytes.IndexByte(text, 0) >= 0 {
		text = bytes.ReplaceAll(text, []byte{0}, nil)
	}
	if !bytes.Contains(text, []byte("ag:")) {
		return false
	}
	// Most grammars show a directive early on, and so need not be parsed twice.
	for comment := range s.Comments() {
		if isDirective(comment) {
			return true
		}
	}
	file, errs := s.Parse(token.NewFileSet())
	if len(errs) > 0 && bytes.Contains(text, []byte(directivePrefix)) {
		return true
	}
	return declaresAttribute(file)
}

// isDirective reports whether a comment is meant as a directive, sound or not.
func isDirective(comment string) bool {
	d, err := parseDirective(comment)
	return d.verb != "" || err != nil
}

// firstDirective returns the position of a file's first directive, sound or
// not, or else [token.NoPos].
func firstDirective(file *ast.File) token.Pos {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if isDirective(c.Text) {
				return c.Pos()
			}
		}
	}
	return token.NoPos
}

func declaresAttribute(file *ast.File) bool {
	return slices.ContainsFunc(tagsIn(file), Tag.IsAttribute)
}

func tagsIn(node ast.Node) []Tag {
	var tags []Tag
	for n := range ast.Preorder(node) {
		if f, ok := n.(*ast.Field); ok && f.Tag != nil {
			text, _ := strconv.Unquote(f.Tag.Value)
			t, _ := ParseTag(text)
			tags = append(tags, t)
		}
	}
	return tags
}

// Qualifiers returns the names of the packages that a file's directives and tags
// refer to. Those have to be loaded, even if no declaration needs them.
func Qualifiers(file *ast.File) map[string]bool {
	qualifiers := map[string]bool{}
	add := func(name string, isPackage bool) {
		if head, _, ok := strings.Cut(name, "."); (ok || isPackage) && token.IsIdentifier(head) {
			qualifiers[head] = true
		}
	}
	for _, group := range file.Comments {
		for _, c := range group.List {
			d, _ := parseDirective(c.Text)
			for _, arg := range d.args {
				add(arg.text, d.verb == "discover")
			}
		}
	}
	for _, decl := range file.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.TYPE {
			for _, t := range tagsIn(group) {
				for _, name := range []string{t.Use, t.Zero, t.Start, t.Equal} {
					add(name, false)
				}
			}
		}
	}
	return qualifiers
}
