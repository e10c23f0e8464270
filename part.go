package exnash

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/work"
	"github.com/exnash/exnash/internal/ledger"
)

// A Part is what one shard of a search found, together with its game. It can be
// stored as JSON, and a damaged one is refused when it is read.
type Part struct {
	record *ledger.Record
	game   *game.Game
}

// Shard says which part it is.
func (p *Part) Shard() Shard { return Shard{p.record.Index, p.record.Count} }

// Finished reports whether the shard was searched to its end.
func (p *Part) Finished() bool { return p.record.Finished() }

// Game returns the game that was searched.
func (p *Part) Game() *game.Game { return p.game }

// MarshalJSON implements [json.Marshaler].
func (p *Part) MarshalJSON() ([]byte, error) { return json.Marshal(p.record) }

// UnmarshalJSON implements [json.Unmarshaler].
func (p *Part) UnmarshalJSON(data []byte) error {
	record, err := ledger.ParseRecord(data)
	if err != nil {
		return err
	}
	if record.Game == nil {
		return errors.New("it holds no game, as a checkpoint does not")
	}
	g, err := record.Game.Load()
	if err != nil {
		return fmt.Errorf("its game is damaged: %w", err)
	}
	p.record, p.game = record, g
	return nil
}

// Merge joins the parts of a search. Given every shard, it returns exactly what
// one call of [Solve] would. Otherwise the result is not complete and names the
// missing shards. Parts may come in any order and more than once, but must be
// of one game and one number of shards.
//
// Of the options, Merge uses MaxDegree, Workers and Progress.
func Merge(ctx context.Context, parts []*Part, opts Options) (*Result, error) {
	if len(parts) == 0 {
		return nil, errors.New("there are no shards to merge")
	}
	for k, p := range parts {
		if p == nil || p.record == nil {
			return nil, fmt.Errorf("part %d is empty", k+1)
		}
	}
	ctx = work.WithWorkers(ctx, opts.workers())
	g, count := parts[0].game, parts[0].record.Count
	l := ledger.New(context.WithoutCancel(ctx), g, count)
	given := make([]bool, count+1)
	for _, p := range parts {
		if err := l.Absorb(p.record); err != nil {
			return nil, fmt.Errorf("shard %d/%d cannot join shard %d/%d: %w", p.record.Index, p.record.Count, parts[0].record.Index, count, err)
		}
		given[p.record.Index] = true
	}
	result := &Result{Game: g}
	done, all := 0, 0
	for shard := 1; shard <= count; shard++ {
		left, total := l.Left(shard)
		if done, all = done+total-len(left), all+total; len(left) > 0 || !given[shard] {
			result.Ending, result.MissingShards = ShardsMissing, append(result.MissingShards, shard)
		}
	}
	result.Searched = share(done, all)
	return newSolver(g, Options{MaxDegree: opts.MaxDegree, Workers: opts.Workers, Progress: opts.Progress}, l).describe(ctx, result)
}
