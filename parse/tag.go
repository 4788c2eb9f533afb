package parse

import (
	"errors"
	"fmt"
	"go/ast"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A tagKind is the first word of a tag.
type tagKind string

const (
	untagged tagKind = ""
	childTag tagKind = "child"
	notChild tagKind = "-"
	inhTag   tagKind = "inh"
	synTag   tagKind = "syn"
	chainTag tagKind = "chain"
	localTag tagKind = "local"
	// badTag is that of a field whose error has been reported.
	badTag tagKind = "?"
)

var (
	tagKinds   = []string{"child", "inh", "syn", "chain", "local", "-"}
	tagOptions = map[tagKind][]string{
		childTag: {"opt"},
		inhTag:   {"nocopy"},
		synTag:   {"use", "zero", "self", "eager", "nocopy"},
		chainTag: {"reverse", "nocopy"},
	}
	// looseTag finds an attempt at our key that reflect.StructTag would pass over.
	looseTag    = regexp.MustCompile(`(^|[\s,;"])ag\s*[:=]`)
	quotedValue = regexp.MustCompile(`"(\\.|[^"\\])*"`)
)

// A tag is the value of a field's key "ag".
type tag struct {
	kind                              tagKind
	opt, reverse, self, eager, nocopy bool
	use, zero                         string
}

func (t tag) isAttribute() bool { return t.kind == inhTag || t.kind == synTag || t.kind == chainTag }

// parseTag reads a whole struct tag. With an error, the kind is badTag.
func parseTag(structTag string) (tag, error) {
	text, ok := reflect.StructTag(structTag).Lookup("ag")
	if !ok {
		if looseTag.MatchString(quotedValue.ReplaceAllString(structTag, `""`)) {
			return tag{kind: badTag}, errors.New(`malformed tag; write it as ag:"…", with only spaces between it and other keys`)
		}
		return tag{}, nil
	}
	t, err := parseTagWords(splitTag(text))
	if err != nil {
		return tag{kind: badTag}, err
	}
	return t, nil
}

func parseTagWords(words []string) (tag, error) {
	t := tag{kind: tagKind(words[0])}
	if !slices.Contains(tagKinds, words[0]) {
		if name, _, _ := strings.Cut(words[0], "="); kindsWith(name) != "" {
			return t, fmt.Errorf("option %s must follow %s in the tag", name, kindsWith(name))
		}
		advice := "it must start with " + joinWords(tagKinds, "or")
		return t, fmt.Errorf("unknown tag %q; %s", words[0], suggestWord(words[0], tagKinds, advice))
	}
	seen := map[string]bool{}
	for _, word := range words[1:] {
		name, value, hasValue := strings.Cut(word, "=")
		if err := t.set(name, value, hasValue); err != nil {
			return t, err
		}
		if seen[name] {
			return t, fmt.Errorf("option %s is given twice", name)
		}
		seen[name] = true
	}
	switch {
	case t.zero != "" && t.use == "":
		return t, errors.New("option zero needs use=OP")
	case t.self && t.use != "":
		return t, errors.New("options self and use exclude each other")
	}
	return t, nil
}

func (t *tag) set(name, value string, hasValue bool) error {
	if allowed := tagOptions[t.kind]; !slices.Contains(allowed, name) {
		switch {
		case kindsWith(name) != "":
			return fmt.Errorf("option %s goes with %s, not with %s", name, kindsWith(name), t.kind)
		case t.kind == synTag && operators[name].noun != "":
			return fmt.Errorf("unknown option %q; did you mean use=%[1]s?", name)
		case len(allowed) == 0:
			return fmt.Errorf("unknown option %q; %s takes none", name, t.kind)
		}
		return fmt.Errorf("unknown option %q; %s", name, suggestWord(name, allowed, string(t.kind)+" takes "+joinWords(allowed, "and")))
	}
	if wantsValue := name == "use" || name == "zero"; wantsValue && value == "" {
		return fmt.Errorf("option %s needs a value, as in use=min,zero=0", name)
	} else if !wantsValue && hasValue {
		return fmt.Errorf("option %s takes no value", name)
	}
	switch name {
	case "opt":
		t.opt = true
	case "reverse":
		t.reverse = true
	case "self":
		t.self = true
	case "eager":
		t.eager = true
	case "nocopy":
		t.nocopy = true
	case "use":
		t.use = value
	case "zero":
		t.zero = value
	}
	return nil
}

// kindsWith names the kinds that take an option.
func kindsWith(option string) string {
	var kinds []string
	for _, kind := range tagKinds {
		if slices.Contains(tagOptions[tagKind(kind)], option) {
			kinds = append(kinds, kind)
		}
	}
	return joinWords(kinds, "or")
}

// splitTag cuts at the commas that are outside string and rune literals.
func splitTag(text string) []string {
	var words []string
	start := 0
	for i := 0; i < len(text); i++ {
		if literal, err := strconv.QuotedPrefix(text[i:]); err == nil {
			i += len(literal) - 1
		} else if text[i] == ',' {
			words = append(words, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	return append(words, strings.TrimSpace(text[start:]))
}

// declaresAttribute reports whether a tag in the file does more than describe a tree.
func declaresAttribute(file *ast.File) bool {
	for n := range ast.Preorder(file) {
		if f, ok := n.(*ast.Field); ok && f.Tag != nil {
			text, _ := strconv.Unquote(f.Tag.Value)
			if t, _ := parseTag(text); t.isAttribute() {
				return true
			}
		}
	}
	return false
}
