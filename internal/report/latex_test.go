package report

import (
	"bytes"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/peertest"
)

func TestLaTeXKeepsTextAsText(t *testing.T) {
	for text, want := range map[string]string{
		`50% & #1`: `50\% \& \#1`,
		`\end{x}`:  `\texttt{\symbol{92}}end$\{$x$\}$`,
		`[a]* --`:  `{[}a{]}{*} -{}-`,
		"Zoë, α 中": `Zo\"{e}, $\alpha$ {[}U+4E2D{]}`,
		"a\nb":     `a\texttt{\symbol{92}}nb`,
	} {
		if got := latexText(text); got != want {
			t.Errorf("latexText(%q) = %s, want %s", text, got, want)
		}
	}
}

// awkwardlyLabelled returns g with labels that hold all that is special to LaTeX.
func awkwardlyLabelled(t *testing.T, g *game.Game) *game.Game {
	t.Helper()
	players, payoffs := g.Players(), make([][]*big.Rat, g.NumPlayers())
	players[0] = game.Player{Name: `[1ex]\undefined}`, Strategies: []string{"*$^^5c_&#%~", "\"<|>`\t"}}
	players[1].Name = "çőąß€中😀\u00a0" + strings.ReplaceAll(latexSymbols, " ", "")
	for i := range payoffs {
		for k := range g.NumProfiles() {
			payoffs[i] = append(payoffs[i], g.Payoff(i, k))
		}
	}
	labelled, err := game.New(`\end{document}`+strings.Repeat("x", 3000), players, payoffs)
	if err != nil {
		t.Fatal(err)
	}
	return labelled
}

// latexBodies returns the bodies of documents of every kind, joined.
func latexBodies(t *testing.T) string {
	t.Helper()
	var all strings.Builder
	add := func(write func(io.Writer) error) {
		var b bytes.Buffer
		if err := write(&b); err != nil {
			t.Fatal(err)
		}
		all.WriteString(strings.TrimSuffix(strings.TrimPrefix(b.String(), latexPreamble), "\\end{document}\n"))
	}
	segment := gametest.Table([]int{2, 2}, 0, 2, 1, 1, 0, 2, -1, -1)
	for k, g := range []*game.Game{gametest.Nau(), segment, gametest.Random(3, 1, 2, 2, 2), gametest.Random(1, 2, 2, 2, 2, 2)} {
		if k < 2 {
			g = awkwardlyLabelled(t, g)
		}
		r, err := exnash.Galois(t.Context(), g, exnash.Options{})
		if err != nil {
			t.Fatal(err)
		}
		d := NewGaloisDocument(t.Context(), r, []int{6, 500}[k%2])
		add(func(w io.Writer) error { return WriteLaTeX(w, d.Document) })
		add(func(w io.Writer) error { return WriteGaloisLaTeX(w, d) })
	}
	coefficients, _ := exnash.ParsePolynomial("(x^3 - 7x + 2)(x^4 - 2)^2(x^20 - x - 1)(x^3 + 7^90x + 1)")
	factors, err := exnash.GaloisOfPolynomial(t.Context(), coefficients)
	if err != nil {
		t.Fatal(err)
	}
	d, err := NewPolynomialDocument(t.Context(), coefficients, factors, 6)
	if err != nil {
		t.Fatal(err)
	}
	add(func(w io.Writer) error { return WritePolynomialLaTeX(w, d) })
	return all.String()
}

func TestLaTeXCompiles(t *testing.T) {
	body := latexBodies(t)
	for _, want := range []string{`\frac{53 - \sqrt{601}}{46}`, "Component 1", "Family 1", `\arccos`, "(-1)^{1/3}", "no formula in radicals"} {
		if !strings.Contains(body, want) {
			t.Errorf("no document holds %s", want)
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(latexPreamble+body+`\end{document}`), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	log := peertest.Run(t, "", "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "all.tex")
	if !strings.Contains(log, "Output written") || strings.Contains(log, "Overfull") {
		t.Errorf("pdflatex:\n%s", log)
	}
}
