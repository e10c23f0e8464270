// Package checkpoint stores the state of one shard of a search: in the file from which a run
// resumes, and in the result that is merged with those of the other shards. It checks that
// a record is undamaged. Whoever restores one proves its equilibria again.
package checkpoint

import (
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
	// orbitFormat adds the results of exact algebra. Its tasks are the same too, but cover only
	// the supports that lead their orbits under the game's symmetries.
	orbitFormat = "exnash-search/3"
)

// formats lists them, each able to hold what the earlier ones do.
var formats = []string{plainFormat, framedFormat, orbitFormat}

// MostShards limits the number of shards.
const MostShards = 1 << 16

// A Record is the stored state of shard Index of Count, counted from 1.
type Record struct {
	Format string `json:"format"`
	// Digest is the [Digest] of the game.
	Digest string `json:"digest"`
	// Game is present in a [Part], which must stand alone.
	Game  *storedGame `json:"game,omitempty"`
	Index int         `json:"index"`
	Count int         `json:"count"`
	// Done has a 1 for each finished task of the shard, and a 0 for each other. It is
	// [NoTasks] if the run was stopped before it knew its tasks.
	Done     string    `json:"done"`
	Supports []Support `json:"supports"`
	// Pairs holds two players' extreme equilibria.
	Pairs []Pair `json:"pairs"`
	// Checksum covers all other fields.
	Checksum string `json:"checksum"`
}

// NoTasks is [Record.Done] for a search that is not yet divided into tasks.
const NoTasks = "0"

// NewRecord returns a record of nothing. It needs [Record.Seal] once it is filled.
func NewRecord(digest string, index, count int) *Record {
	return &Record{Format: plainFormat, Digest: digest, Index: index, Count: count, Done: NoTasks, Supports: []Support{}, Pairs: []Pair{}}
}

// SkipImages notes that the record's tasks cover only one support of each orbit.
func (r *Record) SkipImages() { r.need(orbitFormat) }

// need gives the record a format that holds what the given one does.
func (r *Record) need(format string) {
	r.Format = formats[max(slices.Index(formats, r.Format), slices.Index(formats, format))]
}

// Seal sets the checksum, and returns r.
func (r *Record) Seal() *Record {
	r.Checksum = r.sum()
	return r
}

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

// parse reads a record and checks that it is undamaged.
func parse(in io.Reader) (*Record, error) {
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
	case !slices.Contains(formats, r.Format):
		return nil, fmt.Errorf("its format is %q, not one of %s", r.Format, strings.Join(formats, ", "))
	case r.Checksum != r.sum():
		return nil, errors.New("it is damaged: its checksum does not match")
	case r.Index < 1 || r.Index > r.Count || r.Count > MostShards || strings.Trim(r.Done, "01") != "":
		return nil, errors.New("it is damaged: it names no shard")
	}
	return &r, nil
}

// A Pair is two mixed strategies, each a list of fractions.
type Pair [2]string

// AddPair stores an extreme equilibrium of two players.
func (r *Record) AddPair(x, y []*big.Rat) {
	r.Pairs = append(r.Pairs, Pair{joinFractions(x), joinFractions(y)})
}

// Profile returns the two strategies.
func (p Pair) Profile() ([][]*big.Rat, error) {
	x, errX := splitFractions(p[0])
	y, errY := splitFractions(p[1])
	return [][]*big.Rat{x, y}, errors.Join(errX, errY)
}

// A Support is what package search found on one support.
type Support struct {
	Support game.Support `json:"support"`
	Kind    string       `json:"kind"`
	// Centres and Framed hold the roots without a frame, and those with one.
	Centres [][]float64  `json:"centres"`
	Framed  []storedRoot `json:"framed,omitempty"`
	// Decided is what exact algebra made of a hard support, as package degenerate stores it, or empty.
	Decided string `json:"decided,omitempty"`
}

type storedRoot struct {
	// Frame lists each player's matrix of integers.
	Frame  []string  `json:"frame"`
	Centre []float64 `json:"centre"`
}

var kindNames = [...]string{search.Pure: "pure", search.Isolated: "isolated", search.Hard: "hard", search.TooLarge: "too large"}

// AddSupport stores the findings on a support.
func (r *Record) AddSupport(support game.Support, kind search.Kind, roots []*newton.Root, decided string) {
	stored := Support{Support: support, Kind: kindNames[kind], Centres: [][]float64{}, Decided: decided}
	if decided != "" {
		r.need(orbitFormat)
	}
	for _, root := range roots {
		switch {
		case kind != search.Isolated: // which roots were met there is chance
		case root.Frame == nil:
			stored.Centres = append(stored.Centres, root.Ball.Centre)
		default:
			framed := storedRoot{Centre: root.Ball.Centre}
			for _, m := range root.Frame {
				framed.Frame = append(framed.Frame, strings.Trim(fmt.Sprint(m), "[]"))
			}
			stored.Framed = append(stored.Framed, framed)
			r.need(framedFormat)
		}
	}
	r.Supports = append(r.Supports, stored)
}

// Findings returns what is stored of the support, proved again.
func (s Support) Findings(prover *search.Search) (findings []search.Finding, err error) {
	kind := search.Kind(slices.Index(kindNames[:], s.Kind))
	if kind < 0 {
		return nil, fmt.Errorf("it has a finding of the unknown kind %q", s.Kind)
	}
	roots := slices.Clone(s.Framed)
	for _, centre := range s.Centres {
		roots = append(roots, storedRoot{Centre: centre})
	}
	if len(roots) == 0 {
		roots = []storedRoot{{}}
	}
	for _, root := range roots {
		var frame tensor.Frame
		for _, text := range root.Frame {
			weights, err := splitFractions(text)
			if err != nil {
				return nil, err
			}
			m, _ := bigint.OverCommonDenominator(weights)
			frame = append(frame, m)
		}
		f, err := prover.Recheck(kind, s.Support, frame, root.Centre)
		if err != nil {
			return nil, err
		}
		findings = append(findings, f)
	}
	return findings, nil
}
