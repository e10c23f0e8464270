package web

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/exnash/exnash/examples"
	"github.com/exnash/exnash/internal/solve"
)

const entryTree = "# Typed\nplayers: <b>In</b>, Firm\n<b>In</b>\n  Out: 0, 2\n  Enter: Firm\n    Fight: -1, -1\n    Share: 1, 1\n"

func (s *site) openTree(name, content string) string {
	s.t.Helper()
	var got opened
	if status, body := s.fetch("/api/read?name="+name, []byte(content)); json.Unmarshal([]byte(body), &got) != nil || got.Game.Tree == nil {
		s.t.Fatalf("%s: %d %s", name, status, body)
	}
	return *got.Game.Tree
}

func TestTreesOpenAsTextAndAreSavedInEachFormat(t *testing.T) {
	s := startSite(t, DefaultLimits())
	broken := strings.Replace(entryTree, "-1, -1", "-1", 1)
	if s.openTree("pasted", entryTree) != entryTree || s.openTree("broken.tree", broken) != broken {
		t.Error("the text form does not open as it was typed")
	}
	for format, want := range map[string]string{
		"efg": "", "json": "", "tree": "", "nfg": "NFG 1 R", "svg": "&lt;b&gt;In&lt;/b&gt;", "tex": `\textbf{$<$b$>$In`,
	} {
		var saved struct{ File file }
		_, body := s.fetch("/api/write?format="+format, encode(t, sheet{Tree: new(entryTree)}))
		if err := json.Unmarshal([]byte(body), &saved); err != nil {
			t.Fatal(err)
		}
		got := string(saved.File.Content)
		if want == "" {
			got, want = s.openTree(saved.File.Name, got), "  Enter: Firm\n    Fight: -1, -1\n"
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: %s", format, got)
		}
	}
	_, list := s.fetch("/api/examples", nil)
	for _, e := range examples.Trees() {
		if _, body := s.fetch("/api/examples/"+e.File, nil); !strings.Contains(body, `"tree":"title: `) || !strings.Contains(list, e.File) {
			t.Errorf("%s: %s", e.File, body)
		}
	}
	large := "EFG 2 R \"\" { \"A\" }\n" + strings.Repeat("p \"\" 1 1 \"\" { \"a\" } 0\n", maxTreeNodes) + "t \"\" 0\n"
	if status, body := s.fetch("/api/read", []byte(large)); status != http.StatusBadRequest || !strings.Contains(body, "5001 nodes") {
		t.Errorf("a large tree gets %d %.200s", status, body)
	}
}

func TestDrawAndSolveATree(t *testing.T) {
	s := startSite(t, DefaultLimits())
	for text, want := range map[string]string{
		entryTree: `Share\u003c/text`,
		strings.Replace(entryTree, "-1, -1", "-1", 1):               `"line":6`,
		"players: A\nA [x]\n  a: 1\n  b: A [x]\n    a: 2\n    b: 0": "imperfect recall",
		"": `"error"`,
	} {
		if _, body := s.fetch("/api/draw", encode(t, sheet{Tree: &text})); !strings.Contains(body, want) {
			t.Errorf("%q gets %s", text, body)
		}
	}
	if status, _ := s.fetch("/api/draw", []byte("{}")); status != http.StatusBadRequest {
		t.Errorf("no tree gets status %d", status)
	}
	for only, outcomes := range map[solve.Only]int{"": 2, solve.OnlyPure: 2, solve.OnlySubgamePerfect: 1, solve.OnlySequential: 1} {
		_, body := s.fetch("/api/solve", encode(t, request{Game: sheet{Tree: new(entryTree)}, Only: only}))
		last := lastEvent(t, decoder(body))
		if last.Answer == nil || strings.Count(string(last.Answer.HTML), `<figure class="tree"`) != outcomes || strings.Contains(string(last.Answer.HTML), "<b>") {
			t.Errorf("only %q: %+v", only, last)
		}
	}
}
