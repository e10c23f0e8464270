package report

import (
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

func TestTextEndsWithWhatIsProved(t *testing.T) {
	undecided := []exnash.Undecided{{Support: game.Support{{0}, {0, 1}, {1}}, Reason: "too hard"}}
	for _, c := range []struct {
		result  exnash.Result
		partial bool
		want    string
	}{
		{exnash.Result{Complete: true}, false, "Proved complete."},
		{exnash.Result{Complete: true, Ending: exnash.TimedOut}, true, "Proved complete, but"},
		{exnash.Result{Undecided: undecided}, true, "too hard No equilibrium found. Not complete: 1 support is undecided."},
		{exnash.Result{Ending: exnash.EnoughFound}, false, "Not complete: the search stopped early"},
		{exnash.Result{Ending: exnash.Interrupted, Searched: 0.999}, true, "interrupted with 99% of the search done"},
		{exnash.Result{Ending: exnash.ShardsMissing, MissingShards: []int{2, 3, 4}}, true, "no finished result for shards 2-4"},
	} {
		c.result.Game = gametest.Nau()
		doc := NewDocument(t.Context(), &c.result, DefaultDigits)
		var text strings.Builder
		if err := WriteText(&text, doc); err != nil {
			t.Fatal(err)
		}
		got := strings.Join(strings.Fields(text.String()), " ")
		if !strings.Contains(got, c.want) || strings.Contains(got, "Proved complete") != c.result.Complete {
			t.Errorf("got %q, want %q in it", got, c.want)
		}
		if IsPartial(&c.result) != c.partial {
			t.Errorf("%q: partial should be %v", c.want, c.partial)
		}
	}
}
