package repotest

import (
	"os"
	"path/filepath"
	"testing"
)

// convert wrote one tree in each format. All of it is read back.
func TestStoredTreesOpenWhole(t *testing.T) {
	want, err := os.ReadFile(filepath.Join(storedFolder, "tree.tree"))
	if err != nil {
		t.Fatal(err)
	}
	for _, extension := range []string{"tree", "efg", "json"} {
		if status, output := runCommand(t, "convert", filepath.Join(storedFolder, "tree."+extension), "--to", "tree"); status != 0 || output != string(want) {
			t.Errorf("%s: exit status %d\n%s", extension, status, output)
		}
	}
}
