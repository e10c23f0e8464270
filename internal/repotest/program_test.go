package repotest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// programAndOutput finds a whole Go program and the block that follows it.
var programAndOutput = regexp.MustCompile("(?s)```go\n(package main\n.*?)```\n\n```text\n(.*?)```")

func TestLibraryPagePrintsWhatItShows(t *testing.T) {
	match := programAndOutput.FindStringSubmatch(readPage(t, "docs/library.md"))
	if match == nil {
		t.Fatal("the page has no program with its output")
	}
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, []byte(match[1]), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "go", "run", file)
	cmd.Dir = root
	if out, err := cmd.CombinedOutput(); err != nil || string(out) != match[2] {
		t.Errorf("error %v, output:\n%s\nthe page shows:\n%s", err, out, match[2])
	}
}
