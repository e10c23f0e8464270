package report

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/interval"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/gametest"
)

func TestDigitsThatAreNotReadyInTimeAreLeftOut(t *testing.T) {
	r, err := exnash.Solve(t.Context(), gametest.Nau(), exnash.Options{})
	if err != nil {
		t.Fatal(err)
	}
	x := qbar.Real(r.Equilibria[0].Probabilities[0][0])
	r.Equilibria[0].Probabilities[0][0] = algebraic.Number(qbar.Lazy(func(bits uint) interval.Real {
		if bits > manyDigits {
			<-t.Context().Done() // a step that never ends
		}
		return x.Enclose(bits)
	}, nil))
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	d := NewDocument(ctx, r, manyDigits)
	for _, format := range SolveFormats {
		var out strings.Builder
		if err := format.Write(&out, d); err != nil || !strings.Contains(out.String(), "0.61923") {
			t.Errorf("%s: %v\n%s", format.Name, err, &out)
		}
	}
	if !d.Complete || d.Ending != "timeout" || !IsPartial(d.Result) || !strings.Contains(d.Coverage(), "fewer digits") || r.Ending != exnash.Finished {
		t.Errorf("the run ends with %q, and says %q", d.Ending, d.Coverage())
	}
}

func TestStreamedJSONIsThatOfTheWholeDocument(t *testing.T) {
	r, err := exnash.Solve(t.Context(), gametest.Random(1, 2, 3, 2, 2), exnash.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, count := range []int{len(r.Equilibria), 1, 0} {
		r.Equilibria = r.Equilibria[:count]
		d := NewDocument(t.Context(), r, DefaultDigits)
		var whole, streamed bytes.Buffer
		if WriteJSON(&whole, d) != nil || writeDocumentJSON(&streamed, d) != nil || whole.String() != streamed.String() {
			t.Errorf("%d equilibria give\n%swant\n%s", count, &streamed, &whole)
		}
	}
}
