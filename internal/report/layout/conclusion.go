package layout

import (
	"fmt"
	"strings"

	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/solve"
)

// verdict says what was found, and what is proved or missing.
func (l *solutionLayout) verdict() *Verdict {
	v := &Verdict{Settled: l.Complete, Headline: l.findings(), Ground: l.completeness()}
	if l.FewerDigits {
		v.Ground += " Some numbers have fewer digits than were asked for."
	}
	if l.Complete {
		v.Meaning = "Everything listed is an equilibrium, and the game has no other."
	} else if l.Equilibria.Len()+len(l.Families) > 0 {
		v.Meaning = "Everything listed is proved to be an equilibrium."
	}
	return v
}

// findings counts what was found, in one sentence.
func (l *solutionLayout) findings() string {
	points := l.Equilibria.Len()
	switch {
	case len(l.families) > 0 && len(l.standalone) > 0:
		return fmt.Sprintf("Infinitely many equilibria: %s and %s.",
			label.Count(len(l.families), "family", "families"), label.Count(len(l.standalone), "single equilibrium", "single equilibria"))
	case len(l.families) > 0:
		return "Infinitely many equilibria: " + label.Count(len(l.families), "family", "families") + "."
	case l.HasContinuum():
		return fmt.Sprintf("Infinitely many equilibria: %s in %s.",
			label.Count(points, "extreme equilibrium", "extreme equilibria"), label.Count(len(l.Components), "connected component", "connected components"))
	case l.Complete:
		return label.Count(points, "equilibrium", "equilibria") + "."
	case points == 0:
		return "No equilibrium found."
	}
	return label.Count(points, "equilibrium", "equilibria") + " found and proved."
}

// completeness says that the list is proved complete, or why it is not.
func (l *solutionLayout) completeness() string {
	switch {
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
	return "Not complete: " + strings.Join(reasons, ", and ") + ". There may be other equilibria."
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
