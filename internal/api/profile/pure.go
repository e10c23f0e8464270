package profile

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/form"
)

// between are the characters that may stand around the names in a pure profile.
const between = " \t\r\n,;|/()[]\"'"

// A nameMatcher finds the ways in which a text is one strategy's name for each
// player. Names may hold any character, so the text cannot be split first.
type nameMatcher struct {
	players []game.Player
	same    func(a, b string) bool
	text    string
	tried   map[[2]int][][]int // by player and position in the text
}

// from returns up to two lists of strategies, for the players from one on, that the
// text from a position on spells.
func (m nameMatcher) from(player, at int) (found [][]int) {
	if player == len(m.players) {
		if strings.Trim(m.text[at:], between) == "" {
			return [][]int{nil}
		}
		return nil
	}
	if found, ok := m.tried[[2]int{player, at}]; ok {
		return found
	}
	add := func(profile []int) {
		if len(found) < 2 && !slices.ContainsFunc(found, func(other []int) bool { return slices.Equal(other, profile) }) {
			found = append(found, profile)
		}
	}
	for _, start := range m.starts(player, at) {
		for s, name := range m.players[player].Strategies {
			if end := start + len(name); m.has(name, start) && (end == len(m.text) || strings.Contains(between, m.text[end:end+1])) {
				for _, rest := range m.from(player+1, end) {
					add(append([]int{s}, rest...))
				}
			}
		}
	}
	m.tried[[2]int{player, at}] = found
	return found
}

func (m nameMatcher) has(name string, at int) bool {
	return name != "" && at+len(name) <= len(m.text) && m.same(m.text[at:at+len(name)], name)
}

// starts returns where a player's strategy may start: after a few separators, and
// maybe after the player's own name with = or a colon.
func (m nameMatcher) starts(player, at int) (starts []int) {
	const mostSeparators = 16
	name := m.players[player].Name
	for start := at; start < min(len(m.text), at+mostSeparators); start++ {
		starts = append(starts, start)
		if m.has(name, start) {
			if rest := strings.TrimLeft(m.text[start+len(name):], " "); strings.HasPrefix(rest, "=") || strings.HasPrefix(rest, ":") {
				starts = append(starts, len(m.text)-len(strings.TrimLeft(rest[1:], " ")))
			}
		}
		if !strings.Contains(between, m.text[start:start+1]) {
			break
		}
	}
	return starts
}

// readPure returns the strategies that a text names, one for each player, or nil.
// Case counts only where it has to.
func readPure(g form.Game, text string) ([]int, error) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		switch found := (nameMatcher{g.Players(), same, text, map[[2]int][][]int{}}).from(0, 0); len(found) {
		case 1:
			return found[0], nil
		case 2:
			return nil, errors.New("these names fit more than one profile; give probabilities instead")
		}
	}
	return nil, nil
}

// pureProfile returns the profile in which each player plays one strategy.
func pureProfile(g form.Game, strategies []int) Profile {
	var p Profile
	for i, s := range strategies {
		own := make([]algebraic.Number, g.NumStrategies(i))
		own[s] = algebraic.FromRat(big.NewRat(1, 1))
		p.Numbers = append(p.Numbers, own)
	}
	return p
}

// readPureOrList reads names or probabilities. A text that can be both, because
// the names are numbers, is probabilities unless one of them is impossible.
func readPureOrList(ctx context.Context, g form.Game, text string) (Profile, error) {
	strategies, ambiguous := readPure(g, text)
	p, err := readList(ctx, g, text)
	var words, tooLarge bool
	for i, s := range strategies {
		x, notNumber := algebraic.Parse(g.StrategyName(i, s))
		value, rational := x.Rat()
		words = words || notNumber != nil
		tooLarge = tooLarge || rational && (value.Sign() < 0 || value.Cmp(big.NewRat(1, 1)) > 0)
	}
	switch {
	case ambiguous != nil && err != nil:
		return Profile{}, ambiguous
	case words || tooLarge && !strings.Contains(text, "/"):
		return pureProfile(g, strategies), nil
	}
	return p, err
}
