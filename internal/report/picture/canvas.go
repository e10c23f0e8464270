package picture

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/internal/report/markup"
)

// All pictures but trees have one width, at which their text stays legible on a phone.
const (
	width      = 420.0
	fontSize   = 13.0
	lineHeight = 20.0
	margin     = 14.0
)

const (
	ink   = "#1c2430"
	muted = "#566070"
	rule  = "#aab2be"
	faint = "#e9edf2"
	paper = "#ffffff"
)

// colour returns the k-th of some colours that colour-blind readers can tell
// apart (after Okabe and Ito), darkened to be read as text.
func colour(k int) string {
	colours := [...]string{"#0068a8", "#c24e00", "#007a59", "#a2467e", "#8a6a00", "#4b55b8"}
	return colours[k%len(colours)]
}

// bandWidth is the width beyond which a line is a pale band, to be drawn over.
const bandWidth = 6

// A pen draws lines.
type pen struct {
	colour string
	width  float64
	dashes string
}

func (p pen) attributes() markup.Markup {
	switch {
	case p.width > bandWidth:
		return markup.Fill(`stroke="{}" stroke-width="{}" stroke-opacity="0.35"`, p.colour, p.width)
	case p.dashes == "":
		return markup.Fill(`stroke="{}" stroke-width="{}"`, p.colour, p.width)
	}
	return markup.Fill(`stroke="{}" stroke-width="{}" stroke-dasharray="{}" stroke-linecap="butt"`, p.colour, p.width, p.dashes)
}

// An anchor says which part of a text is at its position.
type anchor string

const (
	start  anchor = "start"
	middle anchor = "middle"
	end    anchor = "end"
)

// A canvas is a picture in the making.
type canvas struct {
	body markup.Builder
	// height is where the drawing ends so far; legends add to it.
	height float64
	// taken and crossed are what labels must, and should, keep clear of.
	taken   []box
	crossed []vec
	// setSymbols draws, for each set so far, its symbol in the legend.
	setSymbols []func(at vec)
}

// finish returns the picture with the given words.
func (c *canvas) finish(name, title, caption string) Picture {
	return Picture{Name: name, Title: title, Caption: caption, SVG: c.svg(width, title, caption)}
}

func (c *canvas) svg(width float64, title, caption string) markup.Markup {
	return markup.Fill(
		`<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="0 0 {} {}" role="img" `+
			`font-family="Helvetica, Arial, sans-serif" font-size="{}" stroke-linejoin="round" stroke-linecap="round">`+
			"\n<title>{}</title><desc>{}</desc>\n"+`<rect width="100%" height="100%" fill="{}"/>`+"\n{}</svg>\n",
		width, c.height, width, c.height, fontSize, title, caption, paper, c.body.Markup())
}

func pathData(closed bool, lines ...[]vec) markup.Markup {
	var d markup.Builder
	for _, line := range lines {
		d.Add("M")
		for _, v := range line {
			d.Add("{} {} ", v.x, v.y)
		}
		if closed {
			d.Add("Z")
		}
	}
	return d.Markup()
}

// lines draws open polygons.
func (c *canvas) lines(p pen, lines ...[]vec) {
	if len(lines) > 0 {
		c.body.Add(`<path d="{}" fill="none" {}/>`+"\n", pathData(false, lines...), p.attributes())
	}
}

// line draws one open polygon, which labels then avoid.
func (c *canvas) line(p pen, points ...vec) {
	c.lines(p, points)
	for k := 1; k < len(points); k++ {
		from, step := points[k-1], points[k].minus(points[k-1])
		for d, length := 0.0, step.length(); d < length; d += fontSize / 2 {
			c.crossed = append(c.crossed, from.plus(step.times(d/length)))
		}
	}
}

// fill shades the union of polygons that turn the same way.
func (c *canvas) fill(colour string, percent int, polygons ...[]vec) {
	if len(polygons) > 0 {
		c.body.Add(`<path d="{}" fill="{}" fill-opacity="{}"/>`+"\n", pathData(true, polygons...), colour, short(float64(percent)/100))
	}
}

func (c *canvas) circle(at vec, radius float64, fill string, outline pen) {
	c.body.Add(`<circle cx="{}" cy="{}" r="{}" fill="{}" {}/>`+"\n", at.x, at.y, radius, fill, outline.attributes())
}

// text writes words whose middle height is at.y.
func (c *canvas) text(at vec, a anchor, colour, words string) {
	c.write(at, a, colour, words, "")
}

func (c *canvas) bold(at vec, a anchor, colour, words string) {
	c.write(at, a, colour, words, ` font-weight="bold"`)
}

func (c *canvas) write(at vec, a anchor, colour, words string, attributes markup.Markup) {
	c.body.Add(`<text x="{}" y="{}" text-anchor="{}" fill="{}"{}>{}</text>`+"\n", at.x, at.y+0.35*fontSize, a, colour, attributes, words)
	b := textBox(at, words)
	switch a {
	case start:
		b.centre.x += b.half.x
	case end:
		b.centre.x -= b.half.x
	}
	c.taken = append(c.taken, b)
}

// along writes words centred on at, running in the given direction.
func (c *canvas) along(at, direction vec, colour, words string) {
	c.body.Add(`<text transform="translate({} {}) rotate({})" y="4.5" text-anchor="middle" fill="{}">{}</text>`+"\n",
		at.x, at.y, math.Atan2(direction.y, direction.x)*180/math.Pi, colour, words)
	unit := direction.times(1 / direction.length())
	for half, d := textWidth(words)/2, 0.0; d < 2*half; d += fontSize {
		c.taken = append(c.taken, textBox(at.plus(unit.times(d-half)), "m"))
	}
}

// legend adds a line below the drawing: a symbol, drawn about a point, and its
// meaning.
func (c *canvas) legend(meaning string, symbol func(at vec)) {
	at := vec{margin + 16, c.height}
	symbol(at)
	c.text(at.plus(vec{24, 0}), start, ink, shorten(meaning, width-at.x-24-margin))
	c.height += lineHeight
}

// note adds a line of small print below the drawing.
func (c *canvas) note(lines ...string) {
	for _, words := range lines {
		c.text(vec{margin, c.height}, start, muted, words)
		c.height += lineHeight
	}
}

// textWidth estimates generously, since the reader's font is unknown.
func textWidth(words string) float64 {
	hundredths := 0
	for _, r := range words {
		switch {
		case r >= 0x2E80 || strings.ContainsRune("mwMW@%…", r):
			hundredths += 100
		case strings.ContainsRune(" .,:;'!()fijlrt", r):
			hundredths += 34
		case unicode.IsUpper(r):
			hundredths += 72
		default:
			hundredths += 58
		}
	}
	return float64(hundredths) * fontSize / 100
}

// shorten cuts words to fit a width.
func shorten(words string, room float64) string {
	if textWidth(words) <= room {
		return words
	}
	used := textWidth("…")
	for k, r := range words {
		if used += textWidth(string(r)); used > room {
			return words[:k] + "…"
		}
	}
	return words
}

// short writes a number with about four significant digits.
func short(x float64) string {
	text := strconv.FormatFloat(x, 'g', 4, 64)
	if size := math.Abs(x); size >= 1000 && size < 1e7 {
		text = strconv.FormatFloat(x, 'f', 0, 64)
	}
	if x == 0 {
		return "0"
	}
	return strings.ReplaceAll(text, "-", "−")
}
