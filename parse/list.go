package parse

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"aggen/internal/header"
)

// Config says where and how to look for packages.
type Config struct {
	// Dir is the folder that patterns start from; empty for the current one.
	Dir string
	// Tags are build tags, as for the go command's -tags.
	Tags string
	// Output is the base name of the file to be written; empty for ag_gen.go.
	Output string
}

// A Package is a Go package that has been listed, but not yet type-checked.
type Package struct {
	Path, Name, Dir string
	// HasGrammar tells that the package has a directive or declares an
	// attribute. A tree with nothing but child tags is not a grammar.
	HasGrammar bool
	// Outputs are the absolute paths of the files in Dir that carry aggen's
	// header, whatever their build constraint.
	Outputs []string

	config Config
	// module and goVersion are from go.mod, if there is one.
	module, goVersion string
	// sources are the user's files in this build; others are tests and files
	// that build constraints leave out.
	sources, others []source
	// hidden are the Outputs, and what is left of one that lost its header.
	hidden []string
	// fault is what the go command had to say against the package.
	fault error
}

type source struct {
	path string
	text []byte
}

// List returns the packages that the patterns match, sorted by import path.
// Files stand for the package that they are part of, if there is one.
// An error means that they cannot be loaded.
func List(ctx context.Context, config Config, patterns ...string) ([]*Package, error) {
	config.Output = cmp.Or(config.Output, "ag_gen.go")
	pkgs, err := listPastOutputs(ctx, config, patterns)
	if err != nil || len(pkgs) != 1 || pkgs[0].Path != "command-line-arguments" {
		return pkgs, err
	}
	// The evaluator will be compiled with the other files, so their rules count.
	// Outside a module the folder is no package, and the files are all there is.
	if whole, err := listPastOutputs(ctx, config, []string{pkgs[0].Dir}); err == nil && len(whole) == 1 && whole[0].includes(pkgs[0]) {
		return whole, nil
	}
	return pkgs, nil
}

func (p *Package) includes(part *Package) bool {
	return !slices.ContainsFunc(part.sources, func(s source) bool {
		return !slices.ContainsFunc(p.sources, func(own source) bool { return own.path == s.path })
	})
}

// listPastOutputs lists again without aggen's output, where that may be at fault.
func listPastOutputs(ctx context.Context, config Config, patterns []string) ([]*Package, error) {
	pkgs, err := list(ctx, config, nil, patterns)
	if err != nil {
		return nil, err
	}
	overlay := map[string][]byte{}
	for _, p := range pkgs {
		if p.fault != nil && len(p.sources) > 0 {
			for _, path := range p.hidden {
				overlay[path] = []byte("//go:build ignore\n\npackage ignore\n")
			}
		}
	}
	if len(overlay) > 0 {
		if pkgs, err = list(ctx, config, overlay, patterns); err != nil {
			return nil, err
		}
	}
	var faults []error
	for _, p := range pkgs {
		if len(p.sources)+len(p.hidden) == 0 {
			faults = append(faults, p.fault)
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return pkgs, nil
}

func list(ctx context.Context, config Config, overlay map[string][]byte, patterns []string) ([]*Package, error) {
	query := config.query(ctx, packages.NeedName|packages.NeedFiles|packages.NeedModule)
	query.Overlay = overlay
	listed, err := packages.Load(query, patterns...)
	if err != nil {
		return nil, goCommandError(err)
	}
	var pkgs []*Package
	for _, l := range listed {
		p := &Package{Path: l.PkgPath, Name: l.Name, Dir: l.Dir, config: config, fault: firstError(l)}
		if l.Module != nil {
			p.module, p.goVersion = l.Module.Path, l.Module.GoVersion
		}
		if err := p.read(l.GoFiles); err != nil {
			return nil, err
		}
		p.HasGrammar = slices.ContainsFunc(p.sources, source.hasGrammar)
		pkgs = append(pkgs, p)
	}
	slices.SortFunc(pkgs, func(a, b *Package) int { return cmp.Compare(a.Path, b.Path) })
	return pkgs, nil
}

func (c Config) query(ctx context.Context, mode packages.LoadMode) *packages.Config {
	query := &packages.Config{Context: ctx, Dir: c.Dir, Mode: mode}
	if c.Tags != "" {
		query.BuildFlags = []string{"-tags=" + c.Tags}
	}
	return query
}

// goCommandError drops the wrapping that go/packages puts around the go
// command's own words.
func goCommandError(err error) error {
	if _, stderr, ok := strings.Cut(err.Error(), "stderr: "); ok && strings.TrimSpace(stderr) != "" {
		return errors.New(strings.TrimSpace(stderr))
	}
	return err
}

func firstError(p *packages.Package) error {
	if len(p.Errors) == 0 {
		return nil
	}
	e := p.Errors[0]
	if e.Pos == "" || e.Pos == "-" {
		return errors.New(strings.TrimSpace(e.Msg))
	}
	return fmt.Errorf("%s: %s", e.Pos, strings.TrimSpace(e.Msg))
}

// read sorts the Go files of the package's folder into their kinds.
func (p *Package) read(inBuild []string) error {
	if p.Dir == "" {
		return nil
	}
	entries, err := os.ReadDir(p.Dir)
	if err != nil {
		return cmp.Or(p.fault, err)
	}
	built := map[string]bool{}
	for _, path := range inBuild {
		built[filepath.Base(path)] = true
	}
	for _, e := range entries {
		name := e.Name()
		if e.IsDir() || !strings.HasSuffix(name, ".go") || name[0] == '.' || name[0] == '_' {
			continue
		}
		path := filepath.Join(p.Dir, name)
		text, err := os.ReadFile(path)
		if err != nil {
			if built[name] {
				return err
			}
			continue
		}
		_, generated := header.Find(text)
		switch {
		case generated:
			p.Outputs = append(p.Outputs, path)
			p.hidden = append(p.hidden, path)
		case name == p.config.Output && !hasPackageClause(text):
			p.hidden = append(p.hidden, path)
		case built[name]:
			p.sources = append(p.sources, source{path, text})
		default:
			p.others = append(p.others, source{path, text})
		}
	}
	return nil
}

func hasPackageClause(text []byte) bool {
	_, err := parser.ParseFile(token.NewFileSet(), "", text, parser.PackageClauseOnly)
	return err == nil
}

func (s source) hasGrammar() bool {
	// Without its zero bytes, UTF-16 shows its directives, and so gets its error.
	text := s.text
	if bytes.IndexByte(text, 0) >= 0 {
		text = bytes.ReplaceAll(text, []byte{0}, nil)
	}
	if !bytes.Contains(text, []byte("ag:")) {
		return false
	}
	file, errs := parseFile(token.NewFileSet(), s)
	if len(errs) > 0 && bytes.Contains(text, []byte(directivePrefix)) {
		return true
	}
	return firstDirective(file).IsValid() || declaresAttribute(file)
}
