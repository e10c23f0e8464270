package cli

import (
	"os"
	"regexp"
	"testing"

	"github.com/spf13/pflag"
)

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	reference, err := os.ReadFile("../../docs/reference.md")
	if err != nil {
		t.Fatal(err)
	}
	need := func(word string) {
		if !regexp.MustCompile("`" + word + "[` =]").Match(reference) {
			t.Errorf("docs/reference.md lacks %s", word)
		}
	}
	for _, cmd := range newRootCommand().Commands() {
		if cmd.Example == "" {
			t.Errorf("the help of %s has no example", cmd.Name())
		}
		need(cmd.Name())
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { need("--" + flag.Name) })
	}
}
