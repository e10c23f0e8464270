package picture

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/report/markup"
)

// A projection places a profile on the canvas.
type projection func(Profile) vec

func (project projection) all(points []Point) []vec {
	placed := make([]vec, len(points))
	for k, p := range points {
		placed[k] = project(p.Profile)
	}
	return placed
}

// MaxSets is the most sets that one picture can show apart.
const MaxSets = 12

// setPen gives each set a colour and dashes of its own. It starts after the
// colours of the first two players, whose best responses may be beside it.
func setPen(k int) pen {
	dashes := [...]string{"", "10 4", "3 3", "12 3 3 3"}
	return pen{colour(k + 2), 4, dashes[k%len(dashes)]}
}

// drawEquilibria draws the scene's sets and points, and their legend.
func (c *canvas) drawEquilibria(s *Scene, project projection) {
	sets := s.Sets[:min(len(s.Sets), MaxSets)]
	for k, set := range sets {
		c.body.Add(`<g class="set"><title>{}</title>`+"\n", set.Name)
		c.drawSet(set, setPen(k), project)
		c.body.Add("</g>\n")
	}
	spots := gather(project.all(s.Points))
	for _, spot := range spots {
		c.dot(spot.at)
	}
	for _, spot := range spots {
		c.label([]vec{spot.at}, ink, spot.label())
	}
	for k, set := range sets {
		c.label(middleFirst(project.all(set.members())), setPen(k).colour, set.Tag)
	}

	if len(s.Points) > 0 {
		c.legend("Equilibrium, with its number", c.dot)
	}
	for k, set := range sets {
		c.legend(set.Tag+": "+set.Name, func(at vec) { c.sample(setPen(k), at) })
	}
	if len(sets) < len(s.Sets) {
		c.note(fmt.Sprintf("The first %d of %d sets are drawn.", len(sets), len(s.Sets)))
	}
}

func (c *canvas) sample(p pen, at vec) {
	c.lines(p, []vec{at.minus(vec{15, 0}), at.plus(vec{15, 0})})
}

func (c *canvas) dot(at vec) {
	c.circle(at, 5.5, ink, pen{paper, 1.5, ""})
	c.taken = append(c.taken, box{at, vec{5, 5}})
}

func (c *canvas) drawSet(set Set, p pen, project projection) {
	if outline := hull(project.all(set.Corners)); len(outline) > 2 {
		c.fill(p.colour, 22, outline)
		c.line(pen{p.colour, 2.5, p.dashes}, append(outline, outline[0])...)
	} else if len(outline) > 0 {
		c.curve(p, outline)
	}

	var patches [][]vec
	for _, patch := range set.Patches {
		polygon := project.all(patch)
		if area(polygon) < 0 {
			slices.Reverse(polygon)
		}
		if area(polygon) > 0.05 {
			patches = append(patches, polygon)
		}
	}
	c.fill(p.colour, 20, patches...)
	var mesh [][]vec
	for _, curve := range set.Curves {
		if line := straighten(project.all(curve)); len(patches) > 0 {
			mesh = append(mesh, line)
		} else {
			c.curve(p, line)
		}
	}
	c.lines(pen{p.colour, 0.9, ""}, mesh...)

	var dots [][]vec
	for _, at := range project.all(set.Dots) {
		dots = append(dots, []vec{at, at.plus(vec{0.1, 0})})
	}
	if len(dots) == 1 {
		c.curve(p, dots[0])
	} else {
		c.lines(pen{p.colour, 4, ""}, dots...)
	}
}

// curve draws a line, or a ring if it is seen end on.
func (c *canvas) curve(p pen, line []vec) {
	if slices.ContainsFunc(line, func(v vec) bool { return v.minus(line[0]).length() > 4 }) {
		c.line(p, line...)
		return
	}
	c.circle(line[0], 7.5, "none", pen{p.colour, 2.5, ""})
}

// middleFirst returns some places on a set for its label, the most central first.
func middleFirst(members []vec) []vec {
	const most = 12
	if len(members) == 0 {
		return nil
	}
	centre := mean(members)
	if len(members) <= most {
		return append([]vec{centre}, members...)
	}
	slices.SortStableFunc(members, func(v, w vec) int {
		return int(math.Round(v.minus(centre).length()) - math.Round(w.minus(centre).length()))
	})
	places := make([]vec, most)
	for k := range places {
		places[k] = members[k*len(members)/most]
	}
	return places
}

// A spot is the equilibria that fall on one place.
type spot struct {
	at      vec
	numbers []string
}

func gather(places []vec) []spot {
	var spots []spot
	for k, at := range places {
		j := slices.IndexFunc(spots, func(s spot) bool { return s.at.minus(at).length() < 2 })
		if j < 0 {
			j, spots = len(spots), append(spots, spot{at: at})
		}
		spots[j].numbers = append(spots[j].numbers, strconv.Itoa(k+1))
	}
	return spots
}

func (s spot) label() string {
	const most = 4
	if len(s.numbers) > most {
		return strings.Join(s.numbers[:most-1], ", ") + ", …"
	}
	return strings.Join(s.numbers, ", ")
}

// label writes words beside one of the places, where they hide the least. If
// they would hide other words everywhere, it leaves them out.
func (c *canvas) label(places []vec, colour, words string) {
	directions := []vec{{0.8, -0.8}, {-0.8, -0.8}, {0.8, 0.8}, {-0.8, 0.8}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}}
	best, least := vec{}, math.MaxInt
	for k, place := range places {
		for _, d := range directions {
			b := textBox(place, words)
			b.centre = place.plus(vec{float64(d.x * (b.half.x + 8)), float64(d.y * (b.half.y + 8))})
			if b.centre.x < b.half.x || b.centre.x > width-b.half.x || b.centre.y < b.half.y || slices.ContainsFunc(c.taken, b.meets) {
				continue
			}
			cost := k
			for _, v := range c.crossed {
				if b.meets(box{v, vec{2, 2}}) {
					cost += 3
				}
			}
			if cost < least {
				best, least = b.centre, cost
			}
		}
	}
	if least < math.MaxInt {
		c.write(best, middle, colour, words,
			markup.Fill(` font-weight="bold" stroke="{}" stroke-width="3" paint-order="stroke"`, paper))
	}
}
