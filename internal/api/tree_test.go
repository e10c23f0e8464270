package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/export"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// awkwardSignal is a signalling game whose labels are markup, and in which one player never moves.
func awkwardSignal(t *testing.T) *form.Tree {
	t.Helper()
	sender := func(low int64) tree.Node {
		answer := tree.Decide(`"beliefs": [`, tree.On(`=1+\x_`, tree.Leaf(0, 0, low)), tree.On("<script>", tree.Leaf(0, 0, 1-low)), tree.On("$", tree.Leaf(0, 2, -1)))
		return tree.Decide("%&", tree.On("#", tree.Leaf(0, 1, 0)), tree.On("{", answer.In(`"information_sets": [`)))
	}
	half := big.NewRat(1, 2)
	g, err := tree.New("", []string{"idle", "%&", `"beliefs": [`}, tree.Lottery(tree.WithOdds("^<b>", half, sender(1)), tree.WithOdds("~\x1b", half, sender(0))))
	if err != nil {
		t.Fatal(err)
	}
	return form.NewTree(g)
}

func TestStreamedJSONOfATreeIsThatOfTheWholeDocument(t *testing.T) {
	irrational, err := tree.FromTable(gametest.Nau())
	if err != nil {
		t.Fatal(err)
	}
	for _, g := range []*form.Tree{awkwardSignal(t), form.NewTree(irrational)} {
		for _, only := range []solve.Only{solve.OnlyPure, solve.OnlySequential} {
			a, err := solve.Solve(t.Context(), g, solve.Options{Only: only})
			if err != nil {
				t.Fatal(err)
			}
			d := document.NewSolution(t.Context(), a, document.Precision{Digits: 3})
			var streamed, whole bytes.Buffer
			var got, want map[string]any
			err = errors.Join(export.SolutionJSON(&streamed, d), export.JSON(&whole, d), json.Unmarshal(streamed.Bytes(), &got), json.Unmarshal(whole.Bytes(), &want))
			if err != nil || !reflect.DeepEqual(got, want) || strings.Contains(streamed.String(), "null") {
				t.Errorf("%s gives %v and\n%s\nwant\n%s", only, err, &streamed, &whole)
			}
		}
	}
}

func TestTheLabelsOfATreeStayText(t *testing.T) {
	reply := ask(t, Solve, Request{Game: awkwardSignal(t), Options: solve.Options{Only: solve.OnlySequential}})
	for format, raw := range map[Format]string{Text: "\x1b", HTML: "<script>", CSV: ",=1"} {
		if text := written(t, reply, format); strings.Contains(text, raw) || !strings.Contains(text, "script") {
			t.Errorf("%s:\n%s", format.Name, text)
		}
	}
}

func TestAnUndecidedTreeNamesThePlay(t *testing.T) {
	a := &solve.Answer{Game: awkwardSignal(t), Only: solve.OnlySequential}
	a.LeaveOpen([][]int{nil, {0, 2, 3}, {0, 1, 2}}, "too hard")
	a.LeaveOpen(nil, "too large")
	text := written(t, solutions.reply(document.NewSolution(t.Context(), a, document.Precision{})), Text)
	for _, want := range []string{"\n  %& after ^<b> {#}\n    too hard\n  Any actions\n", "No sequential equilibrium found. Not complete"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in\n%s", want, text)
		}
	}
}
