package memory

import "golang.org/x/sys/unix"

// installed returns the machine's bytes of memory, or 0 if that is not known.
func installed() int64 {
	size, _ := unix.SysctlUint64("hw.memsize") // 0 on an error
	return int64(size)
}
