package cli

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/generate"
	"github.com/exnash/exnash/internal/shapes"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// generateFlags say which game generate makes.
type generateFlags struct {
	cmd         *cobra.Command
	seed        uint64
	least, most int64
	players     int
	ipie        bool
	compute     *computeFlags
}

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate SHAPE|NAME",
		Short: "Make a random game, a classic one, or a proved IPIE game",
		Long: `Write a random game of a SHAPE such as 3x3x2, or a classic game by NAME. The same
flags give the same random game in every release.

With --ipie the game has whole payoffs, and it is proved that every probability
of every equilibrium is irrational.

Names (* takes --players):`,
		Example: `  exnash generate 3x3x3 --seed 7 --max 9 | exnash solve -
  exnash generate volunteers-dilemma --players 5 --output game.xlsx
  exnash generate 2x2x2x2 --ipie`,
		Args: positional("SHAPE or NAME"),
	}
	for _, c := range generate.Classics() {
		cmd.ValidArgs = append(cmd.ValidArgs, c.Name)
		if cmd.Long += "\n  " + c.Name; c.Scales {
			cmd.Long += " *"
		}
	}
	f := &generateFlags{cmd: cmd}
	flags := cmd.Flags()
	flags.Uint64Var(&f.seed, "seed", 1, "the number `N` that decides the random payoffs")
	flags.Int64Var(&f.least, "min", 0, "the lowest payoff `N`")
	flags.Int64Var(&f.most, "max", 999, "the highest payoff `N`")
	flags.Var(boundedInt{&f.players, 2, gamefile.MaxPlayers}, "players", "players in a classic game")
	flags.BoolVar(&f.ipie, "ipie", false, "make a game in which every equilibrium probability is proved irrational")
	out := addGameOutputFlags(cmd)
	f.compute = addComputeFlags(cmd)
	cmd.RunE = f.compute.runE(func(args []string) error {
		if err := out.check(); err != nil {
			return err
		}
		g, err := f.game(args[0])
		if err != nil {
			return err
		}
		return out.print(g)
	})
	return cmd
}

func (f *generateFlags) game(what string) (*game.Game, error) {
	for _, c := range generate.Classics() {
		if strings.EqualFold(c.Name, what) {
			return f.classic(c)
		}
	}
	shape, ok := shapes.Parse(what)
	if !ok {
		return nil, usageErrorf("%q is neither a shape such as 3x3x2 nor the name of a classic game", what)
	}
	if err := gamefile.CheckShape(shape); err != nil {
		return nil, usageError{err}
	}
	if f.ipie {
		return f.ipieGame(shape)
	}
	if err := f.refuse("a random game", "players"); err != nil {
		return nil, err
	}
	if f.least > f.most {
		return nil, usageErrorf("--min %d is above --max %d", f.least, f.most)
	}
	return generate.Random(shape, f.seed, f.least, f.most)
}

// refuse reports the first of the flags that is given, as not applying.
func (f *generateFlags) refuse(what string, flags ...string) error {
	if k := slices.IndexFunc(flags, f.cmd.Flags().Changed); k >= 0 {
		return usageErrorf("--%s does not apply to %s", flags[k], what)
	}
	return nil
}

func (f *generateFlags) classic(c generate.Classic) (*game.Game, error) {
	if err := f.refuse(c.Name, "seed", "min", "max", "ipie"); err != nil {
		return nil, err
	}
	players := c.Players
	if f.players != 0 {
		players = f.players
	}
	if players != c.Players && !c.Scales {
		return nil, usageErrorf("%s is for %d players", c.Name, c.Players)
	}
	if err := gamefile.CheckShape(c.Shape(players)); err != nil {
		return nil, usageError{err}
	}
	return c.Game(players)
}

func (f *generateFlags) ipieGame(shape []int) (*game.Game, error) {
	if err := f.refuse("--ipie", "min", "max", "players"); err != nil {
		return nil, err
	}
	opts, err := f.compute.options()
	if err != nil {
		return nil, err
	}
	opts.MaxDegree = solve.NoPolynomials
	defer showProgress(f.cmd.ErrOrStderr(), &opts)()
	return generate.IPIE(f.compute.start(), shape, f.seed, func(ctx context.Context, g *game.Game) (bool, error) {
		if f.compute.timeout == 0 && solve.Hopeless(ctx, g) {
			return false, errors.New("a proof for a game this large is out of reach; to try all the same, give --timeout")
		}
		c, err := solve.Classify(ctx, g, opts)
		return err == nil && c.IPIE == solution.Proved, err
	})
}
