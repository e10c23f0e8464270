package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the results of shards",
		Long: `Join the JSON results of 'solve --shard K/N' into exactly what one run prints.

A shard may be given twice. If one is missing or unfinished, it is named and the
exit status is 3. --digits, --max-degree and --up-to-symmetry default to those of
the shards.`,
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
	f := addQuestionFlags(cmd, api.Merge)
	f.withMaxDegree(solve.DefaultMaxDegree).withUpToSymmetry()
	cmd.Flags().Lookup("digits").DefValue = "that of the shards"
	cmd.Flags().Lookup("max-degree").DefValue = "that of the shards"
	cmd.RunE = f.runE(func(args []string) error { return merge(f, args) })
	return cmd
}

func merge(f *questionFlags, names []string) error {
	shards, err := awaitInput(f.computeFlags, names, func() ([]shardFile, error) { return readShards(f.cmd.InOrStdin(), names) })
	if err != nil {
		return err
	}
	if err := inherit(f.cmd, "digits", shards, func(s *document.Settings) int { return s.Digits }); err != nil {
		return err
	}
	if err := inherit(f.cmd, "max-degree", shards, func(s *document.Settings) int { return s.MaxDegree }); err != nil {
		return err
	}
	if err := inherit(f.cmd, "up-to-symmetry", shards, func(s *document.Settings) bool { return s.UpToSymmetry }); err != nil {
		return err
	}
	request, err := f.request()
	if err != nil {
		return err
	}
	request.Parts = solution.Map(shards, func(s shardFile) *checkpoint.Part { return s.Shard })
	return f.answer(api.Merge, request)
}

// A shardFile is one shard's result and the name under which it was read.
type shardFile struct {
	document.ShardData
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

func readShard(stdin io.Reader, name string) (document.ShardData, error) {
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return document.ShardData{}, fmt.Errorf("cannot read %s: %w", name, errors.Unwrap(err))
		}
		defer file.Close()
		stdin = file
	}
	data, err := document.ReadShard(stdin)
	if err != nil {
		return data, fmt.Errorf("%s: %w", name, err)
	}
	return data, nil
}

// inherit gives a flag that the user did not set the value that the shards had.
func inherit[T int | bool](cmd *cobra.Command, flag string, shards []shardFile, value func(*document.Settings) T) error {
	if cmd.Flags().Changed(flag) {
		return nil
	}
	first := shards[0]
	for _, s := range shards {
		if value(s.Settings) != value(first.Settings) {
			between := " "
			if cmd.Flags().Lookup(flag).NoOptDefVal != "" {
				between = "=" // a switch takes its value in no other way
			}
			return fmt.Errorf("%s was run with --%s%s%v and %s with %v; say which to use with --%[2]s",
				first.name, flag, between, value(first.Settings), s.name, value(s.Settings))
		}
	}
	if err := cmd.Flags().Set(flag, fmt.Sprint(value(first.Settings))); err != nil {
		return fmt.Errorf("%s: %w", first.name, err)
	}
	return nil
}
