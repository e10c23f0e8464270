package exnash

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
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
	record, err := ledger.ParseRecord(bytes.NewReader(data))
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
// Of the options, Merge uses MaxDegree, Workers, MaxMemory and Progress.
func Merge(ctx context.Context, parts []*Part, opts Options) (*Result, error) {
	if len(parts) == 0 {
		return nil, errors.New("there are no shards to merge")
	}
	for k, p := range parts {
		if p == nil || p.record == nil {
			return nil, fmt.Errorf("part %d is empty", k+1)
		}
	}
	opts = Options{MaxDegree: opts.MaxDegree, Workers: opts.Workers, MaxMemory: opts.MaxMemory, Progress: opts.Progress}
	ctx, release := opts.limit(ctx)
	defer release()
	g := parts[0].game
	s := newSolver(g, opts, ledger.New(g, parts[0].record.Count))
	defer s.close()
	result := &Result{Game: g}
	if err := s.join(ctx, parts, result); endedBy(ctx, err) {
		result.Ending = EndingOf(ctx)
	} else if err != nil {
		return nil, err
	}
	return s.describe(ctx, result)
}

// join fills the ledger from the parts, and says in r what is missing.
func (s *solver) join(ctx context.Context, parts []*Part, r *Result) error {
	if err := s.ledger.Prepare(ctx); err != nil {
		return err
	}
	first := parts[0].Shard()
	given := make([]bool, first.Count+1)
	for _, p := range parts {
		if err := parallel.AwaitDone(ctx, func() error { return s.ledger.Absorb(ctx, p.record) }); err != nil {
			return fmt.Errorf("shard %d/%d cannot join shard %d/%d: %w", p.record.Index, p.record.Count, first.Index, first.Count, err)
		}
		given[p.record.Index] = true
	}
	done, all := 0, 0
	for shard := 1; shard <= first.Count; shard++ {
		left, total := s.ledger.Left(shard)
		if done, all = done+total-len(left), all+total; len(left) > 0 || !given[shard] {
			r.Ending, r.MissingShards = ShardsMissing, append(r.MissingShards, shard)
		}
	}
	r.Searched = share(done, all)
	return nil
}
