package picture

// cube draws the mixed profiles of a 2x2x2 game.
func (s *Scene) cube() Picture {
	// Seen from this side, no two corners and no diagonal's ends coincide.
	origin, axes := vec{58, 300}, [3]vec{{212, 34}, {108, -70}, {0, -204}}
	at := func(x, y, z float64) vec {
		return origin.plus(axes[0].times(x)).plus(axes[1].times(y)).plus(axes[2].times(z))
	}
	c := &canvas{height: 400}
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
		c.along(starts[i].plus(axis.times(0.5)).plus(outwards[i].times(38)), axis, ink, shorten(s.axisTitle(i), axis.length()+45))
	}

	project := func(p Profile) vec { return at(p[0][0], p[1][0], p[2][0]) }
	c.shadows(s, project, func(p Profile) vec { return at(p[0][0], p[1][0], 0) })
	for _, point := range s.Points {
		if x, y := point.Profile[0][0], point.Profile[1][0]; isMixed(x) && isMixed(y) {
			c.line(guide, at(x, 0, 0), at(x, y, 0), at(1, y, 0))
		}
	}
	c.drawSets(s, project, setWidth)
	c.drawPoints(s, project)
	c.note("Axes are probabilities. Grey marks on the floor are shadows.")
	return c.finish("cube", "The strategy cube",
		"Each axis is one player’s probability of the strategy named on it. Corners are pure profiles; inside, everyone mixes.")
}

var guide = pen{muted, 1, "2 3"}

// shadows shows how deep in the cube the points and curves are, by lines down to
// the floor. What lies on an edge needs none.
func (c *canvas) shadows(s *Scene, project, floor projection) {
	drop := func(p Point) {
		if !isOnEdge(p) {
			c.line(guide, project(p.Profile), floor(p.Profile))
			c.circle(floor(p.Profile), 2, muted, pen{muted, 0, ""})
		}
	}
	for _, p := range s.Points {
		drop(p)
	}
	for _, set := range s.drawnSets() {
		for _, curve := range set.Curves {
			if len(set.Patches) == 0 && !isOnEdge(curve[len(curve)/2]) {
				c.lines(pen{rule, 1.5, ""}, straighten(floor.all(curve)))
				drop(curve[0])
				drop(curve[len(curve)-1])
			}
		}
	}
}

func isOnEdge(p Point) bool {
	mixing := 0
	for _, own := range p.Profile {
		if isMixed(own[0]) {
			mixing++
		}
	}
	return mixing < 2
}

// isMixed reports whether a probability is visibly between 0 and 1.
func isMixed(p float64) bool { return 0.001 < p && p < 0.999 }
