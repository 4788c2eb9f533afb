package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"aggen/grammar"
	"aggen/internal/report/dot"
	"aggen/internal/report/explain"
	"aggen/internal/report/graph"
	"aggen/internal/report/page"
	"aggen/internal/report/schedule"
	"aggen/parse"
	"aggen/sched"
)

// inspect compiles a package for a report, and prints its diagnostics.
func (c *command) inspect(ctx context.Context, p *parse.Package) (*unit, error) {
	u, err := c.compile(ctx, p, c.settings)
	if err == nil {
		c.diagnose(u.diagnostics)
	}
	return u, err
}

func (c *command) position(pos grammar.Pos) string { return c.shortenPos(pos).String() }

func (c *command) printJSON(ctx context.Context, p *parse.Package) error {
	u, failure := c.inspect(ctx, p)
	if failure != nil {
		// Whoever reads the objects must not take this package for a good one.
		u = &unit{diagnostics: grammar.Diagnostics{{Message: failure.Error()}}}
	}
	text, err := schedule.JSON(p.Path, u.schedule, c.shortenAll(u.diagnostics))
	c.print(string(text))
	return errors.Join(failure, err)
}

// explainAll looks for the subject in every package; one that has it is enough.
func (c *command) explainAll(ctx context.Context, packages []*parse.Package) {
	var misses []error
	c.each(ctx, packages, func(ctx context.Context, p *parse.Package) error {
		u, err := c.inspect(ctx, p)
		if err != nil || u.schedule == nil {
			return err
		}
		c.progress.begin(p.Path, "explain")
		text, miss := explain.Explain(u.grammar, u.plan, c.explain, c.position)
		switch {
		case miss != nil:
			misses = append(misses, miss)
		case len(packages) > 1:
			c.print("# " + p.Path + "\n" + text)
		default:
			c.print(text)
		}
		return nil
	})
	if len(misses) == len(packages) {
		for _, miss := range misses {
			c.fail(exitMisuse, miss)
		}
	}
}

// graphs are there in spite of missing rules and cycles, which is when they
// are most wanted.
func (c *command) graphs(u *unit) []*graph.Graph {
	c.progress.begin(u.pkg.Path, "draw")
	b := graph.Builder{Analysis: sched.Analyze(u.grammar), Plan: u.plan, Position: c.position}
	if u.plan == nil {
		b.Cycles = b.Analysis.Cycles()
	}
	return b.All(u.grammar)
}

func (c *command) printDot(ctx context.Context, p *parse.Package) error {
	u, err := c.inspect(ctx, p)
	if err == nil && u.grammar != nil {
		c.print(dot.Format(p.Path, c.graphs(u)))
	}
	return err
}

func (c *command) writePage(ctx context.Context, p *parse.Package) error {
	u, err := c.inspect(ctx, p)
	if err != nil || u.grammar == nil {
		return err
	}
	s := u.schedule
	if s == nil {
		s = schedule.Lazy(u.grammar, schedule.Undetermined)
	}
	errs := slices.DeleteFunc(c.shortenAll(u.diagnostics), func(d grammar.Diagnostic) bool { return d.Warning })
	text, err := page.Render(p.Path, s, c.graphs(u), errs)
	if err != nil {
		return fmt.Errorf("cannot render %s: %w", c.html, err)
	}
	if c.html == "-" {
		c.print(string(text))
		return nil
	}
	f, err := c.open(c.html, text, page.Recognize)
	if err != nil {
		return err
	}
	return writeAll(f)
}
