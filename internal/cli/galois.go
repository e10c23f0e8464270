package cli

import (
	"context"
	"io"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report"
)

// galoisFlags are the flags of galois.
type galoisFlags struct {
	cmd     *cobra.Command
	out     *reportFlags[*report.GaloisDocument]
	digits  *int
	compute *computeFlags
	in      *inputFlags
	poly    string
}

func newGaloisCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "galois {GAME | --poly POLYNOMIAL}",
		Short: "Find Galois groups, conjugates and closed forms in radicals",
		Long: `Solve GAME, a file or - for standard input. For each irrational equilibrium, prove
its Galois group, list its conjugates, and write it in radicals or show that no
such formula exists. With --poly, do the same for the roots of a polynomial.`,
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
	f := &galoisFlags{cmd: cmd}
	cmd.Flags().StringVar(&f.poly, "poly", "", "a `POLYNOMIAL` in one variable to use instead of a game, or - to read it from standard input")
	f.out, f.digits = addReportFlags(cmd, report.GaloisFormats), addDigitsFlag(cmd)
	f.compute, f.in = addComputeFlags(cmd).withMaxDegree(0), addInputFlags(cmd)
	cmd.RunE = f.compute.runE(func(args []string) error {
		opts, err := f.compute.options()
		if err != nil {
			return err
		}
		if err := f.out.check(); err != nil {
			return err
		}
		if len(args) == 0 {
			return f.ofPolynomial(opts)
		}
		return f.ofGame(args[0], opts)
	})
	return cmd
}

func (f *galoisFlags) ofGame(name string, opts exnash.Options) error {
	g, err := f.compute.readGame(f.in, name)
	if err != nil {
		return err
	}
	var result *exnash.GaloisResult
	err = f.compute.run(opts, func(ctx context.Context, opts exnash.Options) (err error) {
		result, err = exnash.Galois(ctx, g, opts)
		return err
	})
	if err != nil {
		return err
	}
	doc := report.NewGaloisDocument(f.compute.start(), result, *f.digits)
	if err := f.out.print(doc); err != nil || !doc.Partial() {
		return err
	}
	if f.out.isFile() || f.out.format().Name != "text" {
		notef(f.cmd, "%s", doc.Shortfall())
	}
	return statusPartial
}

func (f *galoisFlags) ofPolynomial(opts exnash.Options) error {
	name := f.out.format().Name
	format := slices.Index(report.PolynomialFormats.Names(), name)
	switch {
	case format < 0:
		return usageErrorf("--format %s does not apply to --poly", name)
	case f.cmd.Flags().Changed("max-degree"):
		return usageErrorf("--max-degree does not apply to --poly")
	}
	coefficients, err := f.readPolynomial()
	if err != nil {
		return err
	}
	var doc *report.PolynomialDocument
	err = f.compute.run(opts, func(ctx context.Context, _ exnash.Options) error {
		factors, err := exnash.GaloisOfPolynomial(ctx, coefficients)
		if err == nil {
			doc, err = report.NewPolynomialDocument(ctx, coefficients, factors, *f.digits)
		}
		return err
	})
	if err != nil {
		return err
	}
	return f.out.write(func(w io.Writer) error { return report.PolynomialFormats[format].Write(w, doc) })
}

func (f *galoisFlags) readPolynomial() ([]*big.Int, error) {
	if f.poly != "-" {
		return exnash.ParsePolynomial(f.poly)
	}
	text, err := io.ReadAll(io.LimitReader(f.cmd.InOrStdin(), expr.MaxLength+1))
	if err != nil {
		return nil, err
	}
	return exnash.ParsePolynomial(string(text))
}
