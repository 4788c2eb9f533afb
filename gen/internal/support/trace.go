package support

import (
	"context"
	"log/slog"
)

// Trace reports a rule that has run. Inputs and outputs alternate between
// names and values.
func Trace(logger *slog.Logger, rule, production string, node any, inputs, outputs []any) {
	if logger == nil {
		logger = slog.Default()
	}
	logger.LogAttrs(context.Background(), slog.LevelInfo, "rule",
		slog.String("rule", rule), slog.String("production", production), slog.Any("node", node),
		slog.Group("in", inputs...), slog.Group("out", outputs...))
}
