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

// setWidth is the usual width of a curve of equilibria.
const setWidth = 4

// setPen gives each set a colour and dashes of its own. It starts after the
// colours of the first two players, whose best responses may be beside it.
func setPen(k int) pen {
	dashes := [...]string{"", "10 4", "3 3", "12 3 3 3"}
	return pen{colour(k + 2), setWidth, dashes[k%len(dashes)]}
}

// drawnSets returns the sets that fit in a picture.
func (s *Scene) drawnSets() []Set { return s.Sets[:min(len(s.Sets), MaxSets)] }

// drawSets draws the scene's sets, with curves of the given width.
func (c *canvas) drawSets(s *Scene, project projection, lineWidth float64) {
	for k, set := range s.drawnSets() {
		p := setPen(k)
		p.width = lineWidth
		c.body.Add(`<g class="set"><title>{}</title>`+"\n", set.Name)
		c.setSymbols = append(c.setSymbols, c.drawSet(set, p, project))
		c.body.Add("</g>\n")
	}
}

// drawPoints draws the scene's points over its sets, and then the labels and
// the legend of both.
func (c *canvas) drawPoints(s *Scene, project projection) {
	spots, sets := gather(project.all(s.Points)), s.drawnSets()
	for _, spot := range spots {
		c.dot(spot.at)
	}
	for _, spot := range spots {
		c.label([]vec{spot.at}, ink, spot.label())
	}
	if len(spots) > 0 {
		c.legend("E1 is equilibrium 1, and so on", c.dot)
	}
	for k, set := range sets {
		c.label(middleFirst(project.all(set.members())), setPen(k).colour, set.Tag)
		c.legend(set.Tag+" is "+strings.ToLower(set.Name), c.setSymbols[k])
	}
	if len(sets) < len(s.Sets) {
		c.note(fmt.Sprintf("The first %d of %d sets are drawn.", len(sets), len(s.Sets)))
	}
	c.note(s.Notes...)
}

func (c *canvas) sample(p pen, at vec) {
	reach := vec{16 - p.width/2, 0}
	c.lines(p, []vec{at.minus(reach), at.plus(reach)})
}

func (c *canvas) dot(at vec) {
	c.circle(at, 5.5, ink, pen{paper, 1.5, ""})
	c.taken = append(c.taken, box{at, vec{5, 5}})
}

// drawSet draws a set as it looks in the projection, and returns how to draw
// its symbol in a legend.
func (c *canvas) drawSet(set Set, p pen, project projection) (symbol func(at vec)) {
	ring := func(at vec) { c.circle(at, 8, "none", pen{p.colour, 2.5, p.dashes}) }
	shade := func(outline []vec) {
		c.fill(p.colour, 22, outline)
		c.line(pen{p.colour, 2, p.dashes}, append(outline, outline[0])...)
	}
	swatch := func(at vec) { shade(box{at, vec{14, 6}}.corners()) }

	members, outline, patches := project.all(set.members()), hull(project.all(set.Corners)), project.patches(set)
	switch {
	case !isSpread(members):
		ring(members[0])
		return ring
	case len(outline) > 2:
		shade(outline)
		return swatch
	case len(outline) == 2:
		c.line(p, outline...)
	case len(patches) > 0:
		c.fill(p.colour, 22, patches...)
		c.lines(pen{p.colour, 0.9, ""}, project.curves(set)...)
		return swatch
	case len(set.Dots) > 0:
		c.dots(p.colour, project.all(set.Dots))
		return func(at vec) {
			c.dots(p.colour, []vec{at.plus(vec{-11, 2}), at.plus(vec{-2, -3}), at.plus(vec{4, 3}), at.plus(vec{12, -1})})
		}
	}
	for _, line := range project.curves(set) {
		c.line(p, line...)
	}
	return func(at vec) { c.sample(p, at) }
}

// isSpread reports whether some points look like more than one.
func isSpread(points []vec) bool {
	return slices.ContainsFunc(points, func(v vec) bool { return v.minus(points[0]).length() > 4 })
}

// patches returns those that are not seen edge on, all turning one way.
func (project projection) patches(set Set) [][]vec {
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
	return patches
}

// curves returns those that are not seen end on.
func (project projection) curves(set Set) [][]vec {
	var lines [][]vec
	for _, curve := range set.Curves {
		if line := project.all(curve); isSpread(line) {
			lines = append(lines, straighten(line))
		}
	}
	return lines
}

func (c *canvas) dots(colour string, places []vec) {
	strokes := make([][]vec, len(places))
	for k, at := range places {
		strokes[k] = []vec{at, at.plus(vec{0.1, 0})}
	}
	c.lines(pen{colour, 4, ""}, strokes...)
}

// middleFirst returns some places on a set for its label, the most central first.
func middleFirst(members []vec) []vec {
	const most = 12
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
		spots[j].numbers = append(spots[j].numbers, "E"+strconv.Itoa(k+1))
	}
	return spots
}

func (s spot) label() string {
	const most = 3
	if len(s.numbers) > most {
		return strings.Join(s.numbers[:most-1], ", ") + ", …"
	}
	return strings.Join(s.numbers, ", ")
}

// label writes words beside one of the places, where they hide the least. If
// they would hide other words everywhere, it leaves them out.
func (c *canvas) label(places []vec, colour, words string) {
	directions := []vec{{1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}}
	best, least := vec{}, math.MaxInt
	for k, place := range places {
		for _, d := range directions {
			b := textBox(place, words)
			gap := 8 / d.length()
			b.centre = place.plus(vec{float64(d.x * (b.half.x + gap)), float64(d.y * (b.half.y + gap))})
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
