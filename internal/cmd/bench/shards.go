package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"
)

// timeShards shows how evenly a search splits, and what the split costs. All
// runs have one worker, as the tasks of a job array do, and give no polynomials.
func timeShards(ctx context.Context, b *bench, games []string) error {
	b.header("Game", "One run", "All shards", "Merge", "Mean shard", "Slowest", "Slowest / mean", "All / one run")
	for _, game := range games {
		solve := b.solve(game, "--workers", "1", "--max-degree", "0", "--format", "json")
		whole, err := b.mustMeasure(ctx, solve)
		if err != nil {
			return err
		}
		merge := []string{b.exnash, "merge", "--workers", "1", "--format", "json"}
		var total, slowest time.Duration
		for k := 1; k <= b.shards; k++ {
			file := filepath.Join(b.dir, fmt.Sprintf("shard-%d.json", k))
			m, err := b.mustMeasure(ctx, slices.Concat(solve, []string{"--shard", fmt.Sprintf("%d/%d", k, b.shards)}))
			if err != nil {
				return err
			}
			if err := os.WriteFile(file, m.output, 0o666); err != nil {
				return err
			}
			total, slowest, merge = total+m.wall, max(slowest, m.wall), append(merge, file)
		}
		merged, err := b.mustMeasure(ctx, merge)
		if err != nil {
			return err
		}
		if !bytes.Equal(merged.output, whole.output) {
			return fmt.Errorf("%s: the merged shards differ from one run", game)
		}
		mean := total / time.Duration(b.shards)
		b.row(gameName(game), durationText(whole.wall), durationText(total), durationText(merged.wall),
			durationText(mean), durationText(slowest),
			threeDigits(slowest.Seconds()/mean.Seconds()), threeDigits(total.Seconds()/whole.wall.Seconds()))
	}
	return nil
}

// mustMeasure is measure for a command that has to succeed.
func (b *bench) mustMeasure(ctx context.Context, argv []string) (measurement, error) {
	m, err := b.measure(ctx, argv)
	if err == nil && (m.timedOut || m.failure != nil) {
		err = fmt.Errorf("%v: %s", argv, m.timeText())
	}
	return m, err
}
