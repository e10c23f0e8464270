package checkpoint

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/exnash/exnash/game"
)

// A Part is the record of a shard together with its game. A damaged one is refused when it
// is read.
type Part struct {
	*Record
	Game *game.Game
}

// NewPart adds the game to its record.
func NewPart(r *Record, g *game.Game) *Part {
	r.Game = storeGame(g)
	return &Part{r.Seal(), g}
}

// MarshalJSON implements [json.Marshaler].
func (p *Part) MarshalJSON() ([]byte, error) { return json.Marshal(p.Record) }

// UnmarshalJSON implements [json.Unmarshaler].
func (p *Part) UnmarshalJSON(data []byte) error {
	record, err := parse(bytes.NewReader(data))
	if err != nil {
		return err
	}
	if record.Game == nil {
		return errors.New("it holds no game, as a checkpoint does not")
	}
	g, err := record.Game.load()
	if err != nil {
		return fmt.Errorf("its game is damaged: %w", err)
	}
	*p = Part{record, g}
	return nil
}

type storedGame struct {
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

func storeGame(g *game.Game) *storedGame {
	// JSON would alter other text, and so break the checksum.
	valid := func(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }
	stored := &storedGame{Title: valid(g.Title()), Comment: valid(g.Comment())}
	for i, p := range g.Players() {
		for s, name := range p.Strategies {
			p.Strategies[s] = valid(name)
		}
		stored.Players = append(stored.Players, storedPlayer{valid(p.Name), p.Strategies, payoffText(g, i)})
	}
	return stored
}

func (s *storedGame) load() (*game.Game, error) {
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

// Digest identifies a game by its shape and payoffs.
func Digest(g *game.Game) string {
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
