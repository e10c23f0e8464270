package orbit

import "github.com/exnash/exnash/internal/algebra/interval"

// start returns the next starting point: zero as in the paper, then equal
// probabilities, and then four kinds of seeded point in turn.
func (s *solver) start() vector {
	s.starts++
	x := make(vector, len(s.sys.Vars))
	parents := s.parents()
	for v, variable := range s.sys.Vars {
		switch {
		case s.starts == 1:
		case s.starts == 2:
			x[v].Re = interval.FromFloat(1 / float64(len(s.sys.Support[variable.Player])))
		case s.starts%4 == 3:
			x[v].Re = s.uniform(0, 1)
		case s.starts%4 == 0 && parents != nil:
			// A game made of parts has solutions made of parts of known ones.
			z := parents[s.random.IntN(2)][v].Center()
			x[v] = z.Add(s.complex(max(z.Magnitude(), 0)-4), s.precision()).Center()
		case s.starts%4 == 1:
			// Payoffs of different sizes give coordinates of different sizes.
			x[v] = s.complex(s.random.IntN(2*s.payoffBits+1) - s.payoffBits)
		default:
			x[v] = s.complex(1 + s.round)
		}
	}
	return x
}

// parents returns two of the known solutions, if there are any.
func (s *solver) parents() (pair []vector) {
	for len(s.Orbits) > 0 && len(pair) < 2 {
		conjugates := s.Orbits[s.random.IntN(len(s.Orbits))].Conjugates
		pair = append(pair, conjugates[s.random.IntN(len(conjugates))].box)
	}
	return pair
}

// complex returns a random point whose parts are below 2^magnitude.
func (s *solver) complex(magnitude int) interval.Complex {
	return interval.Complex{Re: s.uniform(-1, 1).Shift(magnitude), Im: s.uniform(-1, 1).Shift(magnitude)}
}

func (s *solver) uniform(lo, hi int64) interval.Real {
	const bits = 20
	return interval.FromInt(lo<<bits + s.random.Int64N((hi-lo)<<bits)).Shift(-bits)
}
