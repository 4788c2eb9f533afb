package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// yardstick is the median time of gofmt on the standard package net.
var yardstick = sync.OnceValues(func() (time.Duration, error) {
	out, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return 0, err
	}
	root := strings.TrimSpace(string(out))
	times := make([]time.Duration, 5)
	for i := range times {
		gofmt := exec.Command(filepath.Join(root, "bin", "gofmt"), "-l", filepath.Join(root, "src", "net"))
		gofmt.Env = append(os.Environ(), "GOMAXPROCS=1")
		start := time.Now()
		if err := gofmt.Run(); err != nil {
			return 0, err
		}
		times[i] = time.Since(start)
	}
	slices.Sort(times)
	return times[len(times)/2], nil
})

// reportRatio follows a benchmark's loop.
func reportRatio(b *testing.B) {
	unit, err := yardstick()
	if err != nil {
		b.Fatalf("timing gofmt: %v", err)
	}
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/unit.Seconds(), "gofmt")
	b.ReportMetric(unit.Seconds(), "s/gofmt")
}
