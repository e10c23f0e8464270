package examples_test

import (
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/examples"
)

func TestEveryFileIsListedAndIsWhatItSays(t *testing.T) {
	files, err := examples.FS.ReadDir(".")
	if err != nil || len(files) != len(examples.List())+len(examples.Trees()) {
		t.Fatalf("%d files but %d examples: %v", len(files), len(examples.List())+len(examples.Trees()), err)
	}
	for _, e := range examples.List() {
		g, err := examples.Read(e.File)
		if err != nil {
			t.Fatal(err)
		}
		c, err := exnash.Classify(t.Context(), g, exnash.Options{MaxDegree: exnash.NoPolynomials})
		if err != nil {
			t.Fatal(err)
		}
		if (c.IPIE == exnash.Proved) != strings.Contains(e.Title, "irrational") {
			t.Errorf("%s (%s): %s", e.File, e.Title, c.Reason)
		}
	}
}
