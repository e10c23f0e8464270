package memory

import (
	"testing"
	"testing/fstest"
)

func TestTheTightestControlGroupCounts(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		1000: {},
		300: {
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "300\n",
			"sys/fs/cgroup/other/memory.max":    "1\n",
		},
		200: {
			"proc/self/cgroup":                           "5:cpu,cpuacct:/a\n4:memory:/docker/a\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "200\n",
			"sys/fs/cgroup/a/memory.max":                 "1\n",
		},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := withinCgroups(root, 1000); got != want {
			t.Errorf("got %d, want %d from %v", got, want, files)
		}
	}
}
