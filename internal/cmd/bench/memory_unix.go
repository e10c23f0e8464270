//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakMemory returns the most bytes that a process had resident. Linux starts a
// child's count at its parent's, so it is never below this program's few MB.
func peakMemory(state *os.ProcessState) int64 {
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * state.SysUsage().(*syscall.Rusage).Maxrss
}
