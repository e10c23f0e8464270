package render

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
)

// pointsPerPixel turns the lengths of a drawing into TeX's.
const pointsPerPixel = 0.75

// SVG writes a picture as a file.
func SVG(w io.Writer, p picture.Picture) error {
	_, err := io.WriteString(w, string(p.SVG))
	return err
}

// TikZ writes the picture of a tree as a file for LaTeX's \input.
func TikZ(w io.Writer, p picture.Picture) error {
	_, err := io.WriteString(w, "% Made by exnash. Load the package tikz, and \\input this file.\n"+tikzPicture(p.Drawing))
	return err
}

func tikzPicture(d *picture.Drawing) string {
	t := &tikzWriter{unit: min(pointsPerPixel, maxTeXLength/max(d.Width, d.Height))}
	t.printf("\\path (0,0) rectangle %s;\n", tikzPoint(picture.XY{X: d.Width, Y: d.Height}))
	for _, l := range d.Lines {
		options, path := t.colour(l.Colour)+", line width="+t.length(l.Width), solution.Map(l.Points, tikzPoint)
		if l.Dashed {
			options += ", dashed, line cap=butt"
		}
		if l.Fill != "" {
			options, path = options+", fill="+t.colour(l.Fill), append(path, "cycle")
		}
		t.printf("\\draw[%s] %s;\n", options, strings.Join(path, " -- "))
	}
	for _, b := range d.Boxes {
		t.printf("\\draw[%s, fill=white, line width=%s, rounded corners=%s] %s rectangle %s;\n",
			t.colour(b.Colour), t.length(1.3), t.length(b.Radius), tikzPoint(b.From), tikzPoint(b.To))
	}
	for _, text := range d.Texts {
		t.text(text)
	}
	head := fmt.Sprintf("\\begin{tikzpicture}[x=%.4gpt, y=-%.4[1]gpt, line cap=round, line join=round, inner sep=0pt, font=\\fontsize{%[2]s}{%[2]s}\\selectfont]\n",
		t.unit, t.length(12))
	for _, colour := range t.colours {
		head += fmt.Sprintf("\\definecolor{c%s}{HTML}{%s}\n", colour, strings.ToUpper(colour))
	}
	return head + t.body.String() + "\\end{tikzpicture}%\n"
}

// maxTeXLength is a little less than the most points that TeX can measure.
const maxTeXLength = 16000

type tikzWriter struct {
	body strings.Builder
	// unit is the number of points for a pixel.
	unit float64
	// colours lists those in use, without their #.
	colours []string
}

func (t *tikzWriter) printf(format string, args ...any) { fmt.Fprintf(&t.body, format, args...) }

func (t *tikzWriter) length(pixels float64) string { return fmt.Sprintf("%gpt", tenths(pixels*t.unit)) }

func tenths(x float64) float64 { return math.Round(10*x) / 10 }

func tikzPoint(p picture.XY) string { return fmt.Sprintf("(%g,%g)", tenths(p.X), tenths(p.Y)) }

// colour returns the name under which the picture defines one.
func (t *tikzWriter) colour(code string) string {
	if !slices.Contains(t.colours, code[1:]) {
		t.colours = append(t.colours, code[1:])
	}
	return "c" + code[1:]
}

func (t *tikzWriter) text(text picture.Text) {
	words, anchor := latexText(text.Words), "mid west"
	if text.Centred {
		anchor = "mid"
	}
	switch text.Style {
	case picture.Plain:
	case picture.Bold:
		words = `\textbf{` + words + "}"
	case picture.Math:
		words = tikzMath(text.Words)
	case picture.BoldMath:
		words = `\boldmath` + tikzMath(text.Words)
	}
	if latexTextWidth(text.Words) > utf8.RuneCountInString(text.Words) { // the codes of characters are wider than they
		words = fmt.Sprintf(`\resizebox{%s}{!}{%s}`, t.length(text.Room()), words)
	}
	t.printf("\\node[%s, anchor=%s] at %s {%s};\n", t.colour(text.Colour), anchor, tikzPoint(text.At), words)
}

// tikzMath sets a formula that is written on one line, such as (1 − p²)/√2.
func tikzMath(formula string) string {
	return "$" + strings.NewReplacer("−", "-", "√", `\surd `, "≤", `\le `, "≠", `\ne `, "≈", `{\approx}`, "·", `\cdot `, "×", `{\times}`,
		"²", "^2", "³", "^3", "…", `\ldots `, " or ", `\mbox{ or }`).Replace(formula) + "$"
}
