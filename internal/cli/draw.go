package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/atomicfile"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solve"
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
		if g, err = form.Table(g); err != nil {
			return err
		}
		if err := os.MkdirAll(args[1], 0o777); err != nil {
			return err
		}
		question := api.Galois
		if !*galois {
			question, opts.MaxDegree = api.Solve, solve.NoPolynomials
		}
		reply, err := compute.ask(question, api.Request{Game: g, Options: opts, Digits: document.DefaultDigits})
		if err != nil {
			return err
		}
		return savePictures(cmd, reply, args[1])
	})
	return cmd
}

func savePictures(cmd *cobra.Command, reply *api.Reply, folder string) error {
	for _, p := range reply.Page.Pictures() {
		path := filepath.Join(folder, p.Name+".svg")
		if err := atomicfile.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, string(p.SVG))
			return err
		}); err != nil {
			return err
		}
		fmt.Fprintln(cmd.OutOrStdout(), label.Escape(path))
	}
	if reply.Page.Shortfall != "" {
		notef(cmd, "%s", reply.Page.Shortfall)
	}
	return statusOf(reply)
}
