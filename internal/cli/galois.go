package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/api"
)

func newGaloisCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "galois {GAME | --poly POLYNOMIAL}",
		Short: "Find Galois groups, conjugates and closed forms in radicals",
		Long: `Solve GAME, a file or - for standard input. For each irrational equilibrium, prove
its Galois group, list its conjugates, and write it in radicals or show that no
such formula exists. A game given by head counts is solved as with --only
symmetric. With --poly, do the same for the roots of a polynomial.`,
		Example: `  exnash galois examples/nau.nfg
  exnash galois game.nfg --output groups.tex
  exnash galois --poly 'x^5 - 5*x + 12'`,
		Args: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("poly") {
				return positional("GAME")(cmd, args)
			}
			if len(args) > 0 {
				return usageErrorf("give either a game or --poly, and put a polynomial with spaces in quotes")
			}
			return nil
		},
	}
	polynomial := cmd.Flags().String("poly", "", "a `POLYNOMIAL` in one variable to use instead of a game, or - to read it from standard input")
	f := addQuestionFlags(cmd, api.Galois)
	f.withMaxDegree(0).withOnly()
	f.in = addInputFlags(cmd)
	cmd.RunE = f.runE(func(args []string) error {
		if len(args) == 0 {
			return factor(f, *polynomial)
		}
		return f.answerAbout(args[0])
	})
	return cmd
}

// factor answers for a polynomial, which has the formats that a game has.
func factor(f *questionFlags, polynomial string) error {
	request, err := f.request()
	if err != nil {
		return err
	}
	for _, flag := range []string{"max-degree", "only"} {
		if f.cmd.Flags().Changed(flag) {
			return usageErrorf("--%s does not apply to --poly", flag)
		}
	}
	if request.Text = polynomial; polynomial == "-" {
		text, err := io.ReadAll(io.LimitReader(f.cmd.InOrStdin(), expr.MaxLength+1))
		if err != nil {
			return err
		}
		request.Text = string(text)
	}
	return f.answer(api.Factor, request)
}
