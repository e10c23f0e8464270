package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/report"
)

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the results of shards",
		Long: `Join the JSON results of 'solve --shard K/N' into exactly what one run prints.

A shard may be given twice. If one is missing or unfinished, it is named and the
exit status is 3. --digits and --max-degree default to those of the shards.`,
		Example: `  exnash solve game.nfg --shard 1/2 --output shard-1.json
  exnash solve game.nfg --shard 2/2 --output shard-2.json
  exnash merge shard-*.json`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return usageErrorf("missing FILE")
			}
			return nil
		},
	}
	out := addResultFlags(cmd)
	compute := addComputeFlags(cmd).withMaxDegree(exnash.DefaultMaxDegree)
	cmd.Flags().Lookup("digits").DefValue = "that of the shards"
	cmd.Flags().Lookup("max-degree").DefValue = "that of the shards"
	cmd.RunE = compute.runE(func(args []string) error { return merge(cmd, args, compute, out) })
	return cmd
}

func merge(cmd *cobra.Command, names []string, compute *computeFlags, out *resultFlags) error {
	if err := out.check(); err != nil {
		return err
	}
	shards, err := awaitInput(compute, names, func() ([]shardFile, error) { return readShards(cmd.InOrStdin(), names) })
	if err != nil {
		return err
	}
	if err := inherit(cmd, "digits", shards, func(s *report.Settings) int { return s.Digits }); err != nil {
		return err
	}
	if err := inherit(cmd, "max-degree", shards, func(s *report.Settings) int { return s.MaxDegree }); err != nil {
		return err
	}
	opts, err := compute.options()
	if err != nil {
		return err
	}
	parts := make([]*exnash.Part, len(shards))
	for k, s := range shards {
		parts[k] = s.Shard
	}
	var result *exnash.Result
	err = compute.run(out.tune(opts), func(ctx context.Context, opts exnash.Options) (err error) {
		result, err = exnash.Merge(ctx, parts, opts)
		return err
	})
	if err != nil {
		return err
	}
	return out.printResult(compute.start(), result, compute.maxDegree)
}

// A shardFile is one shard's result and the name under which it was read.
type shardFile struct {
	report.ShardData
	name string
}

func readShards(stdin io.Reader, names []string) ([]shardFile, error) {
	shards := make([]shardFile, len(names))
	for k, name := range names {
		data, err := readShard(stdin, name)
		if err != nil {
			return nil, err
		}
		shards[k] = shardFile{data, name}
	}
	return shards, nil
}

func readShard(stdin io.Reader, name string) (report.ShardData, error) {
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return report.ShardData{}, fmt.Errorf("cannot read %s: %w", name, errors.Unwrap(err))
		}
		defer file.Close()
		stdin = file
	}
	data, err := report.ReadShard(stdin)
	if err != nil {
		return data, fmt.Errorf("%s: %w", name, err)
	}
	return data, nil
}

// inherit gives a flag that the user did not set the value that the shards had.
func inherit(cmd *cobra.Command, flag string, shards []shardFile, value func(*report.Settings) int) error {
	if cmd.Flags().Changed(flag) {
		return nil
	}
	first := shards[0]
	for _, s := range shards {
		if value(s.Settings) != value(first.Settings) {
			return fmt.Errorf("%s was run with --%s %d and %s with %d; say which to use with --%[2]s",
				first.name, flag, value(first.Settings), s.name, value(s.Settings))
		}
	}
	if err := cmd.Flags().Set(flag, fmt.Sprint(value(first.Settings))); err != nil {
		return fmt.Errorf("%s: %w", first.name, err)
	}
	return nil
}
