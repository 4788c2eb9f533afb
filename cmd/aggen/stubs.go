package main

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"aggen/grammar"
	"aggen/parse"
)

// printStubs succeeds if nothing is wrong but missing rules.
func (c *command) printStubs(ctx context.Context, p *parse.Package, headed bool) error {
	if name := c.emptyDestination(p); name != "" {
		// The go command refuses an empty file, so pass over it as over an evaluator.
		s := c.settings
		s.output = name
		relisted, err := c.list(ctx, s, c.patterns...)
		if err != nil {
			return err
		}
		if i := slices.IndexFunc(relisted, func(q *parse.Package) bool { return q.Dir == p.Dir }); i >= 0 {
			p = relisted[i]
		}
		c.print("package " + p.Name + "\n")
	}
	u, err := c.load(ctx, p, c.settings)
	if err != nil {
		return err
	}
	var stubs []string
	var others grammar.Diagnostics
	for _, d := range u.diagnostics.Sorted() {
		switch {
		case d.Stub == "" && !d.Warning:
			others = append(others, d)
		case d.Stub != "" && !slices.Contains(stubs, d.Stub):
			stubs = append(stubs, d.Stub)
		}
	}
	c.diagnose(others)
	if headed && stubs != nil {
		c.print("\n// For package " + p.Path + ":\n")
	}
	for _, stub := range stubs {
		c.print("\n" + strings.TrimSpace(stub) + "\n")
	}
	return nil
}

// emptyDestination returns the name of the package's Go file that standard
// output leads to, if the shell has just created it, and else "".
func (c *console) emptyDestination(p *parse.Package) string {
	file, ok := c.stdout.(*os.File)
	if !ok {
		return ""
	}
	out, err := file.Stat()
	if err != nil || out.Size() > 0 {
		return ""
	}
	// The folder was read when the package was listed.
	entries, _ := os.ReadDir(p.Dir)
	for _, e := range entries {
		if info, err := os.Stat(filepath.Join(p.Dir, e.Name())); err == nil && os.SameFile(info, out) && filepath.Ext(e.Name()) == ".go" {
			return e.Name()
		}
	}
	return ""
}
