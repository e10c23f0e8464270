package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/report"
)

func newClassifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "classify GAME",
		Short: "Decide whether a game is IPIE, and say why",
		Long: `Decide whether GAME, a file or - for standard input, is IPIE: whether it has
integer payoffs, and every probability in every equilibrium is irrational.

A game that is not gets a witness, and one that is gets a proof. Either is an
answer, with exit status 0. If the question stays open the exit status is 3.`,
		Example: `  exnash classify examples/nau.nfg
  exnash classify game.nfg --format json
  exnash classify game.nfg --method paper --explain`,
		Args: positional("GAME"),
	}
	out, digits := addReportFlags(cmd, report.ClassifyFormats), addDigitsFlag(cmd)
	compute := addComputeFlags(cmd).withMaxDegree(0).withMethod()
	in := addInputFlags(cmd)
	cmd.RunE = compute.runE(func(args []string) error {
		opts, err := compute.options()
		if err != nil {
			return err
		}
		if err := out.check(); err != nil {
			return err
		}
		g, err := compute.readGame(in, args[0])
		if err != nil {
			return err
		}
		var c *exnash.Classification
		err = compute.run(opts, func(ctx context.Context, opts exnash.Options) (err error) {
			c, err = exnash.Classify(ctx, g, opts)
			return err
		})
		if err != nil {
			return err
		}
		doc := report.NewClassification(compute.start(), c, *digits)
		if err := out.print(doc); err != nil || c.Irrational != exnash.Unknown && !doc.Brief {
			return err
		}
		return statusPartial
	})
	return cmd
}
