package paths

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/exnash/exnash/internal/algebra/lp"
	"github.com/exnash/exnash/internal/stem"
)

// maxRows limits the gains in one linear program.
const maxRows = 256

// clashes reports whether it proved that the gains of the best actions cannot all be as they must.
// Boxes take one gain at a time, and miss two cases:
//
//   - A gain that must be positive is a negative multiple of another. Then two sets differ only in
//     something that does not matter, such as a signal that says nothing.
//   - No beliefs suit all gains of a set, and of the sets whose groups follow the same actions.
func (w *walk) clashes() bool {
	// positive says by its key whether a gain must be so. rows holds, by the key of their groups,
	// the bounds on some gains in each group.
	positive, rows := map[string]bool{}, map[string][][]float64{}
	for set, s := range w.Sets {
		best := w.best(set)
		if best == stem.None || len(s.Nodes) == 1 && !w.tieable[set] || w.ctx.Err() != nil {
			continue
		}
		groups := w.believe(set)
		if len(groups) == 0 || len(groups) == 1 && !w.tieable[set] || len(groups) > maxCompared {
			continue
		}
		for a, b := range w.comparisons(set, best) {
			w.write(groups, a, b, !w.isBest(b))
			if g := &w.gain; len(groups) > 1 {
				key := groupsKey(groups)
				rows[key] = append(rows[key], g.boundsByGroup(w.known))
			} else if key := g.key(1); key != "" {
				positive[key] = positive[key] || g.positive
				if other, ok := positive[g.key(-1)]; ok && (other || g.positive) {
					return true
				}
			}
		}
	}
	for _, own := range rows {
		if len(own) > 1 && w.ctx.Err() == nil && excludeAllWeights(own[:min(len(own), maxRows)]) {
			return true
		}
	}
	return false
}

// groupsKey returns the same for lists of groups whose weights are in the same proportions.
func groupsKey(groups [][]history) string {
	var key []byte
	for _, g := range groups {
		key = binary.AppendUvarint(key, uint64(len(g[0].shared)))
		for _, a := range g[0].shared {
			key = binary.AppendUvarint(key, uint64(a))
		}
	}
	return string(key)
}

func (g *gain) boundsByGroup(known []variable) (bounds []float64) {
	g.bound(known)
	for _, s := range g.slots[1:g.terms[0].end] {
		bounds = append(bounds, s.bound.value)
	}
	return bounds
}

// excludeAllWeights reports whether it proved that any weights of the columns give some row a
// negative sum. Package lp proposes a combination of the rows that is negative in each column.
func excludeAllWeights(rows [][]float64) bool {
	var problem lp.Problem
	problem.Reset(len(rows[0]))
	scales, multipliers := make([]float64, len(rows)), make([]float64, len(rows))
	for k, row := range rows {
		scales[k] = 1 / max(lp.Largest(row), tiny)
		for c, negated := 0, problem.Constrain(false); c < len(row); c++ {
			negated[c] = -row[c] * scales[k]
		}
	}
	if new(lp.Scaler).Solve(&problem, multipliers) != lp.Infeasible {
		return false
	}
	sums := make([]float64, len(rows[0]))
	for k, row := range rows {
		for c := 0; c < len(row) && multipliers[k] > 0; c++ {
			sums[c] = addUp(sums[c], mulUp(multipliers[k]*scales[k], row[c]))
		}
	}
	// An overflow proves nothing.
	return slices.Max(sums) < 0 && !math.IsInf(slices.Min(sums), 0)
}

// key returns the same for polynomials that differ by a positive factor, after a change of sign.
// It is empty for a gain that is constant, large, or no polynomial. There must be one group.
func (g *gain) key(sign float64) string {
	if len(g.terms) == 1 || len(g.slots) > maxShaved {
		return ""
	}
	key := binary.AppendUvarint(nil, uint64(len(g.terms)))
	for _, t := range g.terms {
		if t.kind == least {
			return ""
		}
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.parent)), uint64(t.end))
	}
	// Euclid's algorithm is exact in floating point, and so are the quotients unless they overflow.
	divisor := 0.0
	for _, s := range g.slots {
		for rest := math.Abs(s.constant); rest != 0; {
			divisor, rest = rest, math.Mod(divisor, rest)
		}
	}
	if divisor < 0x1p-200 {
		return ""
	}
	for _, s := range g.slots {
		bits := uint64(0) // for both zeros
		if s.constant != 0 {
			bits = math.Float64bits(sign * s.constant / divisor)
		}
		key = binary.BigEndian.AppendUint64(binary.AppendUvarint(key, uint64(s.variable)), bits)
	}
	return string(key)
}
