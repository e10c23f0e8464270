package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/report/label"
)

func newSystemCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "system GAME",
		Short: "Write the game's polynomial system",
		Long: `Write the polynomial equations and inequalities of GAME's equilibria, with a bound
on the number of solutions, as text or as input for an algebra program.

By default the system is that of the totally mixed equilibria.`,
		Example: `  exnash system examples/nau.nfg
  exnash system examples/nau.nfg --all --format singular
  exnash system examples/nau.nfg --support Top,Bottom/1,2/First --output system.py`,
		Args: positional("GAME"),
	}
	out := addReportFlags(cmd, api.System)
	all := cmd.Flags().Bool("all", false, "the system that all equilibria solve, whatever their support")
	supportText := cmd.Flags().String("support", "", "the system of one `SUPPORT`: names or numbers from 1, as in 1,2/1/2,3")
	in := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *all && *supportText != "" {
			return usageErrorf("give only one of --all and --support")
		}
		g, err := in.read(cmd, args[0])
		if err != nil {
			return err
		}
		request := api.Request{Game: g}
		if *supportText != "" {
			if request.Support, err = parseSupport(g, *supportText); err != nil {
				return usageErrorf("--support: %v", err)
			}
		} else if !*all {
			request.Support = g.FullSupport()
		}
		reply, err := api.System.Ask(cmd.Context(), request)
		if err != nil {
			return err
		}
		return out.print(reply, in.freeForm)
	}
	return cmd
}

// parseSupport reads each player's strategies, as in "1,2/Left/2,3".
func parseSupport(g *game.Game, text string) (game.Support, error) {
	parts := strings.Split(text, "/")
	if len(parts) != g.NumPlayers() {
		return nil, fmt.Errorf("want strategies for %d players, with / between players and commas between strategies", g.NumPlayers())
	}
	support := make(game.Support, len(parts))
	for i, player := range g.Players() {
		for word := range strings.SplitSeq(parts[i], ",") {
			s := findStrategy(player.Strategies, strings.TrimSpace(word))
			if s < 0 {
				return nil, fmt.Errorf("%s has no strategy %q", label.Player(g, i), word)
			}
			support[i] = append(support[i], s)
		}
		slices.Sort(support[i])
		support[i] = slices.Compact(support[i])
	}
	return support, nil
}

// findStrategy returns the strategy that word gives by number or else by name,
// or -1.
func findStrategy(names []string, word string) int {
	if n, err := strconv.Atoi(word); err == nil && 1 <= n && n <= len(names) {
		return n - 1
	}
	if s := slices.Index(names, word); s >= 0 {
		return s
	}
	return slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, word) })
}
