package cli

import (
	"strings"
	"testing"
)

func TestVerifyTrees(t *testing.T) {
	schema := strictSchema(t, "result-1.schema.json")
	for _, c := range []struct {
		line, from string
		status     int
		says       string
	}{
		{"horse.tree Down Across Left", "", 0, "for Bob after Across"},
		{"horse.tree Down Across Left --only subgame-perfect", "", 0, "but not sequential"},
		{"horse.tree Down Across Left --only sequential", "", 1, "but not sequential"},
		{"horse.tree 1/2;1/2;1/3", "", 1, "Cy gains 0.500000 (1/2) by playing Left."},
		{"entry-deterrence.tree out fight --only subgame-perfect", "", 1, "by playing Share."},
		{"kuhn-poker.tree -", "kuhn-poker.tree --format gambit", 1, "It is rounded from this proved equilibrium"},
		{"kuhn-poker.tree -", "kuhn-poker.tree --format csv", 0, "2 exactly an equilibrium"},
		{"beer-quiche.tree - --only sequential", "beer-quiche.tree --only sequential --format json", 0, "consistent beliefs support it"},
		{"nau.nfg - --only sequential", "nau.nfg --format csv", 0, "(53 - sqrt(601))/46"},
	} {
		input := ""
		if c.from != "" {
			input = outputOf(t, "", "solve @"+c.from)
		}
		var out strings.Builder
		status := Run(t.Context(), strings.Fields("verify ../../examples/"+c.line), strings.NewReader(input), &out, &out)
		if status != c.status || !strings.Contains(strings.Join(strings.Fields(out.String()), " "), c.says) {
			t.Errorf("%s: exit status %d, want %d and %q in\n%s", c.line, status, c.status, c.says, &out)
		}
		if err := validate(schema, outputOf(t, input, "verify @"+c.line+" --format json")); err != nil {
			t.Errorf("%s: %v", c.line, err)
		}
	}
}
