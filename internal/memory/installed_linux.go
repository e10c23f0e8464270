package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// installed returns the bytes that the process can have, or 0 if that is not known.
func installed() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return 0
	}
	return withinCgroups(os.DirFS("/"), int64(info.Totalram)*int64(info.Unit))
}

// withinCgroups lowers size to the limits of the process's control group and those
// above it, in version 1 or 2 of their file system.
func withinCgroups(root fs.FS, size int64) int64 {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without it there are no limits to find
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if strings.Contains(controllers, "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for dir := path.Join(mount, group); strings.HasPrefix(dir, mount); dir = path.Dir(dir) {
			text, _ := fs.ReadFile(root, path.Join(dir, file)) // a container sees only some
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				size = min(size, limit)
			}
		}
	}
	return size
}
