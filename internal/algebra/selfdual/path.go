package selfdual

import (
	"math/big"
	"math/rand/v2"
)

// A side is the rows of a tableau, whose values are the primal solution, or its columns, whose
// values are the dual one. Either are its lines.
type side[T any] struct {
	*tableau[T]
	dual bool
}

// lines returns their variables. The other side has its values in the line after the last, and
// their multiples of μ in the next.
func (s side[T]) lines() []int {
	if s.dual {
		return s.nonbasic
	}
	return s.basic
}

func (s side[T]) other() side[T] { return side[T]{s.tableau, !s.dual} }

// cell returns the row and the column in which a line meets one of the other side.
func (s side[T]) cell(line, across int) (r, c int) {
	if s.dual {
		return across, line
	}
	return line, across
}

// at returns an entry and its sign.
func (s side[T]) at(line, across int) (x T, sign int) {
	r, c := s.cell(line, across)
	if s.residues[r][c] == 0 {
		return x, 0
	}
	return s.floats[r][c], s.sign(s.floats[r][c])
}

// perturb draws the multiples of μ.
func (t *tableau[T]) perturb() {
	random := rand.NewPCG(t.field.P, 0)
	for _, s := range []side[T]{{t, false}, {t, true}} {
		values := len(s.other().lines())
		for line, v := range s.lines() {
			if t.stays[v] {
				continue
			}
			draw := 1<<40 | random.Uint64()>>24
			r, c := s.cell(line, values+1)
			t.residues[r][c], t.floats[r][c] = draw, t.scaled(new(big.Int).SetUint64(draw), -40)
			t.filled++
		}
	}
}

// follow lowers μ to zero. Each pivot draws on the meter.
func (t *tableau[T]) follow() error {
	var last T
	for first := true; ; first = false {
		var mu T
		blocked, line := side[T]{}, -1
		for _, s := range []side[T]{{t, false}, {t, true}} {
			k, from, err := s.firstNegative()
			if err != nil {
				return err
			}
			if k >= 0 && (line < 0 || t.cmp(from, mu) > 0) {
				blocked, line, mu = s, k, from
			}
		}
		if line < 0 {
			return nil
		}
		across := blocked.other().leastRatio(line, mu)
		if across < 0 || !first && t.cmp(mu, last) >= 0 {
			return errMisled
		}
		if err := t.pivot(blocked.cell(line, across)); err != nil {
			return err
		}
		last = mu
	}
}

// firstNegative returns the line whose value is the first to turn negative as μ falls to zero, or
// −1, and the μ at which it does.
func (s side[T]) firstNegative() (first int, mu T, err error) {
	first, values := -1, len(s.other().lines())
	for line, v := range s.lines() {
		value, sign := s.at(line, values)
		if s.stays[v] || sign >= 0 {
			continue
		}
		slope, sign := s.at(line, values+1)
		if sign <= 0 {
			return -1, mu, errMisled
		}
		if from := s.neg(s.quo(value, slope)); first < 0 || s.cmp(from, mu) > 0 {
			first, mu = line, from
		}
	}
	return first, mu, nil
}

// leastRatio returns the line with which one of the other side must be exchanged, so that all
// values at μ stay nonnegative, or −1.
func (s side[T]) leastRatio(across int, mu T) int {
	var least T
	best, values, wanted := -1, len(s.other().lines()), 1
	if s.dual {
		wanted = -1
	}
	for line, v := range s.lines() {
		entry, sign := s.at(line, across)
		if s.stays[v] || sign != wanted {
			continue
		}
		value, _ := s.at(line, values)
		slope, _ := s.at(line, values+1)
		if ratio := s.quo(s.add(value, s.mul(mu, slope)), s.abs(entry)); best < 0 || s.cmp(ratio, least) < 0 {
			best, least = line, ratio
		}
	}
	return best
}
