// Package markup builds HTML, SVG and MathML in which users' text stays text.
//
// Tags come only from string constants of the program, and every other string
// is escaped on its way in. Unlike html/template it costs nothing at start-up.
package markup

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
)

// Markup is text that is safe to put in a page as it is.
type Markup string

// A pattern is markup with {} for each value. Other packages cannot name the
// type, so they can pass only constants.
type pattern string

// A Builder collects markup. Its zero value is empty.
type Builder struct{ text strings.Builder }

// Add appends the pattern with each {} replaced by the next value. A {} may
// stand in text or in a quoted attribute. [Markup] goes in as it is, a float64
// is rounded to one decimal, and anything else is printed and escaped.
func (b *Builder) Add(p pattern, values ...any) {
	rest := string(p)
	for _, value := range values {
		var before string
		before, rest, _ = strings.Cut(rest, "{}")
		b.text.WriteString(before)
		switch v := value.(type) {
		case Markup:
			b.text.WriteString(string(v))
		case float64:
			// The nudge moves the rounding ties away from round numbers, where
			// processors that differ in the last bit would disagree.
			b.text.WriteString(strconv.FormatFloat(math.Floor(10*v+0.50001)/10, 'f', -1, 64))
		default:
			b.text.WriteString(html.EscapeString(strings.Map(allowedInXML, fmt.Sprint(v))))
		}
	}
	b.text.WriteString(rest)
}

// Markup returns what has been added.
func (b *Builder) Markup() Markup { return Markup(b.text.String()) }

// Fill returns the pattern filled as by [Builder.Add].
func Fill(p pattern, values ...any) Markup {
	var b Builder
	b.Add(p, values...)
	return b.Markup()
}

// allowedInXML replaces the characters that would make an SVG file unreadable.
func allowedInXML(r rune) rune {
	if r < ' ' && r != '\n' && r != '\t' || r == 0xFFFE || r == 0xFFFF {
		return '\uFFFD'
	}
	return r
}
