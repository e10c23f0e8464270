package degenerate

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/solution"
)

func TestAStoredOutcomeIsRestored(t *testing.T) {
	mixed := []int{0, 1}
	for _, c := range []struct {
		game    *game.Game
		support game.Support
	}{
		{withGains("x1*x2 - x2", "0", "0"), game.Support{mixed, mixed, mixed}},
		{withGains("x1 - x2", "x0 - x2", "2*x0*x1 - 1"), game.Support{mixed, mixed, mixed}},
		{withGains("0", "4*x2 - 1", "x0*x1 - x0 - 2*x1 + 1"), game.Support{mixed, mixed, mixed}},
		{withGains("0", "0", "x0 - x1", "2*x0*x1 - 1"), game.Support{mixed, mixed, mixed, {0}}},
		{withGains("x1 - x2", "x0 - x2", "2*x0*x1 - 1", "0"), game.Support{mixed, mixed, mixed, mixed}},
	} {
		want, err := Decide(t.Context(), c.game, c.support)
		text := Store(want, err)
		got, err := Restore(t.Context(), c.game, c.support, CheapDegree, text)
		if err != nil || describe(got) != describe(want) || Store(got, nil) != text {
			t.Fatalf("%s: got %+v, %v", describe(want), got, err)
		}
		for k, f := range got.Families {
			drawn, _ := f.Draw(t.Context(), 1)
			again, _ := want.Families[k].Draw(t.Context(), 1)
			if describe(&Outcome{Points: []*solution.Point{drawn}}) != describe(&Outcome{Points: []*solution.Point{again}}) || (f.Closed == nil) != (want.Families[k].Closed == nil) {
				t.Errorf("%s: the restored family behaves differently", describe(want))
			}
		}
	}
}

func TestRestoreRefusesWhatItCannotUse(t *testing.T) {
	g := withGains("2*x1 - 1", "3*x2 - 1", "4*x0 - 1")
	text := Store(Decide(t.Context(), g, g.FullSupport()))
	for _, changed := range []string{
		strings.Replace(text, "1/3", "2/3", 1), strings.Replace(text, `,"1/3"`, "", 1),
		strings.Replace(text, `"Version":`, `"Version":9`, 1), text[:20], fmt.Sprintf(`{"Version":%d,"Pieces":[null]}`, storeVersion),
	} {
		if _, err := Restore(t.Context(), g, g.FullSupport(), 0, changed); !errors.Is(err, ErrNotStored) {
			t.Errorf("%s gives %v", changed, err)
		}
	}
	_, err := Restore(t.Context(), g, g.FullSupport(), 0, Store(nil, &UndecidedError{"too hard"}))
	if undecided, ok := errors.AsType[*UndecidedError](err); !ok || undecided.Reason != "too hard" {
		t.Errorf("an undecided support gives %v", err)
	}
}
