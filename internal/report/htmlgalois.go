package report

import (
	"fmt"
	"io"
	"slices"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/report/markup"
	"github.com/exnash/exnash/internal/report/picture"
)

// WriteGaloisHTML is [WriteHTML] with closed forms, groups and conjugates.
func WriteGaloisHTML(w io.Writer, d *GaloisDocument) error {
	return writeGamePage(w, d.Document, d.writeHTML)
}

// HTML is [Document.HTML] with closed forms, groups and conjugates.
func (d *GaloisDocument) HTML(most int) markup.Markup {
	return gamePart(d.Document, most, d.writeHTML)
}

func (d *GaloisDocument) writeHTML(h *htmlWriter) {
	if note := d.Note(); note != "" {
		h.Add("<p>{}</p>\n", note)
	}
	h.undecided(d.Undecided)
	h.pictures(append(d.conjugatePictures(), d.scene(d.shown()).Overview()...))
	if shown := len(d.shown()); shown > 0 {
		h.Add("<section><h2>Equilibria</h2>\n")
		h.entries(h.limit(shown), d.writeEquilibria)
		h.Add("</section>\n")
	}
	h.components(d.Document)
	h.families(d.Document)
}

// conjugatePictures returns a picture for the first equilibrium of each orbit.
func (d *GaloisDocument) conjugatePictures() []picture.Picture {
	symbols := [...]picture.Symbol{
		exnash.IsEquilibrium:       picture.Disc,
		exnash.NotReal:             picture.Ring,
		exnash.OutsideSimplex:      picture.Cross,
		exnash.ProfitableDeviation: picture.Square,
	}
	g := d.Result.Game
	var pictures []picture.Picture
	for n, k := range d.shown() {
		e := d.withField[k]
		if e.Group == nil || slices.ContainsFunc(e.Conjugates, func(c Conjugate) bool { return c.Equilibrium != nil && *c.Equilibrium < k }) {
			continue
		}
		i, s := e.highestDegree()
		plane := picture.Plane{
			Name:     fmt.Sprint("conjugates-", n+1),
			Title:    fmt.Sprint("Conjugates of equilibrium ", n+1),
			Caption:  "One probability in each conjugate, in the complex plane. The numbers are those of the table of conjugates.",
			Quantity: "Probability that " + PlayerLabel(g, i) + " plays " + StrategyLabel(g, i, s),
			Meanings: [...]string{
				picture.Bullseye: fmt.Sprint("Equilibrium ", n+1, " itself"),
				picture.Disc:     "Another equilibrium",
				picture.Square:   "Real, but a player gains by switching",
				picture.Cross:    "Real, but some probability is negative",
				picture.Ring:     "Not real",
			},
			Probabilities: true,
		}
		for _, c := range e.Conjugates {
			symbol := symbols[c.Fate]
			if c.Equilibrium != nil && *c.Equilibrium == k {
				symbol = picture.Bullseye
			}
			plane.Roots = append(plane.Roots, c.Probabilities[i][s].mark(symbol))
		}
		pictures = append(pictures, plane.Draw())
	}
	return pictures
}

// highestDegree returns the first probability with the most distinct conjugates.
func (e GaloisEquilibrium) highestDegree() (player, strategy int) {
	for i, own := range e.Probabilities {
		for s, p := range own {
			if len(p.MinPoly) > len(e.Probabilities[player][strategy].MinPoly) {
				player, strategy = i, s
			}
		}
	}
	return player, strategy
}

func (z Complex) mark(symbol picture.Symbol) picture.Root {
	return picture.Root{Re: z.Value.Re.Float64(), Im: z.Value.Im.Float64(), Symbol: symbol}
}

// WritePolynomialHTML writes each irreducible factor's roots and group as one
// page, like [WriteHTML].
func WritePolynomialHTML(w io.Writer, d *PolynomialDocument) error {
	const title = "Galois theory of a polynomial"
	h := &htmlWriter{}
	h.openPage(w, title)
	h.Add("<header><h1>{}</h1></header>\n", title)
	factors := d.Factors
	if d.Irreducible {
		factors = []Factor{{Roots: d.Roots}}
	}
	h.entries(len(factors)+1, d.write)
	var pictures []picture.Picture
	for k, f := range factors {
		plane := picture.Plane{
			Name: "roots", Title: "Roots", Caption: "The numbers are those of the table of roots.", Quantity: "Roots in the complex plane",
			Meanings: [...]string{picture.Disc: "Real", picture.Ring: "Not real"},
		}
		if !d.Irreducible {
			plane.Name, plane.Title = fmt.Sprint("roots-", k+1), fmt.Sprint("Roots of factor ", k+1)
		}
		for _, r := range f.Roots {
			symbol := picture.Ring
			if r.Real {
				symbol = picture.Disc
			}
			plane.Roots = append(plane.Roots, r.mark(symbol))
		}
		if len(f.Roots) > 1 {
			pictures = append(pictures, plane.Draw())
		}
	}
	h.pictures(pictures)
	return h.closePage()
}

// entries adds the first so many sections that write lays out.
func (h *htmlWriter) entries(most int, write func(page)) {
	p := &htmlPage{htmlWriter: h, room: most}
	write(p)
	p.closeSection()
}

// An htmlPage is a page whose sections become entries.
type htmlPage struct {
	*htmlWriter
	// room is the number of sections that may still be begun.
	room int
	open bool
}

func (p *htmlPage) isFull() bool { return p.room <= 0 || !p.flush() }

func (p *htmlPage) section(title phrase) {
	p.closeSection()
	p.room, p.open = p.room-1, true
	p.Add("<article class=\"entry\"><h3 class=\"scroll\">{}</h3>\n", title.html())
}

func (p *htmlPage) closeSection() {
	if p.open {
		p.Add("</article>\n")
	}
}

func (p *htmlPage) say(words phrase) { p.Add("<p class=\"scroll\">{}</p>\n", words.html()) }
func (p *htmlPage) gap()             { p.Add("<hr>\n") }

func (p *htmlPage) list(sentences []string) {
	p.Add("<ol>\n")
	for _, s := range sentences {
		p.Add("<li>{}</li>\n", s)
	}
	p.Add("</ol>\n")
}

func (p *htmlPage) rows(table [][]phrase, _ int) {
	p.Add(`<div class="scroll"><table class="list">` + "\n")
	for _, row := range table {
		p.Add("<tr>")
		for _, cell := range row {
			p.Add("<td>{}</td>", cell.html())
		}
		p.Add("</tr>\n")
	}
	p.Add("</table></div>\n")
}

func (p phrase) html() markup.Markup {
	var b markup.Builder
	for _, s := range p {
		switch s.kind {
		case formulaSpan:
			b.Add("{}", typeset(s.text))
		case decimalSpan:
			b.Add(`<span class="digits">{}</span>`, trueMinus(s.text))
		default:
			b.Add("{}", s.text)
		}
	}
	return b.Markup()
}
