package qbar

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/poly"
)

// A storedReal is the root of a minimal polynomial whose isolating interval has the lower end Low.
type storedReal struct {
	MinPoly poly.Poly
	Low     *big.Rat
}

// MarshalJSON implements [json.Marshaler] for a number that reports its minimal polynomial.
func (x Real) MarshalJSON() ([]byte, error) {
	p, ok := x.MinPoly()
	if !ok {
		return nil, errors.New("a number without its minimal polynomial cannot be stored")
	}
	low, _, _ := x.Isolate()
	return json.Marshal(storedReal{p, low})
}

// UnmarshalJSON implements [json.Unmarshaler]. It takes on trust that the polynomial is irreducible.
func (x *Real) UnmarshalJSON(data []byte) error {
	var s storedReal
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	roots, err := RootsOfIrreducible(context.Background(), s.MinPoly)
	for _, root := range roots {
		if low, _, _ := root.Isolate(); low.Cmp(s.Low) == 0 {
			*x = root
			return nil
		}
	}
	return cmp.Or(err, errors.New("a stored number is no root of its polynomial"))
}
