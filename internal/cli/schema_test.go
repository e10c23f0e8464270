package cli

import (
	"os"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/exnash/exnash/examples"
)

// strictSchema compiles a published schema so that it also refuses keys that it
// does not describe. A key that the program gains must then be added to it.
func strictSchema(t *testing.T, name string) *jsonschema.Schema {
	t.Helper()
	text, err := os.ReadFile("../../schema/" + name)
	if err != nil {
		t.Fatal(err)
	}
	strict := strings.ReplaceAll(string(text), `"properties":`, `"additionalProperties": false, "properties":`)
	doc, err := jsonschema.UnmarshalJSON(strings.NewReader(strict))
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource(name, doc); err != nil {
		t.Fatal(err)
	}
	return compiler.MustCompile(name)
}

func validate(schema *jsonschema.Schema, text string) error {
	doc, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	if err != nil {
		return err
	}
	return schema.Validate(doc)
}

// outputOf runs a command line in which @ stands for the folder of examples.
func outputOf(t *testing.T, input, line string) string {
	t.Helper()
	var out, messages strings.Builder
	args := strings.Fields(strings.ReplaceAll(line, "@", "../../examples/"))
	if status := Run(t.Context(), args, strings.NewReader(input), &out, &messages); out.Len() == 0 {
		t.Fatalf("exnash %s: exit status %d: %s", line, status, &messages)
	}
	return out.String()
}

func TestGamesFitTheirSchema(t *testing.T) {
	schema := strictSchema(t, "game-1.schema.json")
	for _, e := range examples.List() {
		if err := validate(schema, outputOf(t, "", "convert --to json --expand @"+e.File)); err != nil {
			t.Errorf("%s: %v", e.File, err)
		}
	}
	for _, text := range []string{`{}`, `{"payoffs": [[1], 2]}`, `{"payoffs": [[null]]}`, `{"format": "exnash/1", "payoffs": [[1]]}`} {
		if validate(schema, text) == nil {
			t.Errorf("the schema accepts %s", text)
		}
	}
}

func TestAnswersFitTheirSchema(t *testing.T) {
	schema := strictSchema(t, "result-1.schema.json")
	for _, line := range []string{
		"solve @nau.nfg", "solve @nau.nfg --explain", "solve @nau.nfg --max-degree 0 --digits 0", "solve @nau.nfg --shard 1/2",
		"solve @entry.nfg", "solve @continuum.nfg", "solve @volunteers.csv --stop-after 1", "solve @ipie-6.nfg --timeout 1ns",
		"solve @volunteers.csv --only pure --up-to-symmetry", "solve @volunteers.csv --shard 1/2 --up-to-symmetry", "solve @continuum.nfg --up-to-symmetry",
		"solve @entry.nfg --up-to-symmetry", "solve @firms.csv --only pure", "galois @firms.csv", "verify @firms.csv 0.58",
		"solve @kuhn-poker.tree", "solve @horse.tree --only pure", "solve @beer-quiche.tree --only sequential", "solve @horse.tree --timeout 1ns",
		"classify @nau.nfg", "classify @nau.nfg --explain", "classify @volunteers.csv", "classify @entry.nfg",
		"galois @nau.nfg", "galois @ipie-4.nfg", "galois @entry.nfg", "galois --poly x^3-3*x+1", "galois --poly x^4-2", "galois --poly x^4-1",
		"verify @nau.nfg 0.619;0.480;0.379", "verify @nau.nfg 1/2;1/2;1/2", "verify @entry.nfg 1;1",
		"system @nau.nfg", "system @nau.nfg --all", "system @nau.nfg --support 1/1/1",
	} {
		if err := validate(schema, outputOf(t, "", line+" --format json")); err != nil {
			t.Errorf("exnash %s: %v", line, err)
		}
	}
	answer := outputOf(t, "", "solve @nau.nfg --format json")
	for old, changed := range map[string]string{`"complete"`: `"done"`, `"23"`: `23`, `"families": []`: `"families": null`} {
		if validate(schema, strings.Replace(answer, old, changed, 1)) == nil {
			t.Errorf("the schema accepts %s for %s", changed, old)
		}
	}
}
