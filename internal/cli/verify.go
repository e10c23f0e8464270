package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/profile"
	"github.com/exnash/exnash/internal/report"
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
A file may also hold Gambit's NE lines or a JSON result of exnash.

The exit status is 0 if every profile is an equilibrium, and 1 if one is not.`,
		Example: `  exnash verify game.nfg '1/3,2/3; 1/2,1/2'
  exnash verify examples/nau.nfg '(53-sqrt(601))/46; (sqrt(601)-13)/24; (sqrt(601)-23)/4'
  exnash verify examples/nau.nfg Top Left First
  exnash verify game.nfg result.json
  gambit-enumpoly -q game.nfg | exnash verify game.nfg -`,
		Args: func(cmd *cobra.Command, args []string) error {
			return positional("GAME", "PROFILE")(cmd, args[:min(len(args), 2)])
		},
	}
	out, digits := addReportFlags(cmd, report.VerifyFormats), addDigitsFlag(cmd)
	compute := addComputeFlags(cmd).withMaxDegree(exnash.DefaultMaxDegree)
	in := addInputFlags(cmd)
	cmd.RunE = compute.runE(func(args []string) error {
		opts, err := compute.options()
		if err != nil {
			return err
		}
		if args[0] == "-" && args[1] == "-" {
			return usageErrorf("GAME and PROFILE cannot both come from standard input")
		}
		if err := out.check(); err != nil {
			return err
		}
		g, err := awaitInput(compute, args[:2], func() (*game.Game, error) { return in.read(cmd, args[0]) })
		if err != nil {
			return err
		}
		source, text := "profile", strings.Join(args[1:], "; ")
		if len(args) > 2 && len(args)-1 != g.NumPlayers() {
			return usageErrorf("%d arguments follow the game, which has %d players; give one PROFILE in quotes, or one strategy for each player", len(args)-1, g.NumPlayers())
		} else if len(args) == 2 {
			if source, text, err = profileText(cmd, args[1]); err != nil {
				return err
			}
		}
		var doc *report.VerifyDocument
		var findings []report.Finding
		err = compute.run(opts, func(ctx context.Context, opts exnash.Options) (err error) {
			if findings, err = examineAll(ctx, g, text, opts); err != nil {
				return fmt.Errorf("%s: %w", source, err)
			}
			writing, release := parallel.Extend(ctx, graceTime)
			defer release()
			doc, err = parallel.Await(writing, func() (*report.VerifyDocument, error) {
				return report.NewVerifyDocument(writing, g, findings, *digits)
			})
			return err
		})
		if errors.Is(err, exnash.ErrUndecided) {
			notef(cmd, "%v", err)
			return statusPartial
		} else if err != nil {
			return err
		}
		if err := out.print(doc); err != nil {
			return err
		}
		return verifyStatus(findings)
	})
	return cmd
}

func verifyStatus(findings []report.Finding) error {
	var status error
	for _, f := range findings {
		switch f.Passes() {
		case exnash.Refuted:
			return statusFailed
		case exnash.Unknown:
			status = statusPartial
		case exnash.Proved:
		}
	}
	return status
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

func examineAll(ctx context.Context, g *game.Game, text string, opts exnash.Options) ([]report.Finding, error) {
	profiles, err := profile.Read(ctx, g, text)
	if err != nil {
		return nil, err
	}
	findings := make([]report.Finding, len(profiles))
	for k, p := range profiles {
		if findings[k], err = examine(ctx, g, p, opts); err != nil && p.Label != "" {
			return nil, fmt.Errorf("%s: %w", p.Label, err)
		} else if err != nil {
			return nil, err
		}
	}
	return findings, nil
}

// examine verifies a profile and, if it is in decimals and no equilibrium, looks
// ever further for one near it.
func examine(ctx context.Context, g *game.Game, p profile.Profile, opts exnash.Options) (f report.Finding, err error) {
	f.Label = p.Label
	f.Profile, f.Rescaled = p.Distributions()
	if f.Verification, err = exnash.Verify(ctx, g, f.Profile); err != nil || f.Verification.IsEquilibrium() || p.Rounding == nil {
		return f, err
	}
	f.Declared = p.Rounding.Declared
	for k, radius := range p.Rounding.Radii() {
		f.Search = &report.Search{Radius: radius, Rounds: k == 0}
		f.Search.Found, err = exnash.EquilibriumNear(ctx, g, p.Rounding.Centre, radius, opts)
		switch {
		case errors.Is(err, exnash.ErrUndecided):
			f.Search.Undecided = err.Error()
			return f, nil
		case err != nil && ctx.Err() != nil:
			f.Search.Undecided = "undecided: the run was stopped"
			return f, nil
		case err != nil || f.Search.Found != nil:
			return f, err
		}
	}
	return f, nil
}
