package report

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/markup"
)

// maxTypeset is the length of the longest formula that is typeset. MathML does
// not break lines, so a longer one reads better as text.
const maxTypeset = 400

func mathNotation() *expr.Notation {
	return &expr.Notation{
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

// typeset returns a formula in the plain syntax as MathML, which keeps that
// syntax as its text alternative.
func typeset(formula string) markup.Markup {
	if len(formula) <= maxTypeset {
		if e, err := expr.Parse(formula); err == nil {
			// The notation writes nothing but its own tags, digits and escaped names.
			return markup.Fill(`<math displaystyle="true" alttext="{}">{}</math>`, formula, markup.Markup(e.Format(mathNotation())))
		}
	}
	return markup.Fill("<code>{}</code>", formula)
}

// relate joins typeset formulas by a sign such as =, ≤ or +.
func relate(left markup.Markup, sign string, right markup.Markup) markup.Markup {
	return markup.Fill("{}<math><mo form=\"infix\">{}</mo></math>{}", left, sign, right)
}

// typesetPolynomial typesets each term alone, so that a line can break between two.
func typesetPolynomial(polynomial string) markup.Markup {
	fields := strings.Fields(polynomial) // terms and signs in turn
	sum := typeset(fields[0])
	for k := 1; k+1 < len(fields); k += 2 {
		sum = relate(markup.Fill("{}<wbr/>", sum), trueMinus(fields[k]), typeset(fields[k+1]))
	}
	return sum
}

// typesetEquation typesets a line that is one exact equation and nothing else.
// The parser would take words for products and decimals for fractions, so a line
// with either is left alone.
func typesetEquation(line string) (markup.Markup, bool) {
	sides := strings.Split(strings.TrimSpace(line), " = ")
	if len(sides) != 2 || len(line) > maxTypeset {
		return "", false
	}
	for _, side := range sides {
		names := strings.FieldsFunc(side, func(r rune) bool { return !unicode.IsLetter(r) })
		isWord := func(name string) bool { return len(name) > 1 && name != "sqrt" }
		if e, err := expr.Parse(side); err != nil || e.String() != side || slices.ContainsFunc(names, isWord) {
			return "", false
		}
	}
	return relate(typeset(sides[0]), "=", typeset(sides[1])), true
}

// exactHTML says which number n is, or nothing if only its digits are known.
// What is too long for a line unfolds on a click.
func (n Number) exactHTML() markup.Markup {
	text, shortened := n.describe()
	switch {
	case text == "":
		return ""
	case text == n.Exact:
		return typeset(n.Exact)
	case !shortened:
		return markup.Fill("root of {}", typesetPolynomial(n.Polynomial()))
	case n.Exact != "":
		return markup.Fill("<details><summary>{}</summary><code>{}</code></details>", text, n.Exact)
	}
	return markup.Fill("<details><summary>{}</summary>the only root between {} of <code>{}</code></details>",
		text, strings.Join(n.Interval, " and "), n.Polynomial())
}

// inlineHTML writes a number within a formula.
func (n Number) inlineHTML() markup.Markup {
	if text := valueText(n); text != n.Exact {
		return markup.Fill("{}", text)
	}
	return typeset(n.Exact)
}
