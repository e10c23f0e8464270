package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/atomicfile"
	"github.com/exnash/exnash/internal/report"
	"github.com/exnash/exnash/internal/report/picture"
)

func newDrawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw GAME FOLDER",
		Short: "Save pictures of the equilibria as SVG files",
		Long: `Solve GAME and save the pictures of the HTML report in FOLDER, which is made if
need be. Files of the same names are replaced. Each file's path is printed.`,
		Example: `  exnash draw examples/nau.nfg figures
  exnash draw examples/nau.nfg figures --galois`,
		Args: positional("GAME", "FOLDER"),
	}
	galois := cmd.Flags().Bool("galois", false, "also draw each irrational equilibrium's conjugates")
	compute := addComputeFlags(cmd)
	in := addInputFlags(cmd)
	cmd.RunE = compute.runE(func(args []string) error {
		opts, err := compute.options()
		if err != nil {
			return err
		}
		g, err := compute.readGame(in, args[0])
		if err != nil {
			return err
		}
		if err := os.MkdirAll(args[1], 0o777); err != nil {
			return err
		}
		var d drawing
		err = compute.run(opts, func(ctx context.Context, opts exnash.Options) (err error) {
			d, err = newDrawing(ctx, g, opts, *galois)
			return err
		})
		if err != nil {
			return err
		}
		return d.save(cmd, args[1])
	})
	return cmd
}

// A drawing is the pictures of a result, and what it lacks if it is partial.
type drawing struct {
	pictures  []picture.Picture
	shortfall string
}

func newDrawing(ctx context.Context, g *game.Game, opts exnash.Options, withConjugates bool) (drawing, error) {
	solve := func(ctx context.Context, g *game.Game, opts exnash.Options) (*exnash.GaloisResult, error) {
		opts.MaxDegree = exnash.NoPolynomials
		r, err := exnash.Solve(ctx, g, opts)
		if err != nil {
			return nil, err
		}
		return &exnash.GaloisResult{Result: r, Fields: make([]*exnash.EquilibriumField, len(r.Equilibria))}, nil
	}
	if withConjugates {
		solve = exnash.Galois
	}
	result, err := solve(ctx, g, opts)
	if err != nil {
		return drawing{}, err
	}
	doc := report.NewGaloisDocument(ctx, result, report.DefaultDigits)
	d := drawing{pictures: doc.Pictures()}
	if doc.Partial() {
		d.shortfall = doc.Shortfall()
	}
	return d, nil
}

func (d drawing) save(cmd *cobra.Command, folder string) error {
	for _, p := range d.pictures {
		path := filepath.Join(folder, p.Name+".svg")
		if err := atomicfile.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, string(p.SVG))
			return err
		}); err != nil {
			return err
		}
		fmt.Fprintln(cmd.OutOrStdout(), report.Label(path))
	}
	if d.shortfall != "" {
		notef(cmd, "%s", d.shortfall)
		return statusPartial
	}
	return nil
}
