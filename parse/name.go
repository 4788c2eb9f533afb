package parse

import (
	"go/token"
	"strings"
	"unicode"

	"aggen/grammar"
	"aggen/internal/ident"
)

// A split is one way to cut a name in two. Head and key are case-folded.
type split struct{ head, tail, key string }

// splitName cuts a name before each capital letter and at each underscore.
func splitName(name string) []split {
	var splits []split
	for i, r := range name {
		tail := name[i:]
		if r == '_' {
			tail = tail[1:]
		} else if !unicode.IsUpper(r) {
			continue
		}
		if i > 0 && tail != "" {
			splits = append(splits, split{foldCase(name[:i]), tail, foldCase(tail)})
		}
	}
	return splits
}

// A readingKind says what sort of thing a name refers to.
type readingKind int

const (
	nothing readingKind = iota
	anAttribute
	anAddition
	aLocal
	anIndex
)

// A reading is a meaning that a name has in a production.
type reading struct {
	kind readingKind
	// value is the attribute, or the one that is added to.
	value *value
	// list is the child of an index.
	list *symbol
	// local is the name of a local, and key its folded form.
	local, key string
}

// readings returns every meaning of a parameter's or a result's name. A result
// declares the local that it names; a parameter has to find one.
func (p *production) readings(v *variable) []reading {
	var all []reading
	add := func(kind readingKind, s *symbol, key string) {
		if value := s.value(key); value != nil && (kind != anAddition || value.attr.Use != nil) {
			all = append(all, reading{kind: kind, value: value})
		}
	}
	add(anAttribute, p.own, v.key)
	for _, s := range v.splits {
		switch {
		case s.head == "own":
			add(anAttribute, p.own, s.key)
		case s.head == "more" && v.isResult:
			add(anAddition, p.own, s.key)
		case s.head == "local" && (v.isResult || p.offered[s.key] != nil):
			all = append(all, reading{kind: aLocal, local: s.tail, key: s.key})
		case (s.head == "indexof" || s.head == "index_of") && !v.isResult:
			for _, c := range p.childrenByKey[s.key] {
				if c.List != grammar.Single {
					all = append(all, reading{kind: anIndex, list: c})
				}
			}
		}
		for _, c := range p.childrenByKey[s.head] {
			add(anAttribute, c, s.key)
		}
	}
	return all
}

// describe returns a reading in words.
func (r reading) describe() string {
	switch {
	case r.kind == aLocal:
		return "the local " + r.local
	case r.kind == anIndex:
		return "the index of " + r.list.Name
	case r.kind == anAddition:
		return "an addition to " + r.value.Name
	case r.value.Child == nil:
		return "the node's own " + r.value.Name
	}
	return "attribute " + r.value.attr.Name + " of child " + r.value.Child.Name
}

// spellings returns names for a reading, the plainest first.
func (r reading) spellings() []string {
	both := func(head, tail string) []string {
		return []string{joinParts(head, tail), ident.LowerFirst(head) + "_" + ident.LowerFirst(tail)}
	}
	switch {
	case r.kind == aLocal:
		return both("local", r.local)
	case r.kind == anIndex:
		return both("indexOf", r.list.Name)
	case r.kind == anAddition:
		return both("more", r.value.Name)
	case r.value.Child == nil:
		return append([]string{ident.LowerFirst(r.value.Name)}, both("own", r.value.Name)...)
	}
	return both(r.value.Child.Name, r.value.attr.Name)
}

// spelling returns a name that has this reading and no other, or "".
func (p *production) spelling(r reading, isResult bool) string {
	for _, name := range r.spellings() {
		// A stub's body calls panic.
		if token.IsIdentifier(name) && name != "err" && name != "panic" && len(p.readings(newName(name, isResult))) == 1 {
			return name
		}
	}
	return ""
}

// resolve returns the one meaning of a name. It reports a name that has more.
func (p *production) resolve(v *variable) reading {
	all := p.readings(v)
	if len(all) == 0 {
		return reading{}
	}
	v.resolved = true
	if len(all) == 1 {
		return all[0]
	}
	var choices []string
	for _, r := range all {
		advice := "rename it"
		if name := p.spelling(r, v.isResult); name != "" {
			advice = "write " + name
		}
		choices = append(choices, r.describe()+" ("+advice+")")
		if v.isResult && r.value != nil {
			r.value.excused = true
		}
	}
	p.errorf(v.pos, "%s is ambiguous in %s: it could be %s", v.name, p.node.name, strings.Join(choices, " or "))
	v.faulty = true
	return reading{}
}

// vocabulary returns what a parameter or a result could be called here, and
// what each name would mean.
func (p *production) vocabulary(isResult bool) (names []string, meanings []reading) {
	add := func(r reading) {
		spellings := r.spellings()
		if r.kind == anAttribute && r.value.Child == nil {
			names, meanings = append(names, spellings[1]), append(meanings, r)
		}
		if token.IsIdentifier(spellings[0]) {
			names, meanings = append(names, spellings[0]), append(meanings, r)
		}
	}
	for _, s := range p.symbols() {
		for _, v := range s.values {
			if !isResult || v.isOutput() {
				add(reading{kind: anAttribute, value: v})
			}
			if isResult && s == p.own && v.attr.Use != nil {
				add(reading{kind: anAddition, value: v})
			}
		}
		if !isResult && s.isList() {
			add(reading{kind: anIndex, list: s})
		}
	}
	for _, a := range p.applications {
		for _, r := range a.results {
			if r.kind == aLocal && !isResult {
				add(r)
			}
		}
	}
	return names, meanings
}
