package cli

import (
	"strings"
	"testing"

	"github.com/exnash/exnash/examples"
)

func TestTreesFitTheirSchemaAndComeBack(t *testing.T) {
	schema := strictSchema(t, "tree-1.schema.json")
	for _, e := range examples.Trees() {
		text := outputOf(t, "", "convert --to json @"+e.File)
		if err := validate(schema, text); err != nil {
			t.Errorf("%s: %v", e.File, err)
		}
		if back := outputOf(t, outputOf(t, outputOf(t, text, "convert -"), "convert - --to tree"), "convert - --to json"); back != text {
			t.Errorf("%s comes back as\n%s", e.File, back)
		}
	}
	if validate(schema, `{"players": ["A"], "sets": [], "nodes": [{"payofs": [1]}]}`) == nil {
		t.Error("the schema accepts a misspelt key")
	}
}

func TestConvertBetweenTreesAndTables(t *testing.T) {
	const driver = "players: D\nD [?]\n Exit: 0\n On: D [?]\n  Exit: 4\n  On: 1\n"
	for _, c := range []struct{ input, line, out, messages string }{
		{"", "convert @horse.tree", "EFG 2 R", ""},
		{"", "convert @horse.tree --expand", "NFG 1 R", "reduced normal form, a table of 2x2x2"},
		{"", "convert @kuhn-poker.tree --to json --expand", "exnash-game/1", "27x64"},
		{driver, "convert - --to csv", "Exit,0\nOn,1\n", "reduced normal form"},
		{"", "convert @inspection.csv --to tree", "Shirk: Boss [?1]\n    Inspect: 0, -0.5\n", ""},
	} {
		var out, messages strings.Builder
		status := Run(t.Context(), strings.Fields(strings.ReplaceAll(c.line, "@", "../../examples/")), strings.NewReader(c.input), &out, &messages)
		if status != 0 || !strings.Contains(out.String(), c.out) || !strings.Contains(messages.String(), c.messages) || c.messages == "" && messages.Len() > 0 {
			t.Errorf("exnash %s: exit status %d\n%s%s", c.line, status, &out, &messages)
		}
	}
}
