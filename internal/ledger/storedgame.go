package ledger

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math/big"
	"strings"

	"github.com/exnash/exnash/game"
)

// A StoredGame is a game within a [Record].
type StoredGame struct {
	Title   string         `json:"title"`
	Comment string         `json:"comment"`
	Players []storedPlayer `json:"players"`
}

type storedPlayer struct {
	Name       string   `json:"name"`
	Strategies []string `json:"strategies"`
	// Payoffs lists fractions by profile number.
	Payoffs string `json:"payoffs"`
}

func storeGame(g *game.Game) *StoredGame {
	// JSON would alter other text, and so break the checksum.
	valid := func(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }
	stored := &StoredGame{Title: valid(g.Title()), Comment: valid(g.Comment())}
	for i, p := range g.Players() {
		for s, name := range p.Strategies {
			p.Strategies[s] = valid(name)
		}
		stored.Players = append(stored.Players, storedPlayer{valid(p.Name), p.Strategies, payoffText(g, i)})
	}
	return stored
}

// Load returns the game.
func (s *StoredGame) Load() (*game.Game, error) {
	var players []game.Player
	var payoffs [][]*big.Rat
	for _, p := range s.Players {
		own, err := splitFractions(p.Payoffs)
		if err != nil {
			return nil, err
		}
		players, payoffs = append(players, game.Player{Name: p.Name, Strategies: p.Strategies}), append(payoffs, own)
	}
	g, err := game.New(s.Title, players, payoffs)
	if err != nil {
		return nil, err
	}
	return g.WithComment(s.Comment), nil
}

func payoffText(g *game.Game, player int) string {
	own := make([]*big.Rat, g.NumProfiles())
	for k := range own {
		own[k] = g.Payoff(player, k)
	}
	return joinFractions(own)
}

func digest(g *game.Game) string {
	hash := sha256.New()
	for i, size := range g.Shape() {
		_, _ = fmt.Fprintln(hash, size, payoffText(g, i)) // a hash takes every write
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func joinFractions(xs []*big.Rat) string {
	words := make([]string, len(xs))
	for k, x := range xs {
		words[k] = x.RatString()
	}
	return strings.Join(words, " ")
}

func splitFractions(text string) (xs []*big.Rat, err error) {
	for word := range strings.FieldsSeq(text) {
		x, ok := new(big.Rat), strings.Trim(word, "-/0123456789") == ""
		if ok {
			_, ok = x.SetString(word)
		}
		if !ok {
			return nil, fmt.Errorf("%.20q is no fraction", word)
		}
		xs = append(xs, x)
	}
	return xs, nil
}
