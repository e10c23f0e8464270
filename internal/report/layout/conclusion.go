package layout

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// ofKind qualifies a noun by the kind of equilibrium that was sought, as in "pure equilibria".
func (l *solutionLayout) ofKind(noun string) string {
	return strings.TrimSpace(string(l.Only) + " " + noun)
}

// verdict says what was found, and what is proved or missing.
func (l *solutionLayout) verdict() *Verdict {
	v := &Verdict{Settled: l.Complete, Headline: capitalise(l.findings()), Ground: l.completeness(), Meaning: l.meaning()}
	if l.FewerDigits {
		v.Ground += " Some numbers have fewer digits than were asked for."
	}
	return v
}

// meaning spells out the verdict. It claims nothing about a kind that was not sought.
func (l *solutionLayout) meaning() string {
	switch {
	case l.IsEmpty():
		return ""
	case !l.Complete:
		return "Everything listed is proved to be an equilibrium."
	case l.Symmetry != nil:
		return fmt.Sprintf("Everything listed is an equilibrium, and every %s is a copy of something listed.", l.ofKind("equilibrium"))
	case l.Only == solve.OnlySubgamePerfect || l.Only == solve.OnlySequential:
		return fmt.Sprintf("Everything listed is a %s, and the game has no other.", l.ofKind("equilibrium"))
	case l.Only != "":
		return fmt.Sprintf("Everything listed is an equilibrium, and no %s is missing. Others were not sought.", l.ofKind("equilibrium"))
	}
	return "Everything listed is an equilibrium, and the game has no other."
}

// A tally counts entries, and with them their copies if the answer is up to symmetry.
type tally struct {
	listed int
	// all is nil unless the answer is up to symmetry. It is only a lower bound if some entry's
	// copies are uncounted.
	all       *big.Int
	uncounted bool
}

// newTally counts the items, each of which stands for some copies.
func newTally[T any](l *solutionLayout, items []T, copies func(T) *solution.Count) tally {
	t := tally{listed: len(items)}
	if l.Symmetry != nil {
		t.all = new(big.Int)
		for _, item := range items {
			n := copies(item).Int()
			if n == nil {
				n, t.uncounted = big.NewInt(1), true
			}
			t.all.Add(t.all, n)
		}
	}
	return t
}

// total writes the number with the copies, as in "10,201 equilibria".
func (t tally) total(one, many string) string {
	switch {
	case t.all == nil:
		return label.Count(t.listed, one, many)
	case t.uncounted:
		return bigCount(t.all, one, many) + " or more"
	}
	return bigCount(t.all, one, many)
}

// reduced writes the number without the copies in a format, if the answer is up to symmetry.
func (t tally) reduced(format string) string {
	switch listed := thousands(t.listed); {
	case t.all == nil:
		return ""
	case t.uncounted:
		return fmt.Sprintf(format, listed+" listed without all copies counted")
	default:
		return fmt.Sprintf(format, listed+" up to symmetry")
	}
}

// both writes the two numbers, as in "6 families (1 up to symmetry)".
func (t tally) both(one, many string) string { return t.total(one, many) + t.reduced(" (%s)") }

// provesNone reports whether the game is proved to have no equilibrium of the kind sought.
func (l *solutionLayout) provesNone() bool { return l.Only != "" && l.Complete && l.IsEmpty() }

// findings counts what was found, in one sentence.
func (l *solutionLayout) findings() string {
	one, many := l.ofKind("equilibrium"), l.ofKind("equilibria")
	points := newTally(l, l.standalone, l.CopiesOf)
	families := newTally(l, l.families, func(k int) *solution.Count { return l.Families[k].Copies })
	components := newTally(l, l.Components, func(c solution.Component) *solution.Count { return c.Copies })
	end := "."
	if l.Tree != nil && l.Complete && components.listed > 0 {
		end = ", in " + components.both("connected component", "connected components") + "."
	}
	switch infinitely := "Infinitely many " + many + ": "; {
	case families.listed > 0 && points.listed > 0:
		return infinitely + families.both("family", "families") + " and " + points.both("single equilibrium", "single equilibria") + end
	case families.listed > 0:
		return infinitely + families.both("family", "families") + end
	case l.HasContinuum():
		return infinitely + points.both("extreme equilibrium", "extreme equilibria") + " in " + components.both("connected component", "connected components") + "."
	case l.provesNone():
		return "The game has no " + one + "."
	case l.Complete:
		return points.total(one, many) + points.reduced(", %s") + "."
	case points.listed == 0:
		return "No " + one + " found."
	}
	return points.total(one, many) + " found and proved" + points.reduced(", %s") + "."
}

// completeness says that the list is proved complete, or why it is not.
func (l *solutionLayout) completeness() string {
	switch {
	case l.provesNone():
		return "Proved."
	case l.Complete && l.Ending.Ending == solve.Finished:
		return "Proved complete."
	case l.Complete:
		return "Proved complete, but the run was stopped before all exact descriptions were found."
	}
	var reasons []string
	if reason := l.endingReason(); reason != "" {
		reasons = append(reasons, reason)
	}
	if n := len(l.Undecided); n > 0 {
		reasons = append(reasons, label.Count(n, "support is", "supports are")+" undecided")
	}
	if len(reasons) == 0 {
		return "Not proved complete."
	}
	return "Not complete: " + strings.Join(reasons, ", and ") + ". There may be other " + l.ofKind("equilibria") + "."
}

func (l *solutionLayout) endingReason() string {
	searched := fmt.Sprintf(" with %d%% of the search done", int(100*l.Searched))
	if l.Searched == 1 {
		searched = " after the search, while its findings were being worked out"
	}
	switch l.Ending.Ending {
	case solve.EnoughFound:
		return "the search stopped early, as asked"
	case solve.ShardFinished:
		return fmt.Sprintf("this is only shard %d of %d", l.Shard.Index, l.Shard.Count)
	case solve.ShardsMissing:
		return "there is no finished result for " + label.Shards(l.MissingShards)
	case solve.TimedOut:
		return "the time limit passed" + searched
	case solve.OutOfMemory:
		return "the memory limit was reached" + searched
	case solve.Interrupted:
		return "the run was interrupted" + searched
	}
	return ""
}
