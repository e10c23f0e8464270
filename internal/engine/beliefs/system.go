// Package beliefs finds the beliefs that are consistent with a profile, as Kreps and Wilson define it.
//
// They are the limits of the beliefs that Bayes' rule gives when all actions have positive
// probability. Call an action of probability 0 a tremble, and the nodes of a set that follow the
// same trembles a class. By lemmas A1 and A2 of Kreps and Wilson (1982), some classes can be the
// believed ones if and only if the trembles have positive orders such that those classes have the
// least total order in their sets. That is a linear program. The beliefs are then those in which a
// node weighs the product of the probabilities on its way, with any positive number for each tremble.
//
// Only ratios within a set matter, so a basis of them gives the coordinates. Consistent beliefs
// form a closed set. So where the weights of each set keep a positive sum on the closed simplices,
// those hold exactly the limits, and the choices of fewer classes need no systems of their own.
//
// A move of chance with probability 0 is infinitely less likely than any tremble. In each set only
// the nodes behind the fewest such moves count, and each such move weighs 1.
package beliefs

import (
	"math/big"
)

// A System gives beliefs by formulas. For each profile of its pattern, and each point of its
// simplices, they are consistent.
type System struct {
	// Simplices hold the coordinates, which are numbered through all of them. Those of one sum to 1.
	Simplices []Simplex
	// Weights has an entry for each node of the stem. Within an information set their sum is
	// positive, and a node's belief is its share of that.
	Weights []Weight
}

// NumCoordinates returns the sum of the simplices' sizes.
func (s System) NumCoordinates() (n int) {
	for _, simplex := range s.Simplices {
		n += simplex.Size
	}
	return n
}

// A Simplex has Size coordinates, at least two. They are positive, or may be zero too if it is Closed.
type Simplex struct {
	Size   int
	Closed bool
}

// A Weight is Scale times the probabilities of some best actions, times some coordinates.
// Either list may repeat an entry. Scale is nil if the weight is 0.
type Weight struct {
	Scale       *big.Rat
	Actions     []int
	Coordinates []int
}
