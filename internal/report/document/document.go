// Package document writes out what has been proved. A document is all that any writer reads,
// and its tags define the JSON format.
//
// It is built once, under a context, because rounding an algebraic number correctly can take
// time. It then holds every such number as text, so writing cannot fail except in the writer,
// and all formats agree. Short fractions, of which an answer can have millions, become text
// as they are read. Formulas stay expression trees.
package document

import (
	"encoding/json"
	"iter"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

const (
	// FormatVersion names the JSON format.
	FormatVersion = "exnash/1"
	// DefaultDigits is the usual number of digits after the decimal point.
	DefaultDigits = 6
	// MaxDigits is the most digits that a user may ask for.
	MaxDigits = 1_000_000
)

// A Status says how far a document answers its question.
type Status int

const (
	// Answered is a full answer. Reaching StopAfter or the end of a shard is one.
	Answered Status = iota
	// Rejected says that a profile to be verified is no equilibrium.
	Rejected
	// Partial is less than was asked.
	Partial
)

// A Header begins each document about a game.
type Header struct {
	Format string `json:"format"`
	Names  Names  `json:"game"`

	// Game names the rows of a profile. One of Table, HeadCounts and Tree holds its payoffs.
	Game       form.Game       `json:"-"`
	Table      *game.Game      `json:"-"`
	HeadCounts *headcount.Game `json:"-"`
	Tree       *form.Tree      `json:"-"`
	// TreeNames names the parts of the Tree.
	TreeNames *label.TreeNames `json:"-"`
}

// ByRole reports whether a profile has a row for each role, and not for each player.
func (h Header) ByRole() bool { return h.Game == form.Game(h.HeadCounts) }

// Names are what the positions in a document stand for.
type Names struct {
	Title   string   `json:"title"`
	Players []Player `json:"players"`
}

// A Player names one row of a profile.
type Player struct {
	Name       string   `json:"name"`
	Strategies []string `json:"strategies"`
	// Count is the number of players if the row is a role's, and else 0.
	Count int `json:"count,omitempty"`
	// Sets is zero unless the game is a tree. Their actions are then the Strategies.
	Sets List[InformationSet] `json:"information_sets,omitzero"`
}

// NewHeader returns the header for a game.
func NewHeader(g form.Game) Header {
	players := solution.Map(g.Players(), func(p game.Player) Player { return Player{Name: p.Name, Strategies: p.Strategies} })
	h := Header{Format: FormatVersion, Names: Names{g.Title(), players}, Game: g}
	switch g := g.(type) {
	case *game.Game:
		h.Table = g
	case *form.Tree:
		h.Tree, h.TreeNames = g, label.NewTreeNames(g)
		for i := range players {
			players[i].Sets = informationSets(g, h.TreeNames, i)
		}
	case *form.Individuals:
		h.HeadCounts = g.HeadCounts()
	case *headcount.Game:
		h.HeadCounts = g
		for r, role := range g.Roles() {
			players[r].Count = role.Players
		}
	}
	return h
}

// An Ending is a [solve.Ending] with its name in JSON.
type Ending struct{ solve.Ending }

var endingNames = [...]string{
	solve.Finished:      "finished",
	solve.EnoughFound:   "stop-after",
	solve.ShardFinished: "shard",
	solve.ShardsMissing: "shards-missing",
	solve.TimedOut:      "timeout",
	solve.Interrupted:   "interrupted",
	solve.OutOfMemory:   "memory",
}

// MarshalText implements [encoding.TextMarshaler].
func (e Ending) MarshalText() ([]byte, error) { return []byte(endingNames[e.Ending]), nil }

// A Verdict is true, false or null in JSON.
type Verdict struct{ solution.Verdict }

// MarshalJSON implements [json.Marshaler].
func (v Verdict) MarshalJSON() ([]byte, error) {
	return []byte([...]string{solution.Unknown: "null", solution.Proved: "true", solution.Refuted: "false"}[v.Verdict]), nil
}

// A List makes its items when they are asked for, so that a large answer is never
// in memory as text. The zero value is empty.
type List[T any] struct {
	count int
	item  func(k int) T
}

// Len returns the number of items.
func (l List[T]) Len() int { return l.count }

// At returns the item at a position.
func (l List[T]) At(k int) T { return l.item(k) }

// All yields the items in order.
func (l List[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for k := 0; k < l.count && yield(l.item(k)); k++ {
		}
	}
}

// MarshalJSON implements [json.Marshaler]. Writing the items one by one needs less memory.
func (l List[T]) MarshalJSON() ([]byte, error) {
	return json.Marshal(slices.AppendSeq([]T{}, l.All()))
}
