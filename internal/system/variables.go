package system

import (
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/bernstein"
	"github.com/exnash/exnash/internal/algebra/mpoly"
)

// A Var is the probability of one strategy.
type Var struct {
	Player, Strategy int
}

// Variables are the coordinates of the profiles with one support.
type Variables struct {
	Support game.Support
	// Vars lists every support strategy but each player's last, player by player.
	Vars []Var

	first []int // first[i] is the position of player i's first variable
}

// NewVariables returns the variables of a support's [System], which costs far less to make.
func NewVariables(support game.Support) Variables {
	s := Variables{Support: support}
	for i, own := range support {
		s.first = append(s.first, len(s.Vars))
		for _, t := range own[:len(own)-1] {
			s.Vars = append(s.Vars, Var{i, t})
		}
	}
	return s
}

// First returns the number of the first variable of a player who mixes.
func (s Variables) First(player int) int { return s.first[player] }

func (s Variables) reference(player int) int {
	return s.Support[player][len(s.Support[player])-1]
}

// Probability returns the probability of a strategy, which is zero outside the
// support.
func (s Variables) Probability(player, strategy int) mpoly.Poly {
	n := len(s.Vars)
	own := s.Support[player]
	rest := mpoly.Int(n, 1)
	for k, t := range own[:len(own)-1] {
		x := mpoly.Var(n, s.first[player]+k)
		if t == strategy {
			return x
		}
		rest = rest.Sub(x)
	}
	if strategy == s.reference(player) {
		return rest
	}
	return mpoly.Zero(n)
}

// Probabilities returns the probability of each support strategy, player by
// player.
func (s Variables) Probabilities() []mpoly.Poly {
	var list []mpoly.Poly
	for i, own := range s.Support {
		for _, t := range own {
			list = append(list, s.Probability(i, t))
		}
	}
	return list
}

// Domain returns the points at which every support strategy is played.
func (s Variables) Domain() bernstein.Domain {
	var domain bernstein.Domain
	for v, x := range s.Vars {
		if v == s.first[x.Player] {
			domain = append(domain, nil)
		}
		domain[len(domain)-1] = append(domain[len(domain)-1], v)
	}
	return domain
}
