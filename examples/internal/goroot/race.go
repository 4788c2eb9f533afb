package goroot

import (
	"runtime"
	"slices"
	"testing"
	"time"
)

// Race reports how many times as fast as its rival the grammar is. They take
// turns and the ratio is the median of the rounds, so that other work on the
// machine cancels.
func Race(b *testing.B, grammar func(), name string, rival func()) {
	var times, ratios []float64
	runtime.GC()
	for b.Loop() {
		ours := timed(grammar)
		times, ratios = append(times, ours), append(ratios, timed(rival)/ours)
	}
	b.ReportMetric(median(times), "ns/op")
	b.ReportMetric(median(ratios), "x-as-fast-as-"+name)
}

func timed(run func()) float64 {
	start := time.Now()
	run()
	return float64(time.Since(start))
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}
