package cli

import (
	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/api"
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
	f := addQuestionFlags(cmd, api.Classify)
	f.withMaxDegree(0).withMethod()
	f.in = addInputFlags(cmd)
	cmd.RunE = f.runE(func(args []string) error { return f.answerAbout(args[0]) })
	return cmd
}
