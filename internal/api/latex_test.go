package api

import (
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/peertest"
	"github.com/exnash/exnash/internal/solve"
)

// awkwardlyLabelled returns g with labels that hold all that is special to LaTeX.
func awkwardlyLabelled(t *testing.T, g *game.Game) *game.Game {
	t.Helper()
	players, payoffs := g.Players(), make([][]*big.Rat, g.NumPlayers())
	players[0] = game.Player{Name: `[1ex]\undefined}`, Strategies: []string{"*$^^5c_&#%~", "\"<|>`\t"}}
	players[1].Name = "çőąß€中😀\u00a0"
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

func TestLaTeXCompiles(t *testing.T) {
	replies := []*Reply{
		ask(t, Factor, Request{Text: "(x^3 - 7x + 2)(x^4 - 2)^2(x^20 - x - 1)(x^3 + 7^90x + 1)"}),
		ask(t, Explain, Request{Game: awkwardlyLabelled(t, gametest.Nau())}),
	}
	chicken := awkwardlyLabelled(t, gametest.Table([]int{2, 2}, 0, 0, 1, -1, -1, 1, -1, -1))
	for _, only := range []solve.Only{"", solve.OnlyPure, solve.OnlySymmetric} {
		replies = append(replies, ask(t, Solve, Request{Game: chicken, Options: solve.Options{Only: only, UpToSymmetry: true}}))
	}
	segment := gametest.Table([]int{2, 2}, 0, 2, 1, 1, 0, 2, -1, -1)
	for k, g := range []*game.Game{gametest.Nau(), segment, gametest.Random(3, 1, 2, 2, 2), gametest.Random(1, 2, 2, 2, 2, 2)} {
		if k < 2 {
			g = awkwardlyLabelled(t, g)
		}
		request := Request{Game: g, Digits: []int{6, 500}[k%2]}
		replies = append(replies, ask(t, Solve, request), ask(t, Galois, request))
	}
	const begin, end = `\begin{document}`, "\\end{document}\n"
	var preamble, body string
	for _, reply := range replies {
		before, after, _ := strings.Cut(written(t, reply, LaTeX), begin)
		preamble, body = before+begin, body+strings.TrimSuffix(after, end)
	}
	for _, want := range []string{`\frac{53 - \sqrt{601}}{46}`, "Component 1", "Copies", "Symmetries", "Family 1", `\arccos`, "(-1)^{1/3}", "no formula in radicals"} {
		if !strings.Contains(body, want) {
			t.Errorf("no document holds %s", want)
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "all.tex"), []byte(preamble+body+end), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	log := peertest.Run(t, "", "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "all.tex")
	if !strings.Contains(log, "Output written") || strings.Contains(log, "Overfull") {
		t.Errorf("pdflatex:\n%s", log)
	}
}
