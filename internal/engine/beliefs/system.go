// Package beliefs finds the beliefs that are consistent with a profile, as Kreps and Wilson define it.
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

// A Simplex has Size coordinates, at least two. They are positive, or may be zero too if it is Closed.
type Simplex struct {
	Size   int
	Closed bool
}

// A Weight is Scale times the probabilities of some Played actions, times some coordinates.
// Either list may repeat an entry. Scale is nil if the weight is 0.
type Weight struct {
	Scale       *big.Rat
	Actions     []int
	Coordinates []int
}
