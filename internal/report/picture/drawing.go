package picture

import "math"

// A Drawing is a picture as plain shapes, for formats other than SVG. Lengths are in pixels,
// with y downwards, and colours are as in "#0068a8". Lines lie lowest, and texts on top.
type Drawing struct {
	Width, Height float64
	Lines         []Line
	Boxes         []Box
	Texts         []Text
}

// An XY is a position.
type XY struct{ X, Y float64 }

// A Line joins some points. With a Fill, it is closed.
type Line struct {
	Points       []XY
	Colour, Fill string
	Width        float64
	Dashed       bool
}

// A Box is a white rectangle with an outline and rounded corners.
type Box struct {
	From, To XY
	Radius   float64
	Colour   string
}

// BoxLine is the width of that outline.
const BoxLine = 1.3

// A Text is one line of words.
type Text struct {
	// At is its left end or, if it is Centred, its middle, at half its height.
	At      XY
	Centred bool
	Words   string
	Style   Style
	Colour  string
}

// A Style says how a text is set.
type Style int

const (
	// Plain and Bold may be a user's text.
	Plain Style = iota
	Bold
	// Math and BoldMath are numbers and formulas, and never a user's text.
	Math
	BoldMath
)

func (s Style) isBold() bool { return s == Bold || s == BoldMath }

// Room returns the width that is kept free for the text.
func (t Text) Room() float64 { return roomFor(t.Words, t.Style) }

func roomFor(words string, style Style) float64 {
	if style.isBold() {
		return math.Ceil(1.1 * textWidth(words))
	}
	return math.Ceil(textWidth(words))
}

// picture writes the drawing as SVG.
func (d *Drawing) picture(name, title, caption string) Picture {
	c := &canvas{height: d.Height}
	for _, l := range d.Lines {
		points := make([]vec, len(l.Points))
		for k, p := range l.Points {
			points[k] = vec{p.X, p.Y}
		}
		p := pen{colour: l.Colour, width: l.Width}
		if l.Dashed {
			p.dashes = "5 4"
		}
		if l.Fill == "" {
			c.lines(p, points)
		} else {
			c.body.Add(`<path d="{}" fill="{}" {}/>`+"\n", pathData(true, points), l.Fill, p.attributes())
		}
	}
	for _, b := range d.Boxes {
		c.body.Add(`<rect x="{}" y="{}" width="{}" height="{}" rx="{}" fill="{}" stroke="{}" stroke-width="{}"/>`+"\n",
			b.From.X, b.From.Y, b.To.X-b.From.X, b.To.Y-b.From.Y, b.Radius, paper, b.Colour, BoxLine)
	}
	for _, t := range d.Texts {
		write, a := c.text, start
		if t.Style.isBold() {
			write = c.bold
		}
		if t.Centred {
			a = middle
		}
		write(vec{t.At.X, t.At.Y}, a, t.Colour, t.Words)
	}
	return Picture{name, title, caption, c.svg(d.Width, title, caption), d}
}
