package report

import (
	"fmt"
	"strings"

	"github.com/exnash/exnash"
)

// Conclusion says in plain sentences what was found, and what is proved or
// missing.
func (d *Document) Conclusion() string {
	return d.Findings() + " " + d.Coverage()
}

// Findings counts what was found, in one sentence.
func (d *Document) Findings() string {
	r := d.Result
	points := Count(len(r.Equilibria), "equilibrium", "equilibria")
	switch {
	case len(r.Families) > 0:
		return "Infinitely many equilibria: " + d.familyFindings() + "."
	case d.HasContinuum():
		return fmt.Sprintf("Infinitely many equilibria: %s in %s.",
			Count(len(r.Equilibria), "extreme equilibrium", "extreme equilibria"),
			Count(len(r.Components), "connected component", "connected components"))
	case r.Complete:
		return points + "."
	case len(r.Equilibria) == 0:
		return "No equilibrium found."
	}
	return points + " found and proved."
}

// HasContinuum reports whether infinitely many equilibria were found.
func (d *Document) HasContinuum() bool {
	for _, c := range d.Components {
		if len(c.Equilibria) > 1 {
			return true
		}
	}
	return len(d.Result.Families) > 0
}

// Coverage says that the list is proved complete, or why it is not.
func (d *Document) Coverage() string {
	if d.brief && d.Digits > DefaultDigits {
		return d.completeness() + " Some numbers have fewer digits than were asked for."
	}
	return d.completeness()
}

func (d *Document) completeness() string {
	r := d.Result
	switch {
	case r.Complete && r.Ending == exnash.Finished:
		return "Proved complete."
	case r.Complete:
		return "Proved complete, but the run was stopped before all exact descriptions were found."
	}
	var reasons []string
	if reason := endingReason(r); reason != "" {
		reasons = append(reasons, reason)
	}
	if n := len(r.Undecided); n > 0 {
		reasons = append(reasons, Count(n, "support is", "supports are")+" undecided")
	}
	if len(reasons) == 0 {
		return "Not proved complete."
	}
	return "Not complete: " + strings.Join(reasons, ", and ") + ". There may be other equilibria."
}

func endingReason(r *exnash.Result) string {
	searched := fmt.Sprintf(" with %d%% of the search done", int(100*r.Searched))
	if r.Searched == 1 {
		searched = " after the search, while its findings were being worked out"
	}
	switch r.Ending {
	case exnash.EnoughFound:
		return "the search stopped early, as asked"
	case exnash.ShardFinished:
		shard := r.Part.Shard()
		return fmt.Sprintf("this is only shard %d of %d", shard.Index, shard.Count)
	case exnash.ShardsMissing:
		return "there is no finished result for " + ShardList(r.MissingShards)
	case exnash.TimedOut:
		return "the time limit passed" + searched
	case exnash.OutOfMemory:
		return "the memory limit was reached" + searched
	case exnash.Interrupted:
		return "the run was interrupted" + searched
	}
	return ""
}

// IsPartial reports whether the result answers less than was asked. Reaching
// StopAfter or the end of a shard is a full answer.
func IsPartial(r *exnash.Result) bool {
	switch r.Ending {
	case exnash.EnoughFound:
		return false
	case exnash.ShardFinished:
		return len(r.Undecided) > 0
	case exnash.Finished:
		return !r.Complete
	}
	return true
}
