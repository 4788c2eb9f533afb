package schedule

import (
	"bytes"
	"encoding/json"

	"aggen/grammar"
)

type document struct {
	Package string `json:"package"`
	*Schedule
	Diagnostics []diagnostic `json:"diagnostics"`
}

type diagnostic struct {
	Severity string `json:"severity"`
	note
	Related []note `json:"related,omitempty"`
	Stub    string `json:"stub,omitempty"`
}

type note struct {
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Message string `json:"message"`
}

func newNote(pos grammar.Pos, message string) note {
	return note{pos.File, pos.Line, pos.Col, message}
}

// JSON returns the report on the package with the given import path. The
// schedule is nil if the diagnostics hold errors.
func JSON(path string, s *Schedule, diagnostics grammar.Diagnostics) ([]byte, error) {
	if s == nil {
		s = &Schedule{Nonterminals: []Nonterminal{}}
	}
	doc := document{path, s, []diagnostic{}}
	for _, d := range diagnostics {
		entry := diagnostic{Severity: "error", note: newNote(d.Pos, d.Message), Stub: d.Stub}
		if d.Warning {
			entry.Severity = "warning"
		}
		for _, n := range d.Related {
			entry.Related = append(entry.Related, newNote(n.Pos, n.Message))
		}
		doc.Diagnostics = append(doc.Diagnostics, entry)
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "\t")
	err := encoder.Encode(doc)
	return out.Bytes(), err
}
