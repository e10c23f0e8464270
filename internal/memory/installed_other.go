//go:build !linux && !darwin && !windows

package memory

// installed returns 0, for an unknown amount of memory.
func installed() int64 { return 0 }
