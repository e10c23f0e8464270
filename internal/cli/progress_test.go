package cli

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/exnash/exnash/internal/solve"
)

func TestProgressLine(t *testing.T) {
	got := progressLine(solve.Progress{Stage: solve.Searching, Done: 1, Total: 4, Found: 3}, 61500*time.Millisecond)
	if want := "Searching [======                  ]  25%  3 found  1m1s"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoProgressBarInAFile(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	var opts solve.Options
	if showProgress(file, &opts)(); opts.Progress != nil {
		t.Error("a file was taken for a terminal")
	}
}
