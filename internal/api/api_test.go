package api

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/export"
	"github.com/exnash/exnash/internal/solve"
)

func TestEveryQuestionIsWrittenInEachOfItsFormats(t *testing.T) {
	g := gametest.Nau()
	shard, err := solve.Solve(t.Context(), g, solve.Options{Shard: solve.Shard{Index: 1, Count: 1}})
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		question Question
		request  Request
		want     string // in every format
	}{
		"solve":    {Solve, Request{Game: g}, "0.619233"},
		"merge":    {Merge, Request{Parts: []*checkpoint.Part{shard.Part}}, "0.619233"},
		"galois":   {Galois, Request{Game: g}, "1.685115"},
		"factor":   {Factor, Request{Text: "x^2 - 2"}, "1.414214"},
		"classify": {Classify, Request{Game: g}, "0.619233"},
		"explain":  {Explain, Request{Game: g}, "0.619233"},
		"verify":   {Verify, Request{Game: g, Text: "0.62; 0.48; 0.38"}, "0.619233"},
		"system":   {System, Request{Game: g, Support: g.FullSupport()}, "y*z"},
	} {
		reply := ask(t, c.question, c.request)
		for _, format := range c.question.Formats {
			if text := written(t, reply, format); !strings.Contains(text, c.want) {
				t.Errorf("%s as %s lacks %s:\n%s", name, format.Name, c.want, text)
			}
		}
	}
}

// Text, LaTeX and HTML render one layout, so each has all of its sentences.
func TestTheRenderersAgreeOnTheWording(t *testing.T) {
	for sentence, g := range map[string]*game.Game{
		"These are the maximal Nash subsets":         gametest.Random(0, 0, 2, 2),
		"This includes 8 equilibria and 18 families": gametest.Random(0, 0, 2, 2, 2),
		"Decimals that stand alone are proved too.":  gametest.Nau(),
	} {
		reply := ask(t, Solve, Request{Game: g, Options: solve.Options{MaxDegree: 1}})
		for _, format := range []Format{Text, LaTeX, HTML} {
			if text := strings.Join(strings.Fields(written(t, reply, format)), " "); !strings.Contains(text, sentence) {
				t.Errorf("%s lacks %q", format.Name, sentence)
			}
		}
	}
}

func TestVerifyReadsTheWitnessOfClassify(t *testing.T) {
	g := gametest.Random(1, 5, 2, 2, 2)
	reply := ask(t, Verify, Request{Game: g, Text: written(t, ask(t, Classify, Request{Game: g}), JSON)})
	if text := written(t, reply, Text); reply.Status != document.Answered || !strings.Contains(text, "Profile, witness") {
		t.Errorf("status %d:\n%s", reply.Status, text)
	}
}

func TestStreamedJSONIsThatOfTheWholeDocument(t *testing.T) {
	a, err := solve.Solve(t.Context(), gametest.Random(1, 2, 3, 2, 2), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, count := range []int{len(a.Equilibria), 1, 0} {
		a.Equilibria = a.Equilibria[:count]
		d := document.NewSolution(t.Context(), a, document.Precision{Digits: 6})
		var whole, streamed strings.Builder
		if export.JSON(&whole, d) != nil || export.SolutionJSON(&streamed, d) != nil || whole.String() != streamed.String() {
			t.Errorf("%d equilibria give\n%swant\n%s", count, &streamed, &whole)
		}
	}
}

func TestDigitsThatAreNotReadyInTimeAreLeftOut(t *testing.T) {
	const digits = 1000
	a, err := solve.Solve(t.Context(), gametest.Nau(), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	x := a.Equilibria[0].Probabilities[0][0]
	a.Equilibria[0].Probabilities[0][0] = qbar.Lazy(func(bits uint) interval.Real {
		if bits > digits {
			<-t.Context().Done() // a step that never ends
		}
		return x.Enclose(bits)
	}, nil)
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	d := document.NewSolution(ctx, a, document.Precision{Digits: digits})
	reply := solutions.reply(d)
	for _, format := range Solve.Formats {
		if text := written(t, reply, format); !strings.Contains(text, "0.61923") {
			t.Errorf("%s:\n%s", format.Name, text)
		}
	}
	if !d.Complete || d.Ending.Ending != solve.TimedOut || reply.Status != document.Partial || !strings.Contains(reply.Page.Shortfall, "fewer digits") || a.Ending != solve.Finished {
		t.Errorf("the run ends with %d, and says %q", d.Ending, reply.Page.Shortfall)
	}
}

func TestAPanicInOneNumberCostsOnlyItsSupport(t *testing.T) {
	a, err := solve.Solve(t.Context(), gametest.Nau(), solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	x := a.Equilibria[0].Payoffs[0]
	a.Equilibria[0].Payoffs[0] = qbar.Lazy(func(bits uint) interval.Real {
		if bits > 200 {
			panic("unreachable")
		}
		return x.Enclose(bits)
	}, nil)
	reply := solutions.reply(document.NewSolution(t.Context(), a, document.Precision{Digits: 100}))
	if text := written(t, reply, Text); reply.Status != document.Partial || !strings.Contains(text, "unreachable") || !strings.Contains(text, "0.843328") {
		t.Errorf("status %d:\n%s", reply.Status, text)
	}
}

// FuzzReadShard checks that what is accepted can be merged or is refused there, without a panic.
func FuzzReadShard(f *testing.F) {
	reply, err := Solve.Ask(f.Context(), Request{Game: gametest.Nau(), Options: solve.Options{Shard: solve.Shard{Index: 1, Count: 1}}})
	var shard bytes.Buffer
	if err != nil || reply.Write(&shard, JSON) != nil {
		f.Fatal(err)
	}
	if _, err := document.ReadShard(bytes.NewReader(shard.Bytes())); err != nil {
		f.Fatal(err)
	}
	f.Add(shard.Bytes())
	f.Add([]byte(`{"format":"exnash/1","settings":{},"shard":{}}`))
	f.Add([]byte(`null`))
	f.Fuzz(func(t *testing.T, text []byte) {
		data, err := document.ReadShard(bytes.NewReader(text))
		if err != nil {
			return
		}
		if data.Settings == nil || data.Shard == nil {
			t.Fatalf("accepted %q", text)
		}
		_, _ = solve.Merge(t.Context(), []*checkpoint.Part{data.Shard}, solve.Options{})
	})
}
