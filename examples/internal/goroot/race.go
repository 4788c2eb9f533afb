package goroot

import (
	"maps"
	"runtime"
	"slices"
	"testing"
	"time"
)

// Race reports how many times as fast as each rival the grammar is. They take
// turns and a ratio is the median of the rounds, so that other work on the
// machine cancels.
func Race(b *testing.B, grammar func(), rivals map[string]func()) {
	names := slices.Sorted(maps.Keys(rivals))
	var times []float64
	ratios := map[string][]float64{}
	runtime.GC()
	for b.Loop() {
		ours := timed(grammar)
		times = append(times, ours)
		for _, name := range names {
			ratios[name] = append(ratios[name], timed(rivals[name])/ours)
		}
	}
	b.ReportMetric(median(times), "ns/op")
	for _, name := range names {
		b.ReportMetric(median(ratios[name]), "x-as-fast-as-"+name)
	}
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
