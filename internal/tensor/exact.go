package tensor

import "math/big"

// ExactGain returns a gain's integer values at the tuples of the other players'
// vertices in a frame of a support, with the first player moving fastest.
func (t *Table) ExactGain(support [][]int, frame Frame, gain Gain) []*big.Int {
	i, own := gain.Player, support[gain.Player]
	profiles := t.Profiles(nil, support, i)
	values := make([]*big.Int, len(profiles))
	for c, k := range profiles {
		plus, minus := k+gain.Strategy*t.Strides[i], k+own[len(own)-1]*t.Strides[i]
		values[c] = t.ExactDifference(new(big.Int), i, plus, minus)
	}
	step := 1
	for j, m := range frame {
		if j != i {
			values, step = Transform(nil, values, step, len(support[j]), m), step*len(support[j])
		}
	}
	return values
}

// Contract returns the multilinear form with the given values, laid out as by
// [Table.ExactGain], at one vector of weights for each player but skip.
func Contract(values []*big.Int, weights [][]*big.Int, skip int) *big.Int {
	var term big.Int
	for j, own := range weights {
		if j == skip {
			continue
		}
		sums := make([]big.Int, len(values)/len(own))
		next := make([]*big.Int, len(sums))
		for c := range sums {
			next[c] = &sums[c]
			for a, w := range own {
				next[c].Add(next[c], term.Mul(w, values[c*len(own)+a]))
			}
		}
		values = next
	}
	return new(big.Int).Set(values[0])
}

// resize returns n integers, reusing those of out.
func resize(out []*big.Int, n int) []*big.Int {
	for len(out) < n {
		out = append(out, new(big.Int))
	}
	return out[:n]
}

// Copy returns a copy of values, reusing the integers of out.
func Copy(out, values []*big.Int) []*big.Int {
	out = resize(out, len(values))
	for c, v := range values {
		out[c].Set(v)
	}
	return out
}

// Transform returns an array in which one axis has been multiplied by m: place a
// gets the combination of the old places that row a gives. The axis has size places,
// step apart. Transform reuses the integers of out, which must not overlap values.
func Transform(out, values []*big.Int, step, size int, m Matrix) []*big.Int {
	out = resize(out, len(values))
	var term big.Int
	for start := 0; start < len(values); start += size * step {
		for a := range size {
			for c := start; c < start+step; c++ {
				sum := out[c+a*step].Mul(m[a*size+a], values[c+a*step])
				for s, weight := range m[a*size:][:size] {
					if s != a && weight.Sign() != 0 {
						sum.Add(sum, term.Mul(weight, values[c+s*step]))
					}
				}
			}
		}
	}
	return out
}
