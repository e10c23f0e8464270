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
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/report/render"
	"github.com/exnash/exnash/internal/solve"
)

// drawFlags are the flags of draw.
type drawFlags struct {
	*computeFlags
	galois bool
	// format, mark and leaves are for trees.
	format *choice
	mark   markValue
	leaves int
}

func newDrawCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "draw GAME FOLDER",
		Short: "Save pictures of the equilibria, as SVG or for LaTeX",
		Long: `Solve GAME and save the pictures of the HTML report in FOLDER, which is made if
need be. Files of the same names are replaced. Each file's path is printed.

A tree is drawn plain, and once for each outcome with an equilibrium marked. In
place of FOLDER, a name that ends in .svg or .tex gets one picture of a tree: that
of --mark, or else of the first outcome.`,
		Example: `  exnash draw examples/nau.nfg figures
  exnash draw examples/nau.nfg figures --galois
  exnash draw examples/beer-quiche.tree figures --only sequential
  exnash draw examples/horse.tree horse.tex --mark 2
  exnash draw examples/kuhn-poker.tree kuhn.svg --mark none`,
		Args: positional("GAME", "FOLDER"),
	}
	f := &drawFlags{computeFlags: addComputeFlags(cmd).withOnly()}
	cmd.Flags().BoolVar(&f.galois, "galois", false, "also draw each irrational equilibrium's conjugates")
	f.addTreeFlags()
	in := addInputFlags(cmd)
	cmd.RunE = f.runE(func(args []string) error {
		g, err := f.readGame(in, args[0])
		if err != nil {
			return err
		}
		if t, ok := g.(*form.Tree); ok {
			return f.drawTree(t, args[1])
		}
		return f.drawTable(g, args[1])
	})
	return cmd
}

func (f *drawFlags) drawTable(g form.Game, folder string) (err error) {
	if flags := f.cmd.Flags(); flags.Changed("mark") || flags.Changed("leaves") || f.format.String() == api.LaTeX.Name {
		return usageErrorf("--mark, --leaves and --format latex are for trees, and this game is in normal form")
	}
	if f.only.String() == "" {
		if g, err = form.Table(g); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	reply, err := f.solve(g, solve.NoPolynomials)
	if err != nil {
		return err
	}
	pictures := reply.Page.Pictures()
	if len(pictures) == 0 {
		notef(f.cmd, "this answer has no picture")
	}
	return f.finish(reply, folder, pictures)
}

// solve asks the question whose reply has the pictures. Conjugates need all exact values.
func (f *drawFlags) solve(g form.Game, maxDegree int) (*api.Reply, error) {
	opts, err := f.options()
	if err != nil {
		return nil, err
	}
	question := api.Galois
	if !f.galois {
		question, opts.MaxDegree = api.Solve, maxDegree
	}
	return f.ask(question, api.Request{Game: g, Options: opts, Digits: document.DefaultDigits})
}

// finish saves some pictures as SVG, and returns the exit status of a reply.
func (f *drawFlags) finish(reply *api.Reply, folder string, pictures []picture.Picture) error {
	for _, p := range pictures {
		if err := f.save(filepath.Join(folder, p.Name+".svg"), render.SVG, p); err != nil {
			return err
		}
	}
	if reply.Page.Shortfall != "" {
		notef(f.cmd, "%s", reply.Page.Shortfall)
	}
	return statusOf(reply)
}

func (f *drawFlags) save(path string, write func(io.Writer, picture.Picture) error, p picture.Picture) error {
	err := atomicfile.Write(path, func(w io.Writer) error { return write(w, p) })
	if err == nil {
		fmt.Fprintln(f.cmd.OutOrStdout(), label.Escape(path))
	}
	return err
}
