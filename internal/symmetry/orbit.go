package symmetry

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/perm"
)

// A Pattern has a number for each strategy of each player. It is 0 where the strategy is not played.
type Pattern [][]int

// PatternOf returns the pattern that is 1 on a support of the group's game.
func (p *points) PatternOf(support game.Support) Pattern {
	pattern := make(Pattern, len(support))
	for i, own := range support {
		pattern[i] = make([]int, len(p.number[i]))
		for _, s := range own {
			pattern[i][s] = 1
		}
	}
	return pattern
}

// Support returns the strategies that are played.
func (p Pattern) Support() game.Support {
	support := make(game.Support, len(p))
	for i, own := range p {
		for s, number := range own {
			if number != 0 {
				support[i] = append(support[i], s)
			}
		}
	}
	return support
}

// Key returns a text that differs for different patterns of one game.
func (p Pattern) Key() string { return key(slices.Concat(p...)) }

func key(numbers []int) string {
	text := make([]byte, 0, len(numbers))
	for _, n := range numbers {
		text = binary.AppendUvarint(text, uint64(n))
	}
	return string(text)
}

// flatten lists a pattern by point.
func (p *points) flatten(pattern Pattern) []int {
	flat := make([]int, len(p.strategies))
	for point, x := range p.strategies {
		flat[point] = pattern[x.Player][x.Strategy]
	}
	return flat
}

// spread undoes [points.flatten].
func spread[T any](p *points, flat []T) [][]T {
	rows := make([][]T, len(p.number))
	for i, own := range p.number {
		rows[i] = make([]T, len(own))
		for s, point := range own {
			rows[i][s] = flat[point]
		}
	}
	return rows
}

// An Orbit describes the images of a pattern.
type Orbit struct {
	// Leader is the image that comes last in a dictionary, when it is read point by point.
	Leader Pattern
	// From pulls the pattern to its leader.
	From Map
	// Size counts the distinct images.
	Size *big.Int
}

// Orbit describes the images of a pattern, without listing them. The only error is that of ctx.
func (g *Group) Orbit(ctx context.Context, pattern Pattern) (Orbit, error) {
	var best []int
	bestFrom := -1
	images, err := g.walk(ctx, pattern, func(from int, final []int) (keep, dropEarlier bool) {
		order := 1
		if from == bestFrom {
			order = slices.Compare(final, best)
		}
		if order > 0 {
			best, bestFrom = append(best[:0], final...), from
		}
		return order >= 0, order > 0
	})
	if err != nil {
		return Orbit{}, err
	}
	leader, order := images[0], g.Order()
	return Orbit{spread(g.points, leader.flat), g.symmetry(leader.move), order.Quo(order, leader.ways)}, nil
}

// Images returns one map for each distinct image of a pattern, which pulls the pattern to it. The
// identity comes first. If within is not nil, images that it does not contain are left out. The
// only error is that of ctx.
func (g *Group) Images(ctx context.Context, pattern Pattern, within game.Support) ([]Map, error) {
	images, err := g.walk(ctx, pattern, func(from int, final []int) (keep, dropEarlier bool) {
		for k := 0; k < len(final) && within != nil; k++ {
			if x := g.strategies[from+k]; final[k] != 0 && !within.Has(x.Player, x.Strategy) {
				return false, false
			}
		}
		return true, false
	})
	maps := make([]Map, len(images))
	for k, image := range images {
		maps[k] = g.symmetry(image.move)
	}
	return maps, err
}

// An image is a pattern, by point, as it is pulled by a product of moves of the first levels.
type image struct {
	flat []int
	move perm.Perm
	// ways counts the products that give it.
	ways *big.Int
}

// walk returns the distinct images of a pattern that judge keeps. That sees each stretch of an
// image's numbers as it becomes final, with the point that it starts from.
func (g *Group) walk(ctx context.Context, pattern Pattern, judge func(from int, final []int) (keep, dropEarlier bool)) ([]image, error) {
	identity := perm.Identity(g.Points())
	images, levels := []image{{g.flatten(pattern), identity, big.NewInt(1)}}, g.levels
	if len(levels) == 0 || levels[0].point > 0 {
		levels = append([]level{{0, []perm.Perm{identity}}}, levels...)
	}
	flat, position := make([]int, len(identity)), map[string]int{}
	for k, l := range levels {
		end := len(flat)
		if k+1 < len(levels) {
			end = levels[k+1].point
		}
		var next []image
		clear(position)
		for _, before := range images {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, move := range l.moves {
				for point := l.point; point < end; point++ {
					flat[point] = before.flat[move[point]]
				}
				keep, dropEarlier := judge(l.point, flat[l.point:end])
				if dropEarlier {
					next = next[:0]
					clear(position)
				}
				if !keep {
					continue
				}
				for point, source := range move {
					flat[point] = before.flat[source]
				}
				name := key(flat)
				if at, seen := position[name]; seen {
					next[at].ways.Add(next[at].ways, before.ways)
				} else {
					position[name], next = len(next), append(next, image{slices.Clone(flat), move.Then(before.move), new(big.Int).Set(before.ways)})
				}
			}
		}
		images = next
	}
	return images, nil
}
