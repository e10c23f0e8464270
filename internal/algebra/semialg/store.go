package semialg

import (
	"encoding/json"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// This file lets package json write and read points, pieces and regions. Reading proves nothing.

type storedRegion struct {
	Ranges      [][]Range
	Relations   []Relation
	Constraints []Constraint
}

// MarshalJSON implements [json.Marshaler].
func (r Region) MarshalJSON() ([]byte, error) {
	return json.Marshal(storedRegion{r.Ranges, r.Relations, r.constraints})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (r *Region) UnmarshalJSON(data []byte) error {
	var s storedRegion
	err := json.Unmarshal(data, &s)
	*r = Region{s.Ranges, s.Relations, s.Constraints}
	return err
}

// A storedPiece has the fields of a piece, and then those of its patch.
type storedPiece struct {
	Dimension       int
	Sample          Point
	Parameters      []int
	Values, Outputs []Fraction
	Region          Region
	Domain          bernstein.Domain

	At              []*big.Rat
	Free, Dependent []int
	Equations       []mpoly.Poly
	Conditions      []Constraint
	Steps           []storedStep
}

type storedStep struct {
	Var      int
	Num, Den mpoly.Poly
}

// MarshalJSON implements [json.Marshaler]. It leaves out the patch's own point, which is the sample.
func (p *Piece) MarshalJSON() ([]byte, error) {
	pa := p.patch
	s := storedPiece{p.Dimension, p.Sample, p.Parameters, p.Values, p.Outputs, p.Region, p.domain, pa.at, pa.free, pa.dependent, pa.equations, pa.conditions, nil}
	for _, st := range pa.steps {
		s.Steps = append(s.Steps, storedStep{st.v, st.num, st.den})
	}
	return json.Marshal(s)
}

// UnmarshalJSON implements [json.Unmarshaler].
func (p *Piece) UnmarshalJSON(data []byte) error {
	var s storedPiece
	err := json.Unmarshal(data, &s)
	pa := &patch{at: s.At, free: s.Free, dependent: s.Dependent, equations: s.Equations, conditions: s.Conditions}
	for _, st := range s.Steps {
		pa.steps = append(pa.steps, step{st.Var, st.Num, st.Den})
	}
	*p = Piece{s.Dimension, s.Sample, s.Parameters, s.Values, s.Outputs, s.Region, s.Domain, pa}
	return err
}
