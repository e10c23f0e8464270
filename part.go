package exnash

import (
	"context"
	"fmt"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/solve"
)

// A Part is what one shard of a search found, together with its game. It can be
// stored as JSON, and a damaged one is refused when it is read.
type Part struct {
	stored checkpoint.Part
}

// Shard says which part it is.
func (p *Part) Shard() Shard { return Shard{p.stored.Index, p.stored.Count} }

// Finished reports whether the shard was searched to its end.
func (p *Part) Finished() bool { return p.stored.Finished() }

// Game returns the game that was searched.
func (p *Part) Game() *game.Game { return p.stored.Game }

// MarshalJSON implements [json.Marshaler].
func (p *Part) MarshalJSON() ([]byte, error) { return p.stored.MarshalJSON() }

// UnmarshalJSON implements [json.Unmarshaler].
func (p *Part) UnmarshalJSON(data []byte) error { return p.stored.UnmarshalJSON(data) }

// Merge joins the parts of a search. Given every shard, it returns exactly what
// one call of [Solve] would. Otherwise the result is not complete and names the
// missing shards. Parts may come in any order and more than once, but must be
// of one game and one number of shards.
//
// Of the options, Merge uses UpToSymmetry, MaxDegree, Workers, MaxMemory and Progress.
func Merge(ctx context.Context, parts []*Part, opts Options) (*Result, error) {
	if k := slices.IndexFunc(parts, func(p *Part) bool { return p == nil || p.stored.Record == nil }); k >= 0 {
		return nil, fmt.Errorf("part %d is empty", k+1)
	}
	return newResult(solve.Merge(ctx, convert(parts, func(p *Part) *checkpoint.Part { return &p.stored }), opts.internal()))
}
