package web

import (
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/solve"
)

// market returns a game in which a firm that enters gets 7/2, less the number of those that do.
// One regulator gains by watching if any enter.
func market(t *testing.T, firms int) *headcount.Game {
	t.Helper()
	roles := []headcount.Role{
		{Name: "firm", Players: firms, Strategies: []string{"enter", "stay out"}},
		{Name: "regulator", Players: 1, Strategies: []string{"watch", "sleep"}},
	}
	g, err := headcount.New("Market", roles, func(role, strategy int, counts headcount.Counts) *big.Rat {
		entrants := int64(counts[0][0])
		return [][]*big.Rat{{big.NewRat(7-2*entrants, 2), new(big.Rat)}, {big.NewRat(entrants, 1), big.NewRat(1, 2)}}[role][strategy]
	})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestHeadCountsAreAnswered(t *testing.T) {
	s, g := startSite(t, DefaultLimits()), sheetOf(t, market(t, 31))
	for _, c := range []struct {
		question string
		request
		want string
	}{
		{"solve", request{Only: solve.OnlySymmetric}, "1/12"},
		{"solve", request{Only: solve.OnlyPure, UpToSymmetry: true}, "firm: 3 enter, 28 stay out; regulator: 1 watch"},
		{"solve", request{}, "Choose symmetric or pure"},
		{"galois", request{UpToSymmetry: true}, "1 symmetric equilibrium."},
		{"verify", request{Profile: "1/12; watch"}, "This is a Nash equilibrium."},
		{"verify", request{Profile: "stay out; sleep"}, "one player of the role firm gains 2.50 (5/2) by playing enter"},
	} {
		c.Game, c.Digits = g, 2
		_, body := s.fetch("/api/"+c.question, encode(t, c.request))
		if got := fileOf(lastEvent(t, decoder(body)), "text"); !strings.Contains(got, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.question, c.want, got)
		}
	}
}

func TestHeadCountsSurviveDownloadAndOpening(t *testing.T) {
	s, want := startSite(t, DefaultLimits()), sheetOf(t, market(t, 40))
	for _, format := range gamefile.HeadCountFormats() {
		var saved struct{ File file }
		var again opened
		_, body := s.fetch("/api/write?format="+string(format), encode(t, want))
		if err := decoder(body).Decode(&saved); err != nil || saved.File.Content == nil {
			t.Fatalf("%s: %s", format, body)
		}
		_, body = s.fetch("/api/read?name="+saved.File.Name, saved.File.Content)
		err := decoder(body).Decode(&again)
		if again.Game.Title = want.Title; err != nil || !cmp.Equal(encode(t, want), encode(t, again.Game)) {
			t.Errorf("%s comes back as %s", format, body)
		}
	}
	if _, body := s.fetch("/api/write?format=nfg", encode(t, want)); !strings.Contains(body, "too large for a full table") {
		t.Errorf("nfg gives %.200s", body)
	}
}

func TestBadHeadCountsGetTheCause(t *testing.T) {
	for want, spoil := range map[string]func(*sheet){
		"1 payoff cannot be read":       func(s *sheet) { s.Payoffs[0][0] = "" },
		`no payoff at the head count`:   func(s *sheet) { s.Counts[0][0] = 7 },
		"counts must hold 6 lists of 4": func(s *sheet) { s.Counts[5] = nil },
		"has no players":                func(s *sheet) { s.Players[1].Count = 0 },
		"the page holds at most":        func(s *sheet) { s.Players[0].Count = 9000 },
	} {
		s := sheetOf(t, market(t, 2))
		spoil(&s)
		if _, err := s.game(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
