package render

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/report/markup"
)

// maxTypeset is the length of the longest formula that is typeset. MathML does
// not break lines, so a longer one reads better as text.
const maxTypeset = 400

var mathNotation = expr.Notation{
	Variable:  func(name string) string { return string(mathName(name)) },
	Imag:      "<mi>i</mi>",
	Pi:        "<mi>π</mi>",
	Int:       func(n *big.Int) string { return "<mn>" + n.String() + "</mn>" },
	Group:     expr.Mark{Before: `<mrow><mo form="prefix" stretchy="false">(</mo>`, After: `<mo form="postfix" stretchy="false">)</mo></mrow>`},
	Neg:       expr.Mark{Before: `<mo form="prefix">−</mo>`},
	Add:       expr.Mark{Between: "<mo>+</mo>"},
	Sub:       expr.Mark{Between: "<mo>−</mo>"},
	Mul:       expr.Mark{Between: "<mo>·</mo>"},
	Juxtapose: expr.Mark{Between: `<mo rspace="0.1em">&#x2062;</mo>`},
	Div:       expr.Mark{Before: "<mfrac><mrow>", Between: "</mrow><mrow>", After: "</mrow></mfrac>"},
	Cos:       expr.Mark{Before: "<mi>cos</mi>"},
	Acos:      expr.Mark{Before: "<mi>arccos</mi>"},
	Pow: func(n int) expr.Mark {
		return expr.Mark{Before: "<msup><mrow>", After: "</mrow><mn>" + trueMinus(strconv.Itoa(n)) + "</mn></msup>"}
	},
	Root: func(n int) expr.Mark {
		if n == 2 {
			return expr.Mark{Before: "<msqrt>", After: "</msqrt>"}
		}
		return expr.Mark{Before: "<mroot><mrow>", After: "</mrow><mn>" + strconv.Itoa(n) + "</mn></mroot>"}
	},
	Unity: func(num, den int) string {
		return string(markup.Fill(`<msup><mtext>(−1)</mtext><mtext>{}/{}</mtext></msup>`, trueMinus(strconv.Itoa(num)), den))
	},
	Stacked: true,
}

// mathName sets the digits that end a name as a subscript.
func mathName(name string) markup.Markup {
	letters := strings.TrimRight(name, "0123456789")
	if letters == name {
		return markup.Fill("<mi>{}</mi>", name)
	}
	return markup.Fill("<msub><mi>{}</mi><mn>{}</mn></msub>", letters, name[len(letters):])
}

// trueMinus replaces hyphens by the minus sign.
func trueMinus(text string) string { return strings.ReplaceAll(text, "-", "−") }

// longSum is the length from which a line may break between the terms of a sum.
const longSum = 24

// typeset returns a formula as MathML, which keeps its plain text as an alternative.
func typeset(e *expr.Expr, text string) markup.Markup {
	switch {
	case len(text) > maxTypeset:
		return markup.Fill("<code>{}</code>", text)
	case len(text) >= longSum && (e.Op == expr.OpAdd || e.Op == expr.OpSub) && !e.Y.Contains(isSigned):
		sign := map[expr.Op]string{expr.OpAdd: "+", expr.OpSub: "−"}[e.Op]
		return markup.Fill(`{}<wbr/><math><mo form="infix">{}</mo></math>{}`, typeset(e.X, e.X.String()), sign, typeset(e.Y, e.Y.String()))
	}
	// The notation writes nothing but its own tags, digits and escaped names.
	return markup.Fill(`<math displaystyle="true" alttext="{}">{}</math>`, text, markup.Markup(e.Format(&mathNotation)))
}

// isSigned reports whether a node may need parentheses after a sign.
func isSigned(e *expr.Expr) bool {
	return e.Op == expr.OpAdd || e.Op == expr.OpSub || e.Op == expr.OpNeg
}

func htmlPhrase(p layout.Phrase) markup.Markup {
	var b markup.Builder
	for _, s := range p {
		switch s.Kind {
		case layout.Words:
			b.Add("{}", s.Text)
		case layout.Math:
			b.Add("{}", typeset(s.Formula, s.Text))
		case layout.Decimal:
			class := "decimal"
			if len(s.Text) > maxUnbrokenDecimal {
				class = "decimal long"
			}
			b.Add(`<span class="{}">{}</span>`, class, trueMinus(s.Text))
		case layout.Summary:
			b.Add("<details><summary>{}</summary>{}</details>", s.Text, htmlPhrase(s.Detail()))
		case layout.Flag:
			b.Add(`{}<span class="flag"> (<code>{}</code>)</span>`, htmlPhrase(s.Detail()), s.Text)
		}
	}
	return b.Markup()
}

// maxUnbrokenDecimal is the most characters of a decimal that stay on one line.
const maxUnbrokenDecimal = 24
