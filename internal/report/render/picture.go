package render

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/internal/report/picture"
)

// SVG writes a picture as a file.
func SVG(w io.Writer, p picture.Picture) error {
	_, err := io.WriteString(w, string(p.SVG))
	return err
}

// TikZ writes the picture of a tree as a file for LaTeX's \input.
func TikZ(w io.Writer, p picture.Picture) error {
	const longest = 16000 // TeX measures little more
	_, err := io.WriteString(w, "% Made by exnash. Load the package tikz, and \\input this file.\n"+tikzPicture(p.Drawing, longest, longest))
	return err
}

// tree sets a picture so that it fits a page of either A4 or letter paper.
func (l *latexWriter) tree(p picture.Picture) {
	const width, height = 480, 660
	l.printf("\n\\ifdefined\\tikzpicture\n%s\\else\n(The picture of the tree needs the package tikz.)\n\\fi\n", tikzPicture(p.Drawing, width, height))
}

// pointsPerPixel turns the lengths of a drawing into TeX's, and tikzFontSize is in points.
const pointsPerPixel, tikzFontSize = 0.75, 9

// tikzPicture shrinks a drawing that has more points than width or height.
func tikzPicture(d *picture.Drawing, width, height float64) string {
	t := &tikzWriter{unit: min(pointsPerPixel, width/d.Width, height/d.Height)}
	t.printf("\\useasboundingbox (0,0) rectangle %s;\n", t.point(picture.XY{X: d.Width, Y: d.Height}))
	for _, l := range d.Lines {
		t.line(l)
	}
	for _, b := range d.Boxes {
		t.printf("\\draw[%s, fill=white, line width=%gpt, rounded corners=%gpt] %s rectangle %s;\n",
			t.colour(b.Colour), t.length(picture.BoxLine), t.length(0.99*b.Radius), t.point(b.From), t.point(b.To))
	}
	for _, text := range d.Texts {
		t.text(text)
	}
	// The standard fonts come in a few sizes only, so text is scaled.
	head := fmt.Sprintf("\\begin{tikzpicture}[x=1pt, y=-1pt, line cap=round, line join=round,\n"+
		"  every node/.style={inner sep=0pt, scale=%.3f, font=\\fontsize{%d}{%[2]d}\\selectfont}]\n", t.unit/pointsPerPixel, tikzFontSize)
	for _, colour := range t.colours {
		head += fmt.Sprintf("\\definecolor{c%s}{HTML}{%s}\n", colour, strings.ToUpper(colour))
	}
	return head + t.body.String() + "\\end{tikzpicture}%\n"
}

type tikzWriter struct {
	body strings.Builder
	// unit is the number of points for a pixel.
	unit float64
	// colours lists those in use, without their #.
	colours []string
}

func (t *tikzWriter) printf(format string, args ...any) { fmt.Fprintf(&t.body, format, args...) }

func (t *tikzWriter) length(pixels float64) float64 { return math.Round(100*pixels*t.unit) / 100 }

func (t *tikzWriter) point(p picture.XY) string {
	return fmt.Sprintf("(%g,%g)", t.length(p.X), t.length(p.Y))
}

// colour returns the name under which the picture defines one.
func (t *tikzWriter) colour(code string) string {
	if !slices.Contains(t.colours, code[1:]) {
		t.colours = append(t.colours, code[1:])
	}
	return "c" + code[1:]
}

func (t *tikzWriter) line(l picture.Line) {
	options := fmt.Sprintf("%s, line width=%gpt", t.colour(l.Colour), t.length(l.Width))
	var path []string
	for _, p := range l.Points {
		path = append(path, t.point(p))
	}
	if l.Dashed {
		options += ", dashed, line cap=butt"
	}
	if l.Fill != "" {
		options, path = options+", fill="+t.colour(l.Fill), append(path, "cycle")
	}
	t.printf("\\draw[%s] %s;\n", options, strings.Join(path, " -- "))
}

func (t *tikzWriter) text(text picture.Text) {
	words, anchor := latexText(text.Words), "base west"
	if text.Centred {
		anchor = "base"
	}
	switch text.Style {
	case picture.Plain:
	case picture.Bold:
		words = `\textbf{` + words + "}"
	case picture.Math:
		words = tikzMath(text.Words)
	case picture.BoldMath:
		words = `\mbox{\boldmath` + tikzMath(text.Words) + "}"
	}
	if text.Style < picture.Math && latexTextWidth(text.Words) > utf8.RuneCountInString(text.Words) { // a character's code is wider than it
		words = fmt.Sprintf(`\resizebox{%gpt}{!}{%s}`, text.Room()*pointsPerPixel, words)
	}
	base := picture.XY{X: text.At.X, Y: text.At.Y + tikzFontSize/pointsPerPixel/3}
	t.printf("\\node[%s, anchor=%s] at %s {%s};\n", t.colour(text.Colour), anchor, t.point(base), words)
}

// tikzMath sets a formula that is written on one line, such as (1 − p²)/√2.
func tikzMath(formula string) string {
	pairs := []string{"−", "-", "√", `\surd `, "≤", `\le `, "≠", `\ne `, "≈", `{\approx}`, "·", `\cdot `, "×", `{\times}`, "…", `\ldots `, " or ", `\mbox{ or }`}
	for k, r := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻") {
		pairs = append(pairs, string(r), "^{"+"0123456789-"[k:k+1]+"}")
	}
	return "$" + strings.ReplaceAll(strings.NewReplacer(pairs...).Replace(formula), "}^{", "") + "$"
}
