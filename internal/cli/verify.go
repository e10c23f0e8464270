package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/solve"
)

// maxProfileBytes is far above the longest result of solve.
const maxProfileBytes = 1 << 30

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify GAME PROFILE",
		Short: "Check exactly whether a profile is an equilibrium",
		Long: `Check exactly whether PROFILE is a Nash equilibrium of GAME, and if not, who gains
how much by which deviation. For rounded decimals, also find the true
equilibrium near them.

PROFILE is the probabilities themselves, a file, or - for standard input. Put
commas between a player's probabilities and semicolons between players. They
may be fractions, decimals or expressions such as (53-sqrt(601))/46. A player's
last probability may be left out, and a strategy's name stands for playing it.
The names of a pure profile may also be separate arguments.
A file may also hold Gambit's NE lines or a JSON or CSV result of exnash.
For a game given by head counts, give one mixed strategy for each role, which
all its players play; or one for each player, if the game is small.

For a game tree, give each player's probabilities or actions for one information
set after the other. The answer says whether the profile is a Nash equilibrium,
subgame-perfect and sequential, with supporting beliefs or the place where it fails.

The exit status is 0 if every profile is a Nash equilibrium, or of the kind that
--only names, and 1 if one is not.`,
		Example: `  exnash verify game.nfg '1/3,2/3; 1/2,1/2'
  exnash verify examples/nau.nfg '(53-sqrt(601))/46; (sqrt(601)-13)/24; (sqrt(601)-23)/4'
  exnash verify examples/nau.nfg Top Left First
  exnash verify examples/horse.tree Across Across Right --only sequential
  exnash verify game.nfg result.json
  gambit-enumpoly -q game.nfg | exnash verify game.nfg -`,
		Args: func(cmd *cobra.Command, args []string) error {
			return positional("GAME", "PROFILE")(cmd, args[:min(len(args), 2)])
		},
	}
	f := addQuestionFlags(cmd, api.Verify)
	f.withMaxDegree(solve.DefaultMaxDegree)
	f.only = addOptionalChoiceFlag(cmd, "only", "accept only one kind of equilibrium", string(solve.OnlySubgamePerfect), string(solve.OnlySequential))
	f.in = addInputFlags(cmd)
	cmd.RunE = f.runE(func(args []string) error { return verify(f, args) })
	return cmd
}

func verify(f *questionFlags, args []string) error {
	if args[0] == "-" && args[1] == "-" {
		return usageErrorf("GAME and PROFILE cannot both come from standard input")
	}
	request, err := f.request()
	if err != nil {
		return err
	}
	g, err := awaitInput(f.computeFlags, args[:2], func() (form.Game, error) { return f.in.readAny(f.cmd, args[0]) })
	if err != nil {
		return err
	}
	source, text := "profile", strings.Join(args[1:], "; ")
	if table, ok := g.(*game.Game); ok && len(args) > 2 && len(args)-1 != table.NumPlayers() {
		return usageErrorf("%d arguments follow the game, which has %d players; give one PROFILE in quotes, or one strategy for each player", len(args)-1, table.NumPlayers())
	} else if len(args) == 2 {
		if source, text, err = profileText(f.cmd, args[1]); err != nil {
			return err
		}
	}
	request.Game, request.Text = g, text
	reply, err := f.ask(api.Verify, request)
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	return f.out.print(reply, f.in.freeForm)
}

// profileText returns standard input, the named file if there is one, or else
// the argument itself, and what to call it in messages.
func profileText(cmd *cobra.Command, arg string) (source, text string, err error) {
	source, r := "standard input", cmd.InOrStdin()
	if arg != "-" {
		f, err := os.Open(arg)
		if failed, ok := errors.AsType[*fs.PathError](err); ok && looksLikeFile(arg) {
			return "", "", fmt.Errorf("cannot read %s: %w", arg, failed.Err)
		} else if err != nil {
			return "profile", arg, nil
		}
		defer f.Close()
		source, r = arg, f
	}
	data, err := io.ReadAll(io.LimitReader(r, maxProfileBytes+1))
	if err == nil && len(data) > maxProfileBytes {
		err = errors.New("it is larger than a gigabyte")
	}
	if err != nil {
		return "", "", fmt.Errorf("cannot read %s: %w", source, err)
	}
	return source, string(data), nil
}

// looksLikeFile reports whether an argument ends as result.json does.
func looksLikeFile(arg string) bool {
	extension := strings.TrimPrefix(filepath.Ext(arg), ".")
	return extension != "" && !strings.ContainsAny(arg, ",;=") && strings.TrimFunc(extension, unicode.IsLetter) == ""
}
