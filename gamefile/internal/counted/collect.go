// Package counted reads games that are given by head counts, from the JSON of
// egtaonline/gameanalysis and from tables with a row for each head count, and writes that
// JSON. Its readers leave the game in [input.File.HeadCounts].
package counted

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/headcount"
)

// MaxStrategies limits the strategies of all roles together, since each payoff costs a pass
// over them.
const MaxStrategies = 1000

// ErrTooManyStrategies is the cause of the error for a game past MaxStrategies.
var ErrTooManyStrategies = fmt.Errorf("the roles together have more strategies than the limit of %d", MaxStrategies)

// A slot is a strategy of a role, at the head count with some number.
type slot struct{ headCount, role, strategy int }

// An entry is a payoff as the file gives it: the mean of some of the collector's tokens.
type entry struct {
	slot
	from, to int
}

// A collector takes the payoffs of a file in any order, and makes the game if each slot
// has one value.
type collector struct {
	in          *input.File
	roles       []headcount.Role
	entries     []entry
	tokens      []input.Token
	missingHint string // ends the error for many missing head counts
}

// newCollector checks the roles, which the file gives at some position.
func newCollector(in *input.File, at int, roles []headcount.Role) *collector {
	strategies := 0
	for _, role := range roles {
		strategies += len(role.Strategies)
	}
	if strategies > MaxStrategies {
		in.Fail(at, ErrTooManyStrategies)
	} else {
		in.Fail(at, headcount.CheckRoles(roles))
	}
	return &collector{in: in, roles: roles}
}

// noCounts returns counts with nobody on any strategy.
func noCounts(roles []headcount.Role) headcount.Counts {
	counts := make(headcount.Counts, len(roles))
	for r, role := range roles {
		counts[r] = make([]int, len(role.Strategies))
	}
	return counts
}

// readCount reads a number of players.
func readCount(in *input.File, t input.Token) int {
	n, err := strconv.Atoi(t.Text)
	if err != nil {
		if x, notNumber := number.Parse(t.Text); notNumber == nil { // such as 2.0
			n, err = strconv.Atoi(x.RatString())
		}
	}
	if err != nil || n < 0 || n > headcount.MaxPlayers {
		in.Failf(t.At, "%s is not a count of players, which is a whole number from 0 to %d", input.Quote(t.Text), headcount.MaxPlayers)
		return 0
	}
	return n
}

func sum(counts []int) int {
	total := 0
	for _, count := range counts {
		total += count
	}
	return total
}

// add takes the samples of one payoff, of which there is at least one. The counts add up.
func (c *collector) add(counts headcount.Counts, role, strategy int, samples ...input.Token) {
	if len(c.tokens)+len(samples) > headcount.MaxPayoffs {
		c.in.Failf(samples[0].At, "the file has more payoffs than the limit of %d for head counts", headcount.MaxPayoffs)
		return
	}
	c.entries = append(c.entries, entry{slot{counts.Number(), role, strategy}, len(c.tokens), len(c.tokens) + len(samples)})
	c.tokens = append(c.tokens, samples...)
}

// describe names a strategy at a head count.
func (c *collector) describe(counts headcount.Counts, role, strategy int) string {
	name := input.Quote(c.roles[role].Strategies[strategy])
	if len(c.roles) > 1 {
		name += " of the role " + input.Quote(c.roles[role].Name)
	}
	return name + " at the head count " + headcount.Describe(c.roles, counts)
}

// finish makes the game, unless the file has a fault.
func (c *collector) finish(title, comment string, usual input.DecimalMark) error {
	payoffs := c.payoffs(number.Payoffs(c.in, input.ListOf(c.tokens), usual))
	if c.in.Err == nil {
		c.checkComplete(payoffs)
	}
	if c.in.Err != nil {
		return c.in.Err
	}
	g, err := headcount.New(title, c.roles, func(role, strategy int, counts headcount.Counts) *big.Rat {
		return payoffs[slot{counts.Number(), role, strategy}]
	})
	if err != nil {
		return c.in.Errorf(input.Nowhere, "%v", err)
	}
	c.in.HeadCounts = g.WithComment(comment)
	return nil
}

// payoffs returns the payoff of each slot that has one, given the values of the tokens.
func (c *collector) payoffs(values *game.Values) map[slot]*big.Rat {
	// Sums of fractions can grow without bound. These are limits on their denominators.
	const mostBits, mostTotalBits = 8 * input.MaxDigits, 800_000_000
	payoffs, bits, warned := make(map[slot]*big.Rat, len(c.entries)), 0, false
	for k := 0; k < len(c.entries) && c.in.Err == nil; k++ {
		e := c.entries[k]
		mean, at, differ := values.At(e.from).Rat(), c.tokens[e.from].At, false
		for i := e.from + 1; i < e.to && !differ; i++ {
			differ = values.At(i).Cmp(values.At(e.from)) != 0
		}
		if differ {
			mean = new(big.Rat)
			for i := e.from; i < e.to; i++ {
				size := mean.Add(mean, values.At(i).Rat()).Denom().BitLen() + mean.Num().BitLen()/8
				if bits += size; size > mostBits || bits > mostTotalBits {
					c.in.Failf(at, "these samples have too many digits to take their mean")
					return nil
				}
			}
			if mean.Quo(mean, big.NewRat(int64(e.to-e.from), 1)); !warned {
				warned = true
				c.in.Warnf(at, "each payoff with several samples is read as their exact mean, so the equilibria take no account of sampling error")
			}
		}
		if earlier, repeated := payoffs[e.slot]; !repeated {
			payoffs[e.slot] = mean
		} else if earlier.Cmp(mean) != 0 {
			c.failRepeated(e)
		}
	}
	return payoffs
}

func (c *collector) failRepeated(e entry) {
	first := c.entries[slices.IndexFunc(c.entries, func(other entry) bool { return other.slot == e.slot })]
	for k, counts := range headcount.All(c.roles) {
		if k == e.headCount {
			c.in.Failf(c.tokens[e.from].At, "%s already has another payoff, on line %d", c.describe(counts, e.role, e.strategy), c.in.PlaceOf(c.tokens[first.from].At).Line)
			return
		}
	}
}

// checkComplete names the first head count that lacks a payoff, and counts the others.
func (c *collector) checkComplete(payoffs map[slot]*big.Rat) {
	first, missing := "", 0
	for k, counts := range headcount.All(c.roles) {
		if c.lacksPayoff(payoffs, k, counts) {
			if missing++; missing == 1 {
				first = headcount.Describe(c.roles, counts)
			}
		}
	}
	if missing == 1 {
		c.in.Failf(input.Nowhere, "a head count is missing: %s", first)
	} else if missing > 1 {
		c.in.Failf(input.Nowhere, "a head count is missing: %s (and %d more)%s", first, missing-1, c.missingHint)
	}
}

func (c *collector) lacksPayoff(payoffs map[slot]*big.Rat, headCount int, counts headcount.Counts) bool {
	for r, own := range counts {
		for s, count := range own {
			if count > 0 && payoffs[slot{headCount, r, s}] == nil {
				return true
			}
		}
	}
	return false
}
