// Package system writes a game on one support as polynomials.
//
// Each player's last support strategy is the reference: its probability is one
// minus the others', which are the variables. A profile with exactly this
// support is an equilibrium if and only if every equation vanishes, every
// probability is positive and no slack is negative. For a table, all polynomials have degree
// at most one in each player's variables, and a player's own variables occur in
// none of that player's equations and slacks.
//
// With head counts the players are the roles, and the profiles are those in which each role
// plays alike. The degree in a role's variables is at most its number of members, and in its
// own equations and slacks one less.
package system

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/form"
)

// A Deviation is a strategy outside the support. Slack is the reference
// strategy's scaled payoff minus this one's.
type Deviation struct {
	Player, Strategy int
	Slack            mpoly.Poly
}

// A System is the indifference conditions of one support. Any number of
// goroutines may use it.
type System struct {
	Game form.Game
	Variables
	// Equations holds, for each variable, its strategy's payoff minus the
	// reference strategy's, times the denominator of [System.Payoff]. For a table
	// that is the scale of [game.Game.ScaledPayoffs].
	Equations []mpoly.Poly

	payoffs    []expectations // by player
	deviations func() []Deviation
	jacobian   func() [][]mpoly.Poly
}

// New returns the system of a support, which must be one of g.
func New(g form.Game, support game.Support) *System {
	s := &System{Game: g, Variables: NewVariables(support)}
	for i := range support {
		s.payoffs = append(s.payoffs, s.expectations(g, i))
	}
	for _, v := range s.Vars {
		s.Equations = append(s.Equations, s.payoffs[v.Player].advantage(v.Strategy, s.reference(v.Player)))
	}
	s.deviations = sync.OnceValue(s.listDeviations)
	s.jacobian = sync.OnceValue(func() [][]mpoly.Poly { return mpoly.Jacobian(s.Equations) })
	return s
}

func (s Variables) expectations(g form.Game, player int) expectations {
	if counted, ok := g.(*headcount.Game); ok {
		return s.roleExpectations(counted, player)
	}
	return s.tableExpectations(g.(*game.Game), player)
}

// PayoffIn is [System.Payoff] for a game whose system is not needed.
func (s Variables) PayoffIn(g form.Game, player int) (num mpoly.Poly, den *big.Int) {
	own := s.expectations(g, player)
	return own.value(s.reference(player)), own.scale
}

// Deviations returns the strategies outside the support, player by player.
func (s *System) Deviations() []Deviation { return s.deviations() }

func (s *System) listDeviations() []Deviation {
	var list []Deviation
	for i := range s.Support {
		for t := range s.Game.NumStrategies(i) {
			if !s.Support.Has(i, t) {
				list = append(list, Deviation{i, t, s.payoffs[i].advantage(s.reference(i), t)})
			}
		}
	}
	return list
}

// Equilibria returns the set of the equilibria with exactly this support. Its constraints say that
// no player gains by a change.
func (s *System) Equilibria() semialg.Set {
	set := semialg.Set{Vars: len(s.Vars), Domain: s.Domain()}
	for _, f := range s.Equations {
		set.Constraints = append(set.Constraints, semialg.Constraint{Poly: f, Signs: semialg.Zero})
	}
	for _, d := range s.Deviations() {
		set.Constraints = append(set.Constraints, semialg.Constraint{Poly: d.Slack, Signs: semialg.NonNegative})
	}
	return set
}

// Jacobian returns the derivative of each equation by each variable.
func (s *System) Jacobian() [][]mpoly.Poly { return s.jacobian() }

// Payoff returns the payoff num/den of the player's reference strategy. Where
// the equations hold, that is the player's expected payoff.
func (s *System) Payoff(player int) (num mpoly.Poly, den *big.Int) {
	return s.payoffs[player].value(s.reference(player)), s.payoffs[player].scale
}

// Profile returns every strategy's probability at a rational point.
func (s *System) Profile(point []*big.Rat) [][]*big.Rat {
	mixed := make([][]*big.Rat, len(s.Support))
	for i := range mixed {
		for t := range s.Game.NumStrategies(i) {
			mixed[i] = append(mixed[i], s.Probability(i, t).EvalRat(point))
		}
	}
	return mixed
}

// Shortfalls returns, for each support strategy of the player, how much less it
// pays than the player's mixed strategy, in scaled payoffs.
func (s *System) Shortfalls(player int) []mpoly.Poly {
	n, first := len(s.Vars), s.first[player]
	advantages := s.Equations[first : first+len(s.Support[player])-1]
	mixed := mpoly.Zero(n) // the mixed strategy's advantage over the reference
	for k, advantage := range advantages {
		mixed = mixed.Add(advantage.Mul(mpoly.Var(n, first+k)))
	}
	var shortfalls []mpoly.Poly
	for _, advantage := range advantages {
		shortfalls = append(shortfalls, mixed.Sub(advantage))
	}
	return append(shortfalls, mixed)
}

// Names returns a name for each variable. The first strategies of three players
// with two strategies each are x, y and z, as in the paper. With more strategies
// they are x1, x2, y1, …, and with more players p1s1, p1s2, p2s1, ….
func (s *System) Names() []string {
	const letters = "xyz"
	names := make([]string, len(s.Vars))
	for k, v := range s.Vars {
		switch {
		case len(s.Support) > len(letters):
			names[k] = fmt.Sprintf("p%ds%d", v.Player+1, v.Strategy+1)
		case slices.Max(s.Game.Shape()) > 2:
			names[k] = fmt.Sprintf("%c%d", letters[v.Player], v.Strategy+1)
		default:
			names[k] = letters[v.Player : v.Player+1]
		}
	}
	return names
}
