package solution

import (
	"math/big"

	"github.com/exnash/exnash/internal/symmetry"
)

// A Component is a connected set of equilibria of two players.
type Component struct {
	// Equilibria holds the positions of its extreme equilibria, rising. Up to symmetry, they are
	// those of which it holds a copy.
	Equilibria []int `json:"equilibria"`
	// Subsets are the maximal Nash subsets whose union it is, ordered by their Equilibria as
	// in a dictionary. Up to symmetry, one stands for all its copies.
	Subsets []NashSubset `json:"subsets"`
	Copies  *Count       `json:"copies,omitempty"`
	// Families holds, for a tree, the positions of the families that lie in it.
	Families []int `json:"families,omitempty"`
}

// A NashSubset is a product of two polytopes of mixed strategies, all of whose points are equilibria.
type NashSubset struct {
	// Equilibria holds the positions of its vertices, rising.
	Equilibria []int `json:"equilibria"`
	Dimension  int   `json:"dimension"`
	// Symmetries is nil unless the answer is up to symmetry. Vertex k is then the image of the
	// equilibrium at Equilibria[k] under Symmetries[k], and a position can occur more than once.
	Symmetries []symmetry.Map `json:"symmetries,omitempty"`
	Copies     *Count         `json:"copies,omitempty"`
}

// A Count is a whole number of any size, which is a string in JSON. As a number of copies, it
// counts the distinct images of an entry under the game's symmetries, and is nil unless the
// answer is up to symmetry.
type Count big.Int

// Int returns the number, or nil.
func (c *Count) Int() *big.Int { return (*big.Int)(c) }

func (c *Count) String() string { return c.Int().String() }

// MarshalText implements [encoding.TextMarshaler].
func (c *Count) MarshalText() ([]byte, error) { return c.Int().MarshalText() }
