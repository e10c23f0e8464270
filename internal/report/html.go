package report

import (
	"cmp"
	_ "embed" // for the style sheet
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/report/markup"
	"github.com/exnash/exnash/internal/report/picture"
)

// Stylesheet lays out the HTML of this package.
//
//go:embed html.css
var Stylesheet string

// WriteHTML writes the answer as one page that needs no other file, no network
// and no script.
func WriteHTML(w io.Writer, d *Document) error {
	return writeGamePage(w, d, d.writeHTML)
}

// HTML returns the answer as part of a page that shows the game already. It
// lists at most so many entries of each kind.
func (d *Document) HTML(most int) markup.Markup {
	return gamePart(d, most, d.writeHTML)
}

func writeGamePage(w io.Writer, d *Document, findings func(*htmlWriter)) error {
	h := newHTMLWriter(d.Result.Game, math.MaxInt)
	h.openPage(w, gameTitle(d.Result.Game))
	h.gameHeading()
	h.verdict(d)
	h.payoffTables()
	findings(h)
	return h.closePage()
}

func gamePart(d *Document, most int, findings func(*htmlWriter)) markup.Markup {
	h := newHTMLWriter(d.Result.Game, most)
	h.verdict(d)
	findings(h)
	h.payoffTables()
	return h.Markup()
}

func (d *Document) writeHTML(h *htmlWriter) {
	shown := d.standalone()
	scene := d.scene(shown)
	h.steps(d.Steps)
	h.undecided(d.Undecided)
	h.pictures(scene.Overview())
	h.equilibria(d, shown, scene)
	h.components(d)
	h.families(d)
}

// An htmlWriter collects the sections of a page about one game.
type htmlWriter struct {
	markup.Builder
	game    *game.Game
	players []game.Player // as labels
	most    int           // entries in one list

	// out, unless nil, takes what is collected at each flush. err is its first error.
	out io.Writer
	err error
}

func newHTMLWriter(g *game.Game, most int) *htmlWriter {
	return &htmlWriter{game: g, players: labelledPlayers(g), most: most}
}

func labelledPlayers(g *game.Game) []game.Player {
	players := g.Players()
	for i, p := range players {
		players[i].Name = PlayerLabel(g, i)
		for s := range p.Strategies {
			p.Strategies[s] = StrategyLabel(g, i, s)
		}
	}
	return players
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

// openPage begins a whole document. Its policy forbids scripts and any request.
func (h *htmlWriter) openPage(w io.Writer, title string) {
	h.out = w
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
`, title, markup.Markup(Stylesheet))
}

func (h *htmlWriter) closePage() error {
	h.Add(`<footer>Made by exnash. Exact values and decimals are proved; pictures only illustrate them.</footer>
</main>
</body>
</html>
`)
	h.flush()
	return h.err
}

func gameTitle(g *game.Game) string {
	return cmp.Or(Label(strings.Join(strings.Fields(g.Title()), " ")), "Game")
}

func (h *htmlWriter) gameHeading() {
	h.Add("<header><h1>{}</h1><p class=\"aside\">{}</p>\n", gameTitle(h.game), Size(h.game))
	if comment := strings.TrimSpace(h.game.Comment()); comment != "" {
		h.Add("<p class=\"comment\">{}</p>\n", Message(strings.ReplaceAll(comment, "\r\n", "\n")))
	}
	h.Add("</header>\n")
}

// banner states the outcome. Its sign, and not its colour alone, says whether
// the question is settled.
func (h *htmlWriter) banner(settled bool, headline string, sentences ...string) {
	class, sign := "partial", "!"
	if settled {
		class, sign = "proved", "✓"
	}
	h.Add(`<div class="verdict {}"><span class="sign" aria-hidden="true">{}</span><div><p><strong>{}</strong></p><p>{}</p></div></div>`+"\n",
		class, sign, headline, strings.Join(sentences, " "))
}

func (h *htmlWriter) verdict(d *Document) {
	meaning := "Everything listed is proved to be an equilibrium."
	if d.Complete {
		meaning = "Everything listed is an equilibrium, and the game has no other."
	} else if d.Equilibria.Len()+len(d.Families) == 0 {
		meaning = ""
	}
	h.banner(d.Complete, d.Findings(), d.Coverage(), meaning)
}

// limit returns how many of so many entries to list, and says if some are left out.
func (h *htmlWriter) limit(count int) int {
	if count > h.most {
		h.Add("<p class=\"aside\">The first {} of {} are shown here. Each download holds them all.</p>\n", h.most, count)
	}
	return min(count, h.most)
}

func (h *htmlWriter) steps(steps []Step) {
	if len(steps) == 0 {
		return
	}
	h.Add("<section class=\"steps\"><h2>The paper’s method, step by step</h2>\n")
	for _, s := range steps {
		h.Add("<article class=\"step\"><h3>{}</h3>\n", Label(s.Title))
		for _, line := range s.Lines {
			if equation, ok := typesetEquation(line); ok {
				h.Add("<p class=\"equation scroll\">{}</p>\n", equation)
			} else {
				h.Add("<p>{}</p>\n", Label(line))
			}
		}
		h.Add("</article>\n")
	}
	h.Add("</section>\n")
}

func (h *htmlWriter) undecided(supports []Undecided) {
	if len(supports) == 0 {
		return
	}
	h.Add("<section><h2>Undecided</h2><p>These supports may hold equilibria that are not listed.</p>\n")
	shown := supports[:h.limit(len(supports))]
	h.Add("<ul>\n")
	for _, u := range shown {
		h.Add("<li>{}: {}</li>\n", SupportLabel(h.game, u.Support), Label(u.Reason))
	}
	h.Add("</ul></section>\n")
}

func (h *htmlWriter) equilibria(d *Document, shown []int, scene *picture.Scene) {
	if len(shown) == 0 {
		return
	}
	h.Add("<section><h2>Equilibria</h2>\n")
	noun := d.PointNoun()
	for n, k := range shown[:h.limit(len(shown))] {
		if !h.flush() {
			break
		}
		e := d.Equilibria.At(k)
		h.openEntry(fmt.Sprintf("%s %d", noun, n+1), e.Kind())
		h.Add("<div class=\"beside\">\n")
		h.numberTable(e.Support, e.Probabilities, e.Payoffs)
		if n < maxBarPictures {
			bars := scene.Probabilities(n, e.Support)
			h.Add("<figure data-name=\"{}\">{}<figcaption>{}</figcaption></figure>\n", bars.Name, bars.SVG, saveLink(bars))
		}
		h.Add("</div></article>\n")
	}
	if d.anyNumber(func(n Number) bool { return n.MinPoly == nil }) {
		h.Add("<p class=\"aside\">Decimals that stand alone are proved too. For exact values, raise the largest degree<span class=\"flag\"> (<code>--max-degree</code>)</span>.</p>\n")
	}
	h.Add("</section>\n")
}

func (h *htmlWriter) openEntry(title, kind string) {
	h.Add("<article class=\"entry\"><h3>{} <span class=\"kind\">{}</span></h3>\n", title, kind)
}

// maxUnbrokenDecimal is the most characters of a decimal that stay on one line.
const maxUnbrokenDecimal = 24

// numberTable adds the probabilities on a support, and the payoffs if there are any.
func (h *htmlWriter) numberTable(support game.Support, probabilities [][]Number, payoffs []Number) {
	profileTable(h, `<th scope="col">Decimal</th><th scope="col">Exact</th>`, support, probabilities, payoffs, func(n Number) markup.Markup {
		class := "decimal"
		if len(n.Decimal) > maxUnbrokenDecimal {
			class = "decimal long"
		}
		return markup.Fill(`<td class="{}">{}</td><td class="exact">{}</td>`, class, trueMinus(n.Decimal), n.exactHTML())
	})
}

// profileTable adds a row for each strategy of a support and for each payoff.
func profileTable[N any](h *htmlWriter, headings markup.Markup, support game.Support, probabilities [][]N, payoffs []N, cells func(N) markup.Markup) {
	// row starts a group of so many rows if it is the first of them.
	row := func(k, count int, class, group, name string, n N) {
		if k == 0 {
			h.Add(`<tbody class="{}"><tr><th scope="rowgroup" rowspan="{}">{}</th>`, class, count, group)
		} else {
			h.Add("<tr>")
		}
		h.Add(`<th scope="row">{}</th>{}</tr>`+"\n", name, cells(n))
		if k == count-1 {
			h.Add("</tbody>")
		}
	}
	h.openTable("profile")
	h.Add(`<thead><tr><th scope="col">Player</th><th scope="col">Strategy</th>{}</tr></thead>`+"\n", headings)
	for i, own := range support {
		for k, s := range own {
			row(k, len(own), playerClass(i), h.players[i].Name, h.players[i].Strategies[s], probabilities[i][s])
		}
	}
	for i, payoff := range payoffs {
		row(i, len(payoffs), "payoffs", "Payoffs", h.players[i].Name, payoff)
	}
	h.closeTable()
}

// openTable starts a table that scrolls sideways where the screen is too narrow.
func (h *htmlWriter) openTable(class string) { h.Add(`<div class="scroll"><table class="{}">`, class) }
func (h *htmlWriter) closeTable()            { h.Add("</table></div>\n") }

// playerClass names the player's colour in the style sheet.
func playerClass(player int) string { return fmt.Sprint("player", player%6) }
