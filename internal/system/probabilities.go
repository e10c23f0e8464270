package system

import (
	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// Probabilities returns the probability of each support strategy, player by
// player.
func (s *System) Probabilities() []mpoly.Poly {
	var list []mpoly.Poly
	for i, own := range s.Support {
		for _, t := range own {
			list = append(list, s.Probability(i, t))
		}
	}
	return list
}

// Domain returns the points at which every support strategy is played.
func (s *System) Domain() bernstein.Domain {
	var domain bernstein.Domain
	for v, x := range s.Vars {
		if v == s.first[x.Player] {
			domain = append(domain, nil)
		}
		domain[len(domain)-1] = append(domain[len(domain)-1], v)
	}
	return domain
}
