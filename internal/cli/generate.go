package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/generate"
	"github.com/exnash/exnash/internal/shapes"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
	"github.com/exnash/exnash/tree"
)

// generateFlags say which game generate makes.
type generateFlags struct {
	cmd              *cobra.Command
	seed             uint64
	least, most      int64
	settings         generate.Settings
	size             int
	ipie, headCounts bool
	compute          *computeFlags
}

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate SHAPE|NAME",
		Short: "Make a random game, a classic one, or a proved IPIE game",
		Long: `Write a random game of a SHAPE such as 3x3x2, or a classic game by NAME. The same
flags give the same random game in every release.

With --ipie the game has whole payoffs, and it is proved that every probability
of every equilibrium is irrational.

Names of tables (* takes --players):`,
		Example: `  exnash generate 3x3x3 --seed 7 --max 9 | exnash solve -
  exnash generate volunteers-dilemma --players 5 --output game.xlsx
  exnash generate market-entry --players 50 --cost 1/2 | exnash solve - --only symmetric
  exnash generate centipede --size 6 | exnash solve - --only subgame-perfect
  exnash generate 2x2x2x2 --ipie`,
		Args: positional("SHAPE or NAME"),
	}
	for _, c := range generate.Classics() {
		cmd.ValidArgs = append(cmd.ValidArgs, c.Name)
		if cmd.Long += "\n  " + c.Name; c.Scales {
			cmd.Long += " *"
		}
	}
	cmd.Long += "\n\nNames of games by head counts, with the flags that they take besides --players:"
	for _, c := range generate.Crowds() {
		if !slices.Contains(cmd.ValidArgs, c.Name) {
			cmd.ValidArgs = append(cmd.ValidArgs, c.Name)
		}
		cmd.Long += "\n  " + strings.Join(append([]string{c.Name}, c.Parameters()...), " --")
	}
	cmd.Long += `

A name in both lists makes the table, unless that is too large or the flags call
for head counts. Head counts are written as JSON, unless another format is named.

Names of trees, with the flags that they take:`
	for _, t := range generate.Trees() {
		cmd.ValidArgs = append(cmd.ValidArgs, t.Name)
		line := strings.Join(append([]string{t.Name}, t.Parameters...), " --")
		cmd.Long += "\n  " + strings.Replace(line, "--size", "--size ("+t.Unit+")", 1)
	}
	f := &generateFlags{cmd: cmd}
	flags := cmd.Flags()
	flags.Uint64Var(&f.seed, "seed", 1, "the number `N` that decides the random payoffs")
	flags.Int64Var(&f.least, "min", 0, "the lowest payoff `N`")
	flags.Int64Var(&f.most, "max", 999, "the highest payoff `N`")
	flags.Var(boundedInt{&f.settings.Players, 2, headcount.MaxPlayers}, "players", "players in a named game")
	flags.Var(boundedInt{&f.size, 1, tree.MaxNodes}, "size", "moves, cards or nodes in a tree")
	flags.BoolVar(&f.headCounts, "head-counts", false, "make the game by head counts, where a name is in both lists")
	flags.Var(exactNumber{&f.settings.Benefit}, "benefit", "what there is to gain in a game by head counts")
	flags.Var(exactNumber{&f.settings.Cost}, "cost", "what it costs to take part")
	flags.Var(boundedInt{&f.settings.Threshold, 1, headcount.MaxPlayers}, "threshold", "players who are enough, or for whom there is room")
	flags.Var(boundedInt{&f.settings.Strategies, 2, gamefile.MaxHeadCountStrategies}, "strategies", "roads, bids or levels of effort")
	flags.Var(boundedInt{&f.settings.Party, 1, headcount.MaxPlayers}, "party", "players in the first of two parties")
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
		if counted, ok := g.(*headcount.Game); ok && out.namedFormat() == "" && !out.expand {
			return out.write(func(w io.Writer) error {
				_, err := gamefile.WriteHeadCounts(w, counted, gamefile.JSON) // whose warnings concern only gameanalysis
				return err
			})
		}
		return out.print(g)
	})
	return cmd
}

// An exactNumber is a flag whose value is spelled as a payoff is.
type exactNumber struct{ value **big.Rat }

func (n exactNumber) Type() string { return "NUMBER" }

func (n exactNumber) String() string {
	if *n.value == nil {
		return ""
	}
	return gamefile.FormatNumber(*n.value)
}

func (n exactNumber) Set(text string) (err error) {
	*n.value, err = gamefile.ParseNumber(text)
	return err
}

// crowdFlags are those that only games by head counts take.
var crowdFlags = []string{"head-counts", "benefit", "cost", "threshold", "strategies", "party"}

func (f *generateFlags) game(what string) (form.Game, error) {
	if t, ok := generate.TreeNamed(what); ok {
		return f.tree(t)
	}
	if err := f.refuse(what+", which names no tree", "size"); err != nil {
		return nil, err
	}
	crowd, isCrowd := generate.CrowdNamed(what)
	for _, c := range generate.Classics() {
		if strings.EqualFold(c.Name, what) && (!isCrowd || f.suitTable(c)) {
			return f.classic(c)
		}
	}
	if isCrowd {
		return f.crowd(crowd)
	}
	shape, ok := shapes.Parse(what)
	if !ok {
		return nil, usageErrorf("%q is neither a shape such as 3x3x2 nor the name of a classic game", what)
	}
	if err := gamefile.CheckShape(shape); err != nil {
		return nil, usageError{err}
	}
	if err := f.refuse("a game of a given shape", crowdFlags...); err != nil {
		return nil, err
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

// suitTable reports whether the flags ask for nothing but a classic table of a modest size.
func (f *generateFlags) suitTable(c generate.Classic) bool {
	const mostPlayers = 18 // with two strategies each, they have under 5,000,000 payoffs
	players := cmp.Or(f.settings.Players, c.Players)
	return !f.headCounts && f.settings == generate.Settings{Players: f.settings.Players} && (players == c.Players || c.Scales && players <= mostPlayers)
}

func (f *generateFlags) crowd(c generate.Crowd) (*headcount.Game, error) {
	if err := f.refuse(c.Name, "seed", "min", "max", "ipie"); err != nil {
		return nil, err
	}
	g, err := c.Game(f.settings)
	if err != nil {
		return nil, usageError{err}
	}
	return g, nil
}

func (f *generateFlags) tree(t generate.Tree) (*form.Tree, error) {
	others := append([]string{"size", "players", "seed", "min", "max", "ipie"}, crowdFlags...)
	if err := f.refuse(t.Name, slices.DeleteFunc(others, func(flag string) bool { return slices.Contains(t.Parameters, flag) })...); err != nil {
		return nil, err
	}
	g, err := t.Game(generate.TreeSettings{Size: f.size, Players: f.settings.Players, Seed: f.seed, Max: f.most})
	if err != nil {
		return nil, usageError{err}
	}
	return form.NewTree(g), nil
}

func (f *generateFlags) classic(c generate.Classic) (*game.Game, error) {
	if err := f.refuse(c.Name, append([]string{"seed", "min", "max", "ipie"}, crowdFlags...)...); err != nil {
		return nil, err
	}
	players := cmp.Or(f.settings.Players, c.Players)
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
