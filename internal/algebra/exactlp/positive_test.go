package exactlp

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/algebra/budget"
)

// planted returns rows with a solution whose first zeros entries alone are zero,
// and a hidden combination of them that forces those to be.
func planted(r *rand.Rand, n, zeros int) [][]*big.Int {
	rows := make([][]*big.Int, 1+r.IntN(n))
	for i := range rows {
		rows[i] = make([]*big.Int, n)
		sum := int64(0)
		for j := range n - 1 {
			a := r.Int64N(5) - 2
			if rows[i][j] = big.NewInt(a); j >= zeros {
				sum += a * int64(1+j%3)
			}
		}
		rows[i][n-1] = big.NewInt(-sum)
	}
	hidden := make([]*big.Int, n)
	for j, a := range rows[0] {
		if hidden[j] = new(big.Int).Neg(a); j < zeros {
			hidden[j].Add(hidden[j], big.NewInt(1+r.Int64N(3)))
		}
	}
	return append(rows, hidden)
}

func TestPlantedSystems(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		n, zeros := 4+r.IntN(8), r.IntN(3)
		rows := planted(r, n, zeros)
		z, forced, err := Positive(budget.New(t.Context(), math.MaxInt64), rows, n)
		if err != nil || (z == nil) != (zeros > 0) || z == nil && (len(forced) == 0 || slices.Max(forced) >= zeros) {
			t.Fatalf("seed %d, %d zeros: got %v, %v, %v", seed, zeros, z, forced, err)
		}
		for _, row := range rows {
			sum := new(big.Int)
			for j, x := range z {
				if sum.Add(sum, new(big.Int).Mul(row[j], x)); x.Sign() <= 0 {
					t.Fatalf("seed %d: %v is not positive", seed, z)
				}
			}
			if sum.Sign() != 0 {
				t.Fatalf("seed %d: %v does not solve %v", seed, z, row)
			}
		}
	}
}
