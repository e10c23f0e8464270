package picture

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// triangle draws the mixed strategies of a player who has three pure ones.
func (s *Scene) triangle(player int) Picture {
	corners := [3]vec{{width / 2, 56}, {50, 333}, {width - 50, 333}}
	at := func(mixed []float64) vec {
		return corners[0].times(mixed[0]).plus(corners[1].times(mixed[1])).plus(corners[2].times(mixed[2]))
	}
	c := &canvas{height: 398}
	name := s.Players[player].Name
	c.bold(vec{margin, 20}, start, ink, shorten(name, 120))
	c.text(corners[0].minus(vec{0, 30}), middle, ink, shorten(s.strategyTitle(player, 0), 140))
	c.text(corners[1].plus(vec{-24, 32}), start, ink, shorten(s.strategyTitle(player, 1), 170))
	c.text(corners[2].plus(vec{24, 32}), end, ink, shorten(s.strategyTitle(player, 2), 170))

	caption := "A corner is a pure strategy; the nearer a point is to it, the more that strategy is played."
	var regions []region
	if s.Game != nil && len(s.Players) == 2 {
		regions = s.regions(player, at)
		caption += " Each region is named for " + s.Players[1-player].Name + "’s best response there."
	} else {
		c.triangleGrid(corners)
	}
	for k, r := range regions {
		c.fill(muted, 3+7*(k%3), r.outline)
		c.line(pen{rule, 1, ""}, append(r.outline, r.outline[0])...)
	}
	c.line(pen{muted, 1.2, ""}, corners[0], corners[1], corners[2], corners[0])
	for _, r := range regions {
		c.nameRegion(r)
	}
	project := func(p Profile) vec { return at(p[player]) }
	c.drawSets(s, project, setWidth)
	c.drawPoints(s, project)
	if len(regions) > 0 {
		c.note("In italics: " + shorten(s.Players[1-player].Name, 160) + "’s best response")
	}
	return c.finish("triangle-"+strconv.Itoa(player+1), name+"’s mixed strategies", caption)
}

// triangleGrid draws the lines on which a probability is a multiple of 1/4.
func (c *canvas) triangleGrid(corners [3]vec) {
	var lines [][]vec
	for k, corner := range corners {
		for _, t := range []float64{0.25, 0.5, 0.75} {
			lines = append(lines, []vec{corner.towards(corners[(k+1)%3], t), corner.towards(corners[(k+2)%3], t)})
		}
	}
	c.lines(pen{faint, 1, ""}, lines...)
}

// A region is where some replies are best.
type region struct {
	outline []vec
	replies []string
}

// maxReplies bounds the work on regions, which grows with its square.
const maxReplies = 200

// regions divides the player's triangle by the opponent's best response. It
// works exactly, so that equal replies share one region.
func (s *Scene) regions(player int, at func([]float64) vec) []region {
	g, other := s.Game, 1-player
	if g.NumStrategies(other) > maxReplies {
		return nil
	}
	type triple = [3]*big.Rat
	payoffs := make([]triple, g.NumStrategies(other))
	for t := range payoffs {
		for k := range 3 {
			payoffs[t][k] = g.Payoff(other, t*g.Stride(other)+k*g.Stride(player))
		}
	}
	var regions []region
	for t, reply := range payoffs {
		zero, one := new(big.Rat), big.NewRat(1, 1)
		polygon := []triple{{one, zero, zero}, {zero, one, zero}, {zero, zero, one}}
		for _, rival := range payoffs {
			polygon = whereBetter(polygon, reply, rival)
		}
		var outline []vec
		for _, v := range polygon {
			outline = append(outline, at([]float64{float(v[0]), float(v[1]), float(v[2])}))
		}
		if outline = hull(outline); len(outline) < 3 || area(outline) < 1 {
			continue
		}
		k := slices.IndexFunc(regions, func(r region) bool { return slices.Equal(r.outline, outline) })
		if k < 0 {
			k, regions = len(regions), append(regions, region{outline: outline})
		}
		regions[k].replies = append(regions[k].replies, s.Players[other].Strategies[t])
	}
	return regions
}

// whereBetter returns the part of a polygon of mixed strategies against which
// reply pays at least as much as rival.
func whereBetter(polygon [][3]*big.Rat, reply, rival [3]*big.Rat) [][3]*big.Rat {
	gain := func(mixed [3]*big.Rat) *big.Rat {
		sum := new(big.Rat)
		for k, p := range mixed {
			term := new(big.Rat).Sub(reply[k], rival[k])
			sum.Add(sum, term.Mul(term, p))
		}
		return sum
	}
	return clip(polygon, func(v [3]*big.Rat) bool { return gain(v).Sign() >= 0 },
		func(in, out [3]*big.Rat) (exit [3]*big.Rat) {
			t := turningPoint(gain(in), gain(out))
			for k := range exit {
				step := new(big.Rat).Sub(out[k], in[k])
				exit[k] = step.Add(in[k], step.Mul(step, t))
			}
			return exit
		})
}

func (c *canvas) nameRegion(r region) {
	words, centre := shorten(strings.Join(r.replies, ", "), 110), mean(r.outline)
	if !slices.ContainsFunc(c.taken, textBox(centre, words).meets) {
		c.write(centre, middle, muted, words, ` font-style="italic"`)
	}
}
