package repotest

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/cli"
)

// storedFolder has files that the release wrote. They are never written anew; a
// later release adds its own.
const storedFolder = root + "/testdata/stored"

// runCommand returns the exit status, and standard output and error together.
func runCommand(t *testing.T, args ...string) (status int, output string) {
	var out strings.Builder
	return cli.Run(t.Context(), args, strings.NewReader(""), &out, &out), out.String()
}

// With --help, a command checks its flags and their values but does nothing.
func TestReleasedFlagsAreAccepted(t *testing.T) {
	for _, line := range storedLines(t, "testdata/flags.txt") {
		command, flags, _ := strings.Cut(line, ":")
		for flag := range strings.FieldsSeq(flags) {
			status, output := runCommand(t, append(strings.Fields(command)[1:], "--help", flag)...)
			if status != 0 || !strings.Contains(output, "Usage:\n  "+command) {
				t.Errorf("%s %s: exit status %d\n%s", command, flag, status, output)
			}
		}
	}
}

// The release's convert wrote one game in each format. All that a format holds is
// read back.
func TestStoredGamesOpenWhole(t *testing.T) {
	const (
		title   = `Zoé's "game"`
		comment = "Two lines,\nof comment"
		payoffs = "1/3 -2 1/10 0 5/2 7 -1/7 4 12345678901234567890 3 -3/4 6" // by player
	)
	named := []game.Player{{Name: "Zoé", Strategies: []string{"In, fight", "1/2"}}, {Name: "Bob", Strategies: []string{"L", "=M", "R"}}}
	for extension, want := range map[string]struct {
		title, comment string
		players        []game.Player
	}{
		"json": {title, comment, named},
		"nfg":  {title, comment, named},
		"csv":  {players: named},
		"tsv":  {players: named},
		"xlsx": {players: named},
		"gam":  {players: game.Numbered(2, 3)},
		"lrs":  {players: game.Numbered(2, 3)},
	} {
		t.Run(extension, func(t *testing.T) {
			g, warnings, err := gamefile.ReadFile(filepath.Join(storedFolder, "game."+extension), gamefile.Options{})
			if err != nil || len(warnings) > 0 {
				t.Fatalf("error %v, warnings %v", err, warnings)
			}
			samePlayer := func(a, b game.Player) bool { return a.Name == b.Name && slices.Equal(a.Strategies, b.Strategies) }
			if g.Title() != want.title || g.Comment() != want.comment || !slices.EqualFunc(g.Players(), want.players, samePlayer) {
				t.Errorf("read %q, %q, %q; want %q", g.Title(), g.Comment(), g.Players(), want)
			}
			var got []string
			for i := range g.NumPlayers() {
				for k := range g.NumProfiles() {
					got = append(got, g.Payoff(i, k).RatString())
				}
			}
			if strings.Join(got, " ") != payoffs {
				t.Errorf("the payoffs are %s, want %s", got, payoffs)
			}
		})
	}
}

// verify finds every profile in a result of the release's solve or classify, and proves it.
func TestStoredResultsAreVerified(t *testing.T) {
	for name, want := range map[string][]string{
		"irrational": {"sqrt(601)", "This is a Nash equilibrium. Proved exactly."},
		"family":     {"sample of family 1", "3 profiles: 3 exactly an equilibrium."},
		"segment":    {"equilibrium 3 (mixed)", "3 profiles: 3 exactly an equilibrium."},
		"witness":    {"Profile, witness", "This is a Nash equilibrium. Proved exactly."},
	} {
		path := filepath.Join(storedFolder, name)
		status, output := runCommand(t, "verify", path+".nfg", path+".result.json")
		for _, text := range want {
			if status != 0 || !strings.Contains(output, text) {
				t.Errorf("%s: exit status %d, want 0 and %q in\n%s", name, status, text, output)
			}
		}
	}
}
