package zerodim

import (
	"encoding/json"

	"github.com/exnash/exnash/internal/algebra/poly"
	"github.com/exnash/exnash/internal/algebra/qbar"
)

type storedPoint struct {
	MinPoly, Den poly.Poly
	Coords       []poly.Rat
	Root         qbar.Real
}

// MarshalJSON implements [json.Marshaler].
func (p RealPoint) MarshalJSON() ([]byte, error) {
	return json.Marshal(storedPoint{p.Orbit.minPoly, p.Orbit.den, p.Orbit.coords, p.Root})
}

// UnmarshalJSON implements [json.Unmarshaler]. It takes on trust that the orbit is one.
func (p *RealPoint) UnmarshalJSON(data []byte) error {
	var s storedPoint
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	*p = newOrbit(parametrisation{s.MinPoly, s.Coords, s.Den}).At(s.Root)
	return nil
}
