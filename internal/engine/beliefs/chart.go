package beliefs

import "slices"

// A chart gives the classes of some sets as products of the coordinates of simplices.
type chart struct {
	sizes []int
	// coordinates holds the factors of each class.
	coordinates map[int][]int
	// closed says that each set has a positive weight at each corner, and so everywhere.
	closed bool
}

// newChart takes the classes of some sets as powers of positive numbers. Numbers that meet in a set
// but in no class share a simplex, in which they are the ratios of the other coordinates to the first.
func newChart(sets [][]int, powers [][]int) chart {
	powers = withoutSharedPowers(sets, powers)
	c, first := chart{coordinates: map[int][]int{}, closed: true}, 0
	corners := slices.Repeat([]int{1}, len(sets))
	for _, numbers := range shareSimplices(sets, powers) {
		for j, set := range sets {
			degrees := make([]int, len(set))
			for at, k := range set {
				for _, n := range numbers {
					degrees[at] += powers[k][n]
				}
			}
			degree := slices.Max(degrees)
			for at, k := range set {
				c.coordinates[k] = append(c.coordinates[k], slices.Repeat([]int{first}, degree-degrees[at])...)
				for x, n := range numbers {
					c.coordinates[k] = append(c.coordinates[k], slices.Repeat([]int{first + 1 + x}, powers[k][n])...)
				}
			}
			if degree > 0 {
				corners[j] = min(corners[j]*(len(numbers)+1), len(set)+1)
			}
			c.closed = c.closed && degree <= 1
		}
		c.sizes, first = append(c.sizes, len(numbers)+1), first+len(numbers)+1
	}
	// In degree 1, each class of a set is positive at a corner of its own.
	for j, set := range sets {
		c.closed = c.closed && corners[j] == len(set)
	}
	return c
}

// withoutSharedPowers shifts the powers of each number so that the least in each set is 0.
func withoutSharedPowers(sets [][]int, powers [][]int) [][]int {
	shifted := make([][]int, len(powers))
	for _, set := range sets {
		least := slices.Clone(powers[set[0]])
		for _, k := range set {
			for n, e := range powers[k] {
				least[n] = min(least[n], e)
			}
		}
		for _, k := range set {
			for n, e := range powers[k] {
				shifted[k] = append(shifted[k], e-least[n])
			}
		}
	}
	return shifted
}

// shareSimplices groups the numbers that occur.
func shareSimplices(sets [][]int, powers [][]int) (groups [][]int) {
	for n := range powers[sets[0][0]] {
		var users, neighbours []int
		for _, set := range sets {
			before := len(users)
			for _, k := range set {
				if powers[k][n] > 0 {
					users = append(users, k)
				}
			}
			if len(users) > before {
				neighbours = append(neighbours, set...)
			}
		}
		occursIn := func(group, classes []int) bool {
			return slices.ContainsFunc(classes, func(k int) bool {
				return slices.ContainsFunc(group, func(other int) bool { return powers[k][other] > 0 })
			})
		}
		if g := slices.IndexFunc(groups, func(g []int) bool { return occursIn(g, neighbours) && !occursIn(g, users) }); g >= 0 {
			groups[g] = append(groups[g], n)
		} else if len(users) > 0 {
			groups = append(groups, []int{n})
		}
	}
	return groups
}
