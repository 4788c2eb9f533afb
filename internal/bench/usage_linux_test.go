package bench

import (
	"os"
	"syscall"
)

// peakMemory returns the largest resident set of a finished process, in bytes.
// Linux counts the parent's as of the start, so this is an upper bound.
func peakMemory(p *os.ProcessState) int64 {
	return p.SysUsage().(*syscall.Rusage).Maxrss << 10
}
