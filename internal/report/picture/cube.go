package picture

// cube draws the mixed profiles of a 2x2x2 game.
func (s *Scene) cube() Picture {
	// Seen from this side, no two corners and no diagonal's ends coincide.
	origin, axes := vec{62, 300}, [3]vec{{212, 34}, {108, -70}, {0, -204}}
	at := func(x, y, z float64) vec {
		return origin.plus(axes[0].times(x)).plus(axes[1].times(y)).plus(axes[2].times(z))
	}
	c := &canvas{height: 392}
	c.fill(faint, 100, []vec{at(0, 0, 0), at(1, 0, 0), at(1, 1, 0), at(0, 1, 0)})
	behind, edge := pen{rule, 1, "4 4"}, pen{muted, 1.2, ""}
	c.line(behind, at(0, 0, 0), at(0, 1, 0), at(1, 1, 0))
	c.line(behind, at(0, 1, 0), at(0, 1, 1))
	c.line(edge, at(0, 0, 1), at(0, 0, 0), at(1, 0, 0), at(1, 1, 0), at(1, 1, 1), at(0, 1, 1), at(0, 0, 1), at(1, 0, 1), at(1, 1, 1))
	c.line(edge, at(1, 0, 0), at(1, 0, 1))

	starts, outwards := [3]vec{at(0, 0, 0), at(1, 0, 0), at(0, 0, 0)}, [3]vec{{-0.16, 1}, {0.55, 0.84}, {-1, 0}}
	for i, axis := range axes {
		out := starts[i].plus(outwards[i].times(17))
		c.text(out.plus(axis.times(0.02)), middle, muted, "0")
		c.text(out.plus(axis.times(0.98)), middle, muted, "1")
		c.along(starts[i].plus(axis.times(0.5)).plus(outwards[i].times(36)), axis, ink, shorten(s.axisTitle(i), axis.length()+60))
	}

	// Dotted lines to the floor and its edges show where a point is in depth.
	for _, point := range s.Points {
		x, y, z := point.Profile[0][0], point.Profile[1][0], point.Profile[2][0]
		if isMixed(x) && isMixed(y) || isMixed(z) && (isMixed(x) || isMixed(y)) {
			guide := pen{muted, 1, "2 3"}
			c.line(guide, at(x, y, z), at(x, y, 0), at(x, 0, 0))
			c.line(guide, at(x, y, 0), at(1, y, 0))
			c.circle(at(x, y, 0), 2, muted, pen{muted, 0, ""})
		}
	}
	c.drawEquilibria(s, func(p Profile) vec { return at(p[0][0], p[1][0], p[2][0]) })
	return c.finish("cube", "The strategy cube",
		"Each axis is one player’s probability of the strategy named on it. Corners are pure profiles; inside, everyone mixes.")
}

func isMixed(p float64) bool { return 0 < p && p < 1 }
