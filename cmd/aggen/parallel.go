package main

import (
	"aggen/internal/parallel"
	"aggen/internal/report/schedule"
)

// findForks marks the visits that run side by side, unless -parallel cannot take the grammar.
func (u *unit) findForks() {
	if u.diagnostics = append(u.diagnostics, u.grammar.Interleavable("-parallel")...); u.diagnostics.HasErrors() {
		return
	}
	u.forks = parallel.Find(u.plan)
	u.schedule = schedule.Parallel(u.forks, u.settings.objective())
}
