package picture

import (
	"math/big"
	"slices"
)

// bestResponses draws both players' best responses in a 2x2 game.
func (s *Scene) bestResponses() Picture {
	const side = 290.0
	origin := vec{80, 28 + side}
	at := func(p, q float64) vec { return origin.plus(vec{side, 0}.times(p)).plus(vec{0, -side}.times(q)) }
	c := &canvas{height: origin.y + 72}
	c.line(pen{rule, 1, ""}, at(0, 0), at(1, 0), at(1, 1), at(0, 1), at(0, 0))
	c.along(at(0.5, 0).plus(vec{0, 44}), vec{1, 0}, ink, "Probability that "+s.axisTitle(0))
	c.along(at(0, 0.5).minus(vec{60, 0}), vec{0, -1}, ink, "Probability that "+s.axisTitle(1))

	// Sets are broad bands, so that the curves show on top of them.
	project := func(p Profile) vec { return at(p[0][0], p[1][0]) }
	c.drawSets(s, project, 13)

	for i := range 2 {
		// own is the player's probability, and other the opponent's.
		place := at
		tick := func(other float64, label string) { c.text(at(0, other).minus(vec{12, 0}), end, muted, label) }
		p := pen{colour(0), 4, ""}
		if i == 1 {
			place = func(own, other float64) vec { return at(other, own) }
			tick = func(other float64, label string) { c.text(at(other, 0).plus(vec{0, 20}), middle, muted, label) }
			p = pen{colour(1), 2.5, "7 5"}
		}
		tick(0, "0")
		tick(1, "1")
		first, last := s.advantage(i, 1), s.advantage(i, 0)
		if first.Sign() == 0 && last.Sign() == 0 {
			c.hatch(p, place)
			c.legend(s.Players[i].Name+" is always indifferent", func(at vec) { c.hatchSample(p, at, i) })
			continue
		}
		turn := turningPoint(first, last)
		c.line(p, responseCurve(first, last, turn, place)...)
		if t := float(turn); t > 0.07 && t < 0.93 {
			tick(t, fraction(turn))
		}
		c.legend(s.Players[i].Name+"’s best response", func(at vec) { c.sample(p, at) })
	}
	c.drawPoints(s, project)
	return c.finish("best-responses", "Best responses",
		"Each curve shows one player’s best response to every mixture of the other’s. The equilibria are where the curves meet.")
}

// advantage returns what the player gains from the first strategy over the
// second, against one of the opponent's.
func (s *Scene) advantage(player, against int) *big.Rat {
	index := against * s.Game.Stride(1-player)
	gain := s.Game.Payoff(player, index)
	return gain.Sub(gain, s.Game.Payoff(player, index+s.Game.Stride(player)))
}

// turningPoint returns where in [0, 1] the line from first to last is zero, or
// −1 if it is nowhere. They must not both be zero.
func turningPoint(first, last *big.Rat) *big.Rat {
	if first.Sign() == last.Sign() {
		return big.NewRat(-1, 1)
	}
	fall := new(big.Rat).Sub(first, last)
	return fall.Quo(first, fall)
}

// responseCurve returns the corners of a best-response curve, given the
// advantages at both ends of the opponent's axis.
func responseCurve(first, last, turn *big.Rat, place func(own, other float64) vec) []vec {
	before := 0.0
	if first.Cmp(last) > 0 && turn.Sign() >= 0 || first.Sign() > 0 {
		before = 1
	}
	if turn.Sign() < 0 {
		return []vec{place(before, 0), place(before, 1)}
	}
	t := float(turn)
	return slices.Compact([]vec{place(before, 0), place(before, t), place(1-before, t), place(1-before, 1)})
}

// hatch covers the square with lines along a player's own axis.
func (c *canvas) hatch(p pen, place func(own, other float64) vec) {
	const gaps = 16
	var lines [][]vec
	for k := range gaps + 1 {
		lines = append(lines, []vec{place(0, float64(k)/gaps), place(1, float64(k)/gaps)})
	}
	c.lines(pen{p.colour, 0.8, p.dashes}, lines...)
}

func (c *canvas) hatchSample(p pen, at vec, player int) {
	reach, gap := vec{15, 0}, vec{0, 5}
	if player == 1 {
		reach, gap = vec{0, 7}, vec{10, 0}
	}
	for k := -1.0; k <= 1; k++ {
		centre := at.plus(gap.times(k))
		c.lines(pen{p.colour, 0.8, ""}, []vec{centre.minus(reach), centre.plus(reach)})
	}
}

func float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

// fraction writes a probability exactly if that is short.
func fraction(r *big.Rat) string {
	if text := r.RatString(); len(text) <= len("10/11") {
		return text
	}
	return r.FloatString(2)
}
