package render

import (
	"cmp"
	_ "embed" // for the style sheet
	"encoding/base64"
	"fmt"
	"io"
	"math"

	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/report/markup"
	"github.com/exnash/exnash/internal/report/picture"
)

// Stylesheet lays out the HTML of this package.
//
//go:embed html.css
var Stylesheet string

// HTML writes a page as one file that needs no other, no network and no script. Its policy
// forbids scripts and any request.
func HTML(w io.Writer, page *layout.Page) error {
	h := &htmlWriter{most: math.MaxInt, out: w}
	h.Add(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}</style>
</head>
<body>
<main class="report">
`, cmp.Or(page.Title, "exnash"), markup.Markup(Stylesheet))
	if page.Title != "" {
		h.Add("<header><h1>{}</h1><p class=\"aside\">{}</p>\n", page.Title, page.Subtitle)
		if page.Comment != "" {
			h.Add("<p class=\"comment\">{}</p>\n", page.Comment)
		}
		h.Add("</header>\n")
	}
	h.verdict(page.Verdict)
	h.payoffs(page)
	if page.Tree != nil && page.Tree.NumOutcomes() == 0 {
		h.tree(page.Tree.Plain(layout.DefaultLeaves))
	}
	h.sections(page)
	h.Add(`<footer>Made by exnash. Exact values and decimals are proved; pictures only illustrate them.</footer>
</main>
</body>
</html>
`)
	h.flush()
	return h.err
}

// HTMLPart returns a page as part of another that shows the game already. No list in it has
// more than so many items.
func HTMLPart(page *layout.Page, most int) markup.Markup {
	h := &htmlWriter{most: most}
	h.verdict(page.Verdict)
	h.sections(page)
	h.payoffs(page)
	return h.Markup()
}

// An htmlWriter collects markup.
type htmlWriter struct {
	markup.Builder
	most int // items in one list

	// out, unless nil, takes what is collected at each flush. err is its first error.
	out io.Writer
	err error
}

// flush passes on what was collected for a whole document, and reports whether that
// still succeeds.
func (h *htmlWriter) flush() bool {
	if h.out != nil {
		if h.err == nil {
			_, h.err = io.WriteString(h.out, string(h.Markup()))
		}
		h.Builder = markup.Builder{}
	}
	return h.err == nil
}

// verdict adds a banner. Its sign, and not its colour alone, says whether the question is settled.
func (h *htmlWriter) verdict(v *layout.Verdict) {
	if v == nil {
		return
	}
	class, sign := "partial", "!"
	if v.Settled {
		class, sign = "proved", "✓"
	}
	h.Add(`<div class="verdict {}"><span class="sign" aria-hidden="true">{}</span><div><p><strong>{}</strong></p><p>{} {}</p></div></div>`+"\n",
		class, sign, v.Headline, v.Ground, v.Meaning)
}

func (h *htmlWriter) sections(page *layout.Page) {
	for _, s := range page.Sections {
		var pictures []picture.Picture
		if s.Pictures != nil {
			pictures = s.Pictures()
		}
		if s.Count+len(pictures) > 0 {
			h.section(s, pictures)
		}
	}
	for _, note := range page.Notes {
		h.Add("<p class=\"aside\">{}</p>\n", htmlPhrase(note))
	}
}

func (h *htmlWriter) section(s layout.Section, pictures []picture.Picture) {
	class, entryClass := "entries", "entry"
	if s.Stepwise {
		class, entryClass = "steps", "step"
	}
	h.Add(`<section class="{}">`, class)
	if s.Heading != "" {
		h.Add("<h2>{}</h2>\n", s.Heading)
	}
	if s.Intro != nil {
		h.Add("<p>{}</p>\n", htmlPhrase(s.Intro))
	}
	if s.Count > h.most {
		h.Add("<p class=\"aside\">The first {} of {} are shown here. Each download holds them all.</p>\n", h.most, s.Count)
	}
	if s.Row != nil {
		h.rows(s, h.most)
	}
	for n := 0; s.Entry != nil && n < min(s.Count, h.most) && h.flush(); n++ {
		h.entry(s.Entry(n), entryClass)
	}
	if len(pictures) > 0 {
		h.Add("<div class=\"pictures\">\n")
		for _, p := range pictures {
			h.Add("<figure data-name=\"{}\"><h3>{}</h3>\n{}<figcaption>{} {}</figcaption></figure>\n", p.Name, p.Title, p.SVG, p.Caption, saveLink(p))
		}
		h.Add("</div>")
	}
	h.Add("</section>\n")
}

// rows adds the table of a section that has rows, with at most so many.
func (h *htmlWriter) rows(s layout.Section, most int) {
	h.Add(`<div class="tables">`)
	h.openTable("list")
	h.header(s.Columns)
	for n := 0; n < min(s.Count, most) && h.flush(); n++ {
		h.Add("<tr>")
		h.endRow(s.Row(n))
	}
	h.closeTable()
	h.Add("</div>\n")
}

func (h *htmlWriter) header(columns []string) {
	h.Add("<thead><tr>")
	for _, name := range columns {
		h.Add(`<th scope="col">{}</th>`, name)
	}
	h.Add("</tr></thead>\n")
}

// saveLink returns a link that holds the picture as a file.
func saveLink(p picture.Picture) markup.Markup {
	return markup.Fill(`<a class="save" download="{}.svg" aria-label="Save as SVG: {}" href="data:image/svg+xml;base64,{}">Save as SVG</a>`,
		p.Name, p.Title, base64.StdEncoding.EncodeToString([]byte(p.SVG)))
}

func (h *htmlWriter) entry(e layout.Entry, class string) {
	h.Add(`<article class="{}"><h3 class="scroll">{}`, class, htmlPhrase(e.Title))
	if e.Kind != "" {
		h.Add(` <span class="kind">{}</span>`, e.Kind)
	}
	h.Add("</h3>\n")
	for k, b := range e.Blocks {
		if k == 2*h.most { // an item of a list can take two blocks
			h.Add("<p class=\"aside\">The rest is left out here. Each download holds it all.</p>\n")
			break
		}
		if k > 0 || e.Picture == nil {
			h.block(b)
			continue
		}
		h.Add("<div class=\"beside\">\n")
		h.block(b)
		p := e.Picture()
		h.Add("<figure data-name=\"{}\">{}<figcaption>{}</figcaption></figure></div>\n", p.Name, p.SVG, saveLink(p))
	}
	if e.Tree != nil {
		h.tree(e.Tree())
	}
	h.Add("</article>\n")
}

func (h *htmlWriter) tree(p picture.Picture) {
	h.Add(`<figure class="tree" data-name="{}"><div class="scroll">{}</div><figcaption>{} {}</figcaption></figure>`+"\n", p.Name, p.SVG, p.Caption, saveLink(p))
}

func (h *htmlWriter) block(block layout.Block) {
	switch b := block.(type) {
	case layout.Paragraph:
		// A paragraph is no <p>, which could not hold a summary's details.
		h.Add(`<div class="paragraph scroll indent{}`, b.Indent)
		if b.Verbatim {
			h.Add(" verbatim")
		}
		if h.Add(`">`); b.Legend != "" {
			h.Add("<strong>{}.</strong> ", b.Legend)
		}
		h.Add("{}</div>\n", htmlPhrase(b.Text))
	case layout.Table:
		h.openTable("list")
		for _, row := range b.Rows {
			h.Add("<tr>")
			h.endRow(row)
		}
		h.closeTable()
	case layout.Profile:
		h.profile(b)
	case layout.List:
		h.Add("<ol>\n")
		for _, sentence := range b {
			h.Add("<li>{}</li>\n", sentence)
		}
		h.Add("</ol>\n")
	case layout.Gap:
		h.Add("<hr>\n")
	}
}

func (h *htmlWriter) endRow(cells []layout.Phrase) {
	for _, cell := range cells {
		h.Add("<td>{}</td>", htmlPhrase(cell))
	}
	h.Add("</tr>\n")
}

func (h *htmlWriter) profile(p layout.Profile) {
	h.openTable("profile")
	h.header(append([]string{"Player", cmp.Or(p.Choice, "Strategy")}, p.Headings...))
	for _, g := range p.Groups {
		h.Add(`<tbody class="{}">`, playerClass(g.Player))
		for k, row := range g.Rows {
			if h.Add("<tr>"); k == 0 {
				h.Add(`<th scope="rowgroup" rowspan="{}">{}</th>`, len(g.Rows), g.Name)
			}
			h.Add(`<th scope="row">{}</th>`, htmlPhrase(row[0]))
			h.endRow(row[1:])
		}
		h.Add("</tbody>")
	}
	h.closeTable()
}

// openTable starts a table that scrolls sideways where the screen is too narrow.
func (h *htmlWriter) openTable(class string) { h.Add(`<div class="scroll"><table class="{}">`, class) }
func (h *htmlWriter) closeTable()            { h.Add("</table></div>\n") }

// playerClass names the colour of a player, or of the payoffs for −1, in the style sheet.
func playerClass(player int) string {
	if player < 0 {
		return "payoffs"
	}
	return fmt.Sprint("player", player%6)
}
