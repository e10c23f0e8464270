package symmetry

import (
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/perm"
)

// A Strategy is one of a player's strategies.
type Strategy struct{ Player, Strategy int }

// A Group is a group of symmetries of one game. Any number of goroutines may use it.
type Group struct {
	*points
	// Partial says that the search reached its work limit, so that the game may have more symmetries.
	Partial bool

	game       incentives
	generators []perm.Perm
	// levels holds those that move their point, in rising order.
	levels []level
}

// A level has one symmetry for each image of its point, among those that fix all earlier points.
// The identity comes first.
type level struct {
	point int
	moves []perm.Perm
}

// points numbers the strategies of all players.
type points struct {
	// number is indexed by player and strategy, and strategies by number.
	number     [][]int
	strategies []Strategy
}

// newPoints numbers the listed strategies first, and then the others player by player.
func newPoints(shape []int, first []Strategy) *points {
	p := &points{strategies: slices.Clone(first)}
	for _, size := range shape {
		p.number = append(p.number, slices.Repeat([]int{-1}, size))
	}
	for k, x := range first {
		p.number[x.Player][x.Strategy] = k
	}
	for i, own := range p.number {
		for s := range own {
			if own[s] < 0 {
				own[s], p.strategies = len(p.strategies), append(p.strategies, Strategy{i, s})
			}
		}
	}
	return p
}

// Number returns the point of a strategy.
func (p *points) Number(player, strategy int) int { return p.number[player][strategy] }

// Points returns the number of points.
func (p *points) Points() int { return len(p.strategies) }

// asMap returns a permutation of the points as a map, if it keeps each player's strategies together.
func (p *points) asMap(move perm.Perm) (m Map, ok bool) {
	m = Map{make([]int, len(p.number)), make([][]int, len(p.number))}
	for i, own := range p.number {
		m.Players[i], m.Strategies[i] = p.strategies[move[own[0]]].Player, make([]int, len(own))
		for s, point := range own {
			image := p.strategies[move[point]]
			if m.Strategies[i][s] = image.Strategy; image.Player != m.Players[i] || len(own) != len(p.number[image.Player]) {
				return m, false
			}
		}
	}
	return m, true
}

// symmetry is asMap for an element of a group.
func (p *points) symmetry(move perm.Perm) Map {
	m, _ := p.asMap(move)
	return m
}

// IsTrivial reports whether the group has only the identity.
func (g *Group) IsTrivial() bool { return len(g.levels) == 0 }

// Order returns the number of symmetries.
func (g *Group) Order() *big.Int {
	order := big.NewInt(1)
	for _, l := range g.levels {
		order.Mul(order, big.NewInt(int64(len(l.moves))))
	}
	return order
}

// Generators returns symmetries whose products are the group. The list is never nil.
func (g *Group) Generators() []Map {
	maps := make([]Map, len(g.generators))
	for k, move := range g.generators {
		maps[len(maps)-1-k] = g.symmetry(move) // those of the first points first
	}
	return maps
}

// Elements returns all symmetries but the identity, as permutations of the points, or else
// about limit of them. Conjugates of the generators then come first, as they move few points.
func (g *Group) Elements(limit int) (elements []perm.Perm) {
	seen := map[string]bool{key(perm.Identity(g.Points())): true}
	add := func(p perm.Perm) {
		if name := key(p); !seen[name] {
			seen[name], elements = true, append(elements, p)
		}
	}
	for _, p := range g.generators {
		add(p)
	}
	conjugate := func(p, by perm.Perm) perm.Perm { return by.Inverse().Then(p).Then(by) }
	for _, combine := range []func(p, by perm.Perm) perm.Perm{conjugate, perm.Perm.Then} {
		for k := 0; k < len(elements) && len(elements) < limit; k++ {
			for _, by := range g.generators {
				add(combine(elements[k], by))
			}
		}
	}
	return elements
}
