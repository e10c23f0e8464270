package headcount

import (
	"iter"
	"slices"
)

// Counts says how many players of each role play each of its strategies.
type Counts [][]int

// Clone returns a copy that shares no memory with c.
func (c Counts) Clone() Counts {
	clone := make(Counts, len(c))
	for r, own := range c {
		clone[r] = slices.Clone(own)
	}
	return clone
}

// Number returns the number that [All] gives c, among the head counts of as many players.
func (c Counts) Number() int { return c.number(-1, -1) }

// All yields each head count of roles that pass [CheckRoles], with its number. It reuses the slices.
func All(roles []Role) iter.Seq2[int, Counts] { return allCounts(roles, playersWithout(roles, -1)) }

// allCounts yields each way to place so many players of each role, with its number. The first
// role moves fastest. Within a role the counts fall as in a dictionary, so all begin on the
// first strategy. It reuses the slices.
func allCounts(roles []Role, players []int) iter.Seq2[int, Counts] {
	return func(yield func(int, Counts) bool) {
		c := make(Counts, len(roles))
		for r, role := range roles {
			c[r] = make([]int, len(role.Strategies))
			c[r][0] = players[r]
		}
		for k := 0; yield(k, c) && slices.ContainsFunc(c, advance); k++ {
		}
	}
}

// advance moves to a role's next counts. After the last it moves to the first, and reports false.
func advance(own []int) bool {
	last := len(own) - 1
	moved := own[last]
	own[last] = 0
	for s := last - 1; s >= 0; s-- {
		if own[s] > 0 {
			own[s], own[s+1] = own[s]-1, moved+1
			return true
		}
	}
	own[0] = moved
	return false
}

// number returns the number that [allCounts] gives c, less one player of a role on a strategy.
func (c Counts) number(role, strategy int) int {
	number := 0
	for r, own := range slices.Backward(c) {
		// Those with more players on strategy s come first, and have fewer after it.
		within, after := 0, 0
		for s, count := range slices.Backward(own) {
			if after > 0 {
				within += placements(after-1, len(own)-s)
			}
			if after += count; r == role && s == strategy {
				after--
			}
		}
		number = number*placements(after, len(own)) + within
	}
	return number
}

// placements returns the number of ways to count so many players on so many strategies, or
// some number above [MaxPayoffs].
func placements(players, strategies int) int {
	ways := int64(1)
	for k := 1; k <= min(players, strategies-1) && ways <= MaxPayoffs; k++ {
		ways = ways * int64(max(players, strategies-1)+k) / int64(k)
	}
	return int(min(ways, MaxPayoffs+1))
}
