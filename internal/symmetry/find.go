package symmetry

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/form"
)

// Limits on the search for a group, which is [Group.Partial] beyond them.
const (
	// findLimit counts visits to a payoff, and takes some ten seconds. A large game may visit
	// each of its payoffs leastPasses times.
	findLimit, leastPasses = 2_000_000_000, 500
	// storedPointCost is the charge for keeping the image of one point, which bounds the memory.
	storedPointCost = 100
)

// Find returns the symmetries of a table or of a game given by head counts. The group's points
// begin with the listed strategies. The only error is that of ctx.
func Find(ctx context.Context, g form.Game, first []Strategy) (*Group, error) {
	game, err := newIncentives(ctx, g)
	if err != nil {
		return nil, err
	}
	p := newPoints(g.Shape(), first)
	return find(ctx, game, p, make([]int, p.Points()))
}

// Stabiliser returns the symmetries that leave a pattern as it is. The only error is that of ctx.
func (g *Group) Stabiliser(ctx context.Context, pattern Pattern) (*Group, error) {
	return g.subgroup(ctx, g.game, g.flatten(pattern))
}

// KeepingPayoffs returns those symmetries of a table that keep the payoffs too, and not just the
// incentives. That may be g itself. The only error is that of ctx.
func (g *Group) KeepingPayoffs(ctx context.Context) (*Group, error) {
	table := g.game.(*tableIncentives)
	if table.keepPayoffs(g.Generators()) {
		return g, nil
	}
	return g.subgroup(ctx, table.payoffs(), make([]int, g.Points()))
}

// subgroup returns the elements that keep some marks and a game, which must have no symmetry that the group's lacks.
func (g *Group) subgroup(ctx context.Context, game incentives, marks []int) (*Group, error) {
	if g.Partial { // which is the group that fixes the points before its first level
		for point := range marks {
			if len(g.levels) == 0 || point < g.levels[0].point {
				marks[point] = -1 - point
			}
		}
	}
	return find(ctx, game, g.points, marks)
}

// A finder searches for the symmetries that keep some marks on the points.
type finder struct {
	*Group
	meter *budget.Meter
	marks []int
	// path has an entry for each point that shares its colour once all earlier ones are marked.
	// Its last entry has no point, and all its colours differ.
	path []stage
}

// A stage is a point, with the colours from before it is marked.
type stage struct {
	point           int
	colours, sorted []uint64
}

func find(ctx context.Context, game incentives, p *points, marks []int) (*Group, error) {
	f := &finder{Group: &Group{points: p, game: game}, meter: budget.New(ctx, max(findLimit, leastPasses*game.size())), marks: marks}
	err := f.descend()
	for depth := len(f.path) - 2; depth >= 0 && err == nil; depth-- {
		err = f.addLevel(depth)
	}
	if f.Partial = errors.Is(err, budget.ErrSpent); f.Partial {
		err = nil
	}
	return f.Group, err
}

// descend fills in the path.
func (f *finder) descend() error {
	colours := make([]uint64, len(f.marks))
	for point, mark := range f.marks {
		colours[point] = uint64(mark)
	}
	colours, err := f.refine(colours)
	for point := 0; err == nil && point < len(colours); point++ {
		if len(sameColour(colours, colours[point])) > 1 {
			f.path = append(f.path, stage{point, colours, sorted(colours)})
			colours, err = f.mark(colours, point)
		}
	}
	if err == nil && countColours(colours) < len(colours) {
		return errCollision
	}
	f.path = append(f.path, stage{len(colours), colours, sorted(colours)})
	return err
}

// errCollision ends a search in which two hashes were equal by chance, as its work limit would.
var errCollision = fmt.Errorf("hashes collide: %w", budget.ErrSpent)

func sorted(colours []uint64) []uint64 { return slices.Sorted(slices.Values(colours)) }

func countColours(colours []uint64) int { return len(slices.Compact(sorted(colours))) }

func sameColour(colours []uint64, colour uint64) (points []int) {
	for point, c := range colours {
		if c == colour {
			points = append(points, point)
		}
	}
	return points
}

// mark returns the refined colours once a point has one of its own.
func (f *finder) mark(colours []uint64, point int) ([]uint64, error) {
	colours = slices.Clone(colours)
	colours[point] = hash(colours[point], 1)
	return f.refine(colours)
}

// refine recolours the points, in place, until that tells no more of them apart.
func (f *finder) refine(colours []uint64) ([]uint64, error) {
	for before, after := 0, countColours(colours); before < after && after < len(colours); before, after = after, countColours(colours) {
		if err := f.meter.Spend(f.game.size()); err != nil {
			return nil, err
		}
		rows := spread(f.points, colours)
		for i, sums := range f.game.surroundings(rows) {
			var player uint64
			for _, colour := range rows[i] {
				player += hash(colour, 0)
			}
			for s, sum := range sums {
				colours[f.number[i][s]] = hash(hash(rows[i][s], sum), player)
			}
		}
	}
	return colours, nil
}

// addLevel finds the images of the point at a depth of the path. The deeper levels must be known.
// After an error the group is what it was before.
func (f *finder) addLevel(depth int) error {
	at, generators := f.path[depth], slices.Clip(f.generators)
	moves := []perm.Perm{perm.Identity(f.Points())}
	// settled marks the images, and the points that are shown to be none.
	settled := make([]bool, f.Points())
	settled[at.point] = true
	for _, image := range sameColour(at.colours, at.colours[at.point]) {
		if settled[image] {
			continue
		}
		found, err := f.extend(depth, at.colours, image)
		if err != nil {
			return err
		}
		if found == nil {
			for _, point := range perm.Orbit(image, generators) {
				settled[point] = true
			}
			continue
		}
		if found[at.point] != image || !slices.Equal(found[:at.point], moves[0][:at.point]) {
			return errCollision
		}
		generators = append(generators, found)
		for k := 0; k < len(moves); k++ {
			for _, next := range generators {
				if reached := next[moves[k][at.point]]; !settled[reached] {
					if err := f.meter.Spend(storedPointCost * int64(len(next))); err != nil {
						return err
					}
					settled[reached], moves = true, append(moves, moves[k].Then(next))
				}
			}
		}
	}
	if len(moves) > 1 {
		f.generators, f.levels = generators, slices.Insert(f.levels, 0, level{at.point, moves})
	}
	return nil
}

// extend returns a symmetry that turns the colours at a depth of the path into the given ones,
// and its point into image, or nil if there is none.
func (f *finder) extend(depth int, colours []uint64, image int) (perm.Perm, error) {
	colours, err := f.mark(colours, image)
	next := f.path[depth+1]
	if err != nil || !slices.Equal(sorted(colours), next.sorted) {
		return nil, err
	}
	if err := f.meter.Spend(f.game.size()); err != nil {
		return nil, err
	}
	if guess := match(next.colours, colours); f.accepts(guess) {
		return guess, nil
	}
	if next.point < len(colours) {
		for _, candidate := range sameColour(colours, next.colours[next.point]) {
			if found, err := f.extend(depth+1, colours, candidate); found != nil || err != nil {
				return found, err
			}
		}
	}
	return nil, nil
}

// match returns a permutation that turns one colouring into another, and moves few points.
func match(from, to []uint64) perm.Perm {
	free := map[uint64][]int{}
	for point, colour := range to {
		if from[point] != colour {
			free[colour] = append(free[colour], point)
		}
	}
	move := perm.Identity(len(from))
	for point, colour := range from {
		if to[point] != colour {
			move[point], free[colour] = free[colour][0], free[colour][1:]
		}
	}
	return move
}

// accepts decides whether a permutation of the points is a symmetry that keeps the marks.
func (f *finder) accepts(move perm.Perm) bool {
	for point, image := range move {
		if f.marks[point] != f.marks[image] {
			return false
		}
	}
	m, ok := f.asMap(move)
	return ok && f.game.keptBy(m)
}
