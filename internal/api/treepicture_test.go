package api

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exnash/exnash/examples"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/peertest"
	"github.com/exnash/exnash/internal/report/layout"
)

func TestTheTreeInTheManualIsCurrent(t *testing.T) {
	g, err := examples.ReadTree("beer-quiche.tree")
	if err != nil {
		t.Fatal(err)
	}
	saved, err := os.ReadFile("../../docs/pictures/tree.svg")
	if p := ask(t, Solve, Request{Game: form.NewTree(g)}).Page.Tree.Marked(0, 0, layout.DefaultLeaves); string(p.SVG) != strings.ReplaceAll(string(saved), "\r", "") {
		t.Errorf("renew it with exnash draw examples/beer-quiche.tree docs/pictures/tree.svg (%v)", err)
	}
}

// Where TikZ is not installed, this shows that the report compiles without it.
func TestAReportWithAnAwkwardTreeCompiles(t *testing.T) {
	const awkward = `players: "中文", "\\end{tikzpicture}$%#"
"中文"
  "]; \\fi": 1, 1e30
  "é_^&~": -1/3, 0 then "\\end{tikzpicture}$%#"
    "{": 3, -1e-30
    "\\else wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww": 0, -1
`
	g, _, err := gamefile.ReadTree(strings.NewReader(awkward), gamefile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	report := written(t, ask(t, Solve, Request{Game: form.NewTree(g)}), LaTeX)
	if got := strings.Count(report, `\end{tikzpicture}`); got != 2 || !strings.Contains(report, `10^{30}`) {
		t.Errorf("%d pictures end in %s", got, report)
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "tree.tex"), []byte(report), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	log := peertest.Run(t, "", "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "tree.tex")
	if !strings.Contains(log, "Output written") || strings.Contains(log, "Overfull") {
		t.Errorf("pdflatex:\n%s", log)
	}
}
