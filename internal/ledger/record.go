package ledger

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/engine/bimatrix"
	"github.com/exnash/exnash/internal/engine/newton"
	"github.com/exnash/exnash/internal/engine/search"
	"github.com/exnash/exnash/internal/tensor"
)

// The formats name the layout of a [Record] and the way in which tasks are numbered. A
// change to either needs a new name, and a reader for the old ones.
const (
	// plainFormat is that of a record without framed roots.
	plainFormat = "exnash-search/1"
	// framedFormat adds them. Its tasks are the same.
	framedFormat = "exnash-search/2"
)

// A Record is the stored state of one shard of a search.
type Record struct {
	Format string `json:"format"`
	// Digest identifies the game by its shape and payoffs.
	Digest string `json:"digest"`
	// Game is present in a shard's result, which must stand alone.
	Game  *StoredGame `json:"game,omitempty"`
	Index int         `json:"index"`
	Count int         `json:"count"`
	// Done has a 1 for each finished task of the shard, and a 0 for each other. It is
	// one 0 if the run was stopped before it knew its tasks.
	Done     string          `json:"done"`
	Supports []storedSupport `json:"supports"`
	// Pairs holds two players' extreme equilibria, as two lists of fractions.
	Pairs [][2]string `json:"pairs"`
	// Checksum covers all other fields.
	Checksum string `json:"checksum"`
}

type storedSupport struct {
	Support game.Support `json:"support"`
	Kind    string       `json:"kind"`
	// Centres and Framed hold the roots without a frame, and those with one.
	Centres [][]float64  `json:"centres"`
	Framed  []storedRoot `json:"framed,omitempty"`
}

type storedRoot struct {
	// Frame lists each player's matrix of integers.
	Frame  []string  `json:"frame"`
	Centre []float64 `json:"centre"`
}

func storeRoot(root *newton.Root) storedRoot {
	stored := storedRoot{Centre: root.Ball.Centre}
	for _, m := range root.Frame {
		stored.Frame = append(stored.Frame, strings.Trim(fmt.Sprint(m), "[]"))
	}
	return stored
}

func (s storedRoot) frame() (frame tensor.Frame, err error) {
	for _, text := range s.Frame {
		weights, err := splitFractions(text)
		if err != nil {
			return nil, err
		}
		m, _ := bigint.OverCommonDenominator(weights)
		frame = append(frame, m)
	}
	return frame, nil
}

var kindNames = [...]string{search.Pure: "pure", search.Isolated: "isolated", search.Hard: "hard", search.TooLarge: "too large"}

// ErrOtherGame is the error for a record that belongs to another game.
var ErrOtherGame = errors.New("it belongs to another game")

func (r Record) sum() string {
	r.Checksum = ""
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(r); err != nil {
		return "" // only for a centre that is not finite, which no ball has
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// Finished reports whether all of the shard's tasks are done.
func (r *Record) Finished() bool { return !strings.Contains(r.Done, "0") }

// Record returns the state of one shard, with the game if withGame is set.
func (l *Ledger) Record(shard int, withGame bool) *Record {
	r := &Record{Format: plainFormat, Digest: l.digest(), Index: shard, Count: l.shards, Supports: []storedSupport{}, Pairs: [][2]string{}}
	if withGame {
		r.Game = storeGame(l.game)
	}
	// A task is done only after its findings are in, so the tasks are read first.
	left, total := l.Left(shard)
	done := slices.Repeat([]byte{'1'}, total)
	for _, task := range left {
		done[task/l.shards] = '0'
	}
	if r.Done = string(done); l.done == nil {
		r.Done = "0"
	}
	for _, e := range l.Entries() {
		stored := storedSupport{Support: e.Support, Kind: kindNames[e.Kind], Centres: [][]float64{}}
		if e.Kind == search.Isolated { // on other supports, which roots were met is chance
			for _, root := range e.Roots {
				if root.Frame == nil {
					stored.Centres = append(stored.Centres, root.Ball.Centre)
				} else {
					stored.Framed, r.Format = append(stored.Framed, storeRoot(root)), framedFormat
				}
			}
		}
		r.Supports = append(r.Supports, stored)
	}
	for _, e := range l.pairs.Sorted() {
		r.Pairs = append(r.Pairs, [2]string{joinFractions(e[0].Probabilities), joinFractions(e[1].Probabilities)})
	}
	r.Checksum = r.sum()
	return r
}

// ParseRecord reads a record and checks that it is undamaged.
func ParseRecord(in io.Reader) (*Record, error) {
	var r Record
	decoder := json.NewDecoder(in)
	err := decoder.Decode(&r)
	if err == nil && decoder.More() {
		err = errors.New("more follows its end")
	}
	if err != nil {
		return nil, fmt.Errorf("it is damaged or no saved search: %w", err)
	}
	switch {
	case r.Format != plainFormat && r.Format != framedFormat:
		return nil, fmt.Errorf("its format is %q, not %q or %q", r.Format, plainFormat, framedFormat)
	case r.Checksum != r.sum():
		return nil, errors.New("it is damaged: its checksum does not match")
	case r.Index < 1 || r.Index > r.Count || r.Count > MostShards || strings.Trim(r.Done, "01") != "":
		return nil, errors.New("it is damaged: it names no shard")
	}
	return &r, nil
}

// MostShards limits the number of shards.
const MostShards = 1 << 16

// Absorb adds what a record of the same search holds. Each equilibrium in it is
// proved again; that its finished tasks hold no others is taken on trust. If ctx ends,
// no task is marked as finished.
func (l *Ledger) Absorb(ctx context.Context, r *Record) error {
	if r.Digest != l.digest() {
		return ErrOtherGame
	}
	if _, total := l.Left(r.Index); r.Count != l.shards || len(r.Done) != total && r.Done != "0" {
		return errors.New("it divides the search differently")
	}
	if l.duel == nil && len(r.Pairs) > 0 || l.duel != nil && len(r.Supports) > 0 {
		return errors.New("it is for another number of players")
	}
	for _, stored := range r.Supports {
		if err := cmp.Or(ctx.Err(), l.absorbSupport(stored)); err != nil {
			return err
		}
	}
	for _, stored := range r.Pairs {
		if err := ctx.Err(); err != nil {
			return err
		}
		x, errX := splitFractions(stored[0])
		y, errY := splitFractions(stored[1])
		if errX != nil || errY != nil || !l.game.IsEquilibrium([][]*big.Rat{x, y}) {
			return errors.New("it lists a profile that is no equilibrium")
		}
		l.pairs.Add(bimatrix.Pair{X: x, Y: y})
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for k, mark := range []byte(r.Done) {
		if mark == '1' {
			l.done[r.Index-1+k*l.shards] = true
		}
	}
	return nil
}

func (l *Ledger) absorbSupport(stored storedSupport) error {
	kind := search.Kind(slices.Index(kindNames[:], stored.Kind))
	if kind < 0 {
		return fmt.Errorf("it has a finding of the unknown kind %q", stored.Kind)
	}
	roots := slices.Clone(stored.Framed)
	for _, centre := range stored.Centres {
		roots = append(roots, storedRoot{Centre: centre})
	}
	if len(roots) == 0 {
		roots = []storedRoot{{}}
	}
	for _, root := range roots {
		frame, err := root.frame()
		if err != nil {
			return err
		}
		f, err := l.search.Recheck(kind, stored.Support, frame, root.Centre)
		if err != nil {
			return err
		}
		l.add(f)
	}
	return nil
}
