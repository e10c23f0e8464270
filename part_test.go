package exnash_test

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
)

// storedShards solves each shard and passes its part through JSON.
func storedShards(t *testing.T, g *game.Game, count int) (parts []*exnash.Part) {
	t.Helper()
	for k := range count {
		r := mustSolve(t, g, exnash.Options{Shard: exnash.Shard{Index: k + 1, Count: count}, MaxDegree: exnash.NoPolynomials})
		if r.Complete || r.Ending != exnash.ShardFinished || !r.Part.Finished() {
			t.Fatalf("shard %d: %s", k+1, transcript(r))
		}
		data, err := json.MarshalIndent(r.Part, "", " ")
		if err != nil {
			t.Fatal(err)
		}
		parts = append(parts, new(exnash.Part))
		if err := json.Unmarshal(data, parts[k]); err != nil {
			t.Fatal(err)
		}
	}
	return parts
}

func TestMergeGivesWhatOneRunDoes(t *testing.T) {
	for seed, g := range []*game.Game{
		gametest.Random(1, 1e6, 3, 3, 3), gametest.Random(2, 2, 3, 2, 2), gametest.Random(3, 2, 5, 5),
		gametest.Random(4, 1e6, 14, 14), gametest.Nau(), gametest.Random(5, 9, 1, 1, 1),
	} {
		count := 1 + seed*2
		parts := storedShards(t, g, count)
		slices.Reverse(parts)
		merged, err := exnash.Merge(context.Background(), append(parts, parts[0]), exnash.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := transcript(merged), transcript(mustSolve(t, g, exnash.Options{})); got != want {
			t.Errorf("game %d in %d shards gives\n%s\nwant\n%s", seed, count, got, want)
		}
	}
}

func TestMergeNamesMissingShardsAndRefusesStrangers(t *testing.T) {
	ctx, g := context.Background(), gametest.Random(1, 1e6, 3, 3, 3)
	parts := storedShards(t, g, 4)
	ended, cancel := context.WithCancel(ctx)
	cancel()
	unfinished, err := exnash.Solve(ended, g, exnash.Options{Shard: exnash.Shard{Index: 2, Count: 4}})
	if err != nil {
		t.Fatal(err)
	}
	r, err := exnash.Merge(ctx, []*exnash.Part{parts[0], unfinished.Part, parts[2]}, exnash.Options{})
	if err != nil || r.Complete || r.Ending != exnash.ShardsMissing || !slices.Equal(r.MissingShards, []int{2, 4}) {
		t.Errorf("got %v and %+v", err, r)
	}
	for want, stranger := range map[string]*exnash.Part{
		"another game": storedShards(t, gametest.Random(2, 1e6, 3, 3, 3), 4)[1],
		"differently":  storedShards(t, g, 2)[1],
		"empty":        new(exnash.Part),
	} {
		if _, err := exnash.Merge(ctx, []*exnash.Part{parts[0], stranger}, exnash.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestACheckpointResumesToTheSameResult(t *testing.T) {
	for _, g := range []*game.Game{gametest.Random(1, 1e6, 4, 4, 4), gametest.Random(2, 3, 3, 3, 3), gametest.Random(4, 1e6, 15, 15)} {
		opts := exnash.Options{Checkpoint: filepath.Join(t.TempDir(), "saved"), Workers: 1, MaxDegree: 2}
		var last *exnash.Result
		runs := 0
		for ; last == nil || last.Searched < 1; runs++ {
			ctx, cancel := context.WithCancel(context.Background())
			first := -1
			opts.Progress = func(p exnash.Progress) {
				if first < 0 {
					first = p.Done
				}
				if p.Stage == exnash.Searching && p.Done > first && p.Done < p.Total {
					cancel() // after one more task
				}
			}
			var err error
			last, err = exnash.Solve(ctx, g, opts)
			cancel()
			if err != nil {
				t.Fatal(err)
			}
		}
		if got, want := transcript(last), transcript(mustSolve(t, g, exnash.Options{MaxDegree: 2})); got != want || runs < 2 {
			t.Errorf("%v: after %d runs got\n%s\nwant\n%s", g.Shape(), runs, got, want)
		}
	}
}

func TestAFinishedCheckpointOutlastsStopAfter(t *testing.T) {
	g, path := gametest.Random(1, 0, 2, 2, 2), filepath.Join(t.TempDir(), "saved")
	want := transcript(mustSolve(t, g, exnash.Options{Checkpoint: path}))
	if got := transcript(mustSolve(t, g, exnash.Options{Checkpoint: path, StopAfter: 1})); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestABadCheckpointIsRefusedAndKept(t *testing.T) {
	g, path := gametest.Random(1, 1e6, 3, 3, 3), filepath.Join(t.TempDir(), "saved")
	mustSolve(t, g, exnash.Options{Checkpoint: path})
	good, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		data  []byte
		game  *game.Game
		shard exnash.Shard
		want  string
	}{
		{good[:len(good)/2], g, exnash.Shard{}, "damaged"},
		{[]byte{}, g, exnash.Shard{}, "damaged"},
		{bytes.Replace(good, []byte(`"done":"1`), []byte(`"done":"0`), 1), g, exnash.Shard{}, "checksum"},
		{good, gametest.Nau(), exnash.Shard{}, "another game"},
		{good, g, exnash.Shard{Index: 2, Count: 3}, "shard 1/1"},
	} {
		if err := os.WriteFile(path, c.data, 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := exnash.Solve(context.Background(), c.game, exnash.Options{Checkpoint: path, Shard: c.shard})
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), c.want) || !bytes.Equal(after, c.data) {
			t.Errorf("got %v, want %q and an unchanged file", err, c.want)
		}
	}
}

func FuzzPart(f *testing.F) {
	data, err := json.Marshal(mustSolve(f, gametest.Nau(), exnash.Options{Shard: exnash.Shard{Index: 1, Count: 1}}).Part)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		var part exnash.Part
		if part.UnmarshalJSON(data) != nil {
			return
		}
		r, err := exnash.Merge(context.Background(), []*exnash.Part{&part}, exnash.Options{})
		if err != nil || len(r.Equilibria) != 1 {
			t.Errorf("a part that passed its checksum gives %v and %+v", err, r)
		}
	})
}

// Files in each stored format must keep their meaning. These are half of a search
// that is finished by today's code, which fails if its tasks are numbered otherwise.
func TestStoredSearchesStillJoin(t *testing.T) {
	paths, err := filepath.Glob("testdata/stored/*.shard")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no stored shards: %v", err)
	}
	for _, path := range paths {
		var part exnash.Part
		data, err := os.ReadFile(path)
		if err == nil {
			err = part.UnmarshalJSON(data)
		}
		if err != nil {
			t.Fatal(err)
		}
		g := part.Game()
		want := transcript(mustSolve(t, g, exnash.Options{MaxDegree: 2}))
		other := mustSolve(t, g, exnash.Options{Shard: exnash.Shard{Index: 2, Count: 2}, MaxDegree: exnash.NoPolynomials})
		merged, err := exnash.Merge(context.Background(), []*exnash.Part{&part, other.Part}, exnash.Options{MaxDegree: 2})
		if err != nil || transcript(merged) != want {
			t.Errorf("%s does not merge: %v", path, err)
		}
		checkpoint := filepath.Join(t.TempDir(), "saved")
		if data, err = os.ReadFile(strings.TrimSuffix(path, "shard") + "checkpoint"); err == nil {
			err = os.WriteFile(checkpoint, data, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
		if transcript(mustSolve(t, g, exnash.Options{Checkpoint: checkpoint, MaxDegree: 2})) != want {
			t.Errorf("the checkpoint beside %s does not resume", path)
		}
	}
}
