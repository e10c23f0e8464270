package render

import (
	"io"
	"os"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/peertest"
	"github.com/exnash/exnash/internal/report/layout"
)

func parse(t *testing.T, formula string) *expr.Expr {
	t.Helper()
	e, err := expr.Parse(formula)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestTypeset(t *testing.T) {
	for formula, want := range map[string]string{
		"(53 - sqrt(601))/46":             "<mfrac><mrow><mn>53</mn><mo>−</mo><msqrt><mn>601</mn></msqrt></mrow><mrow><mn>46</mn></mrow></mfrac>",
		"r12^2":                           "<msup><mrow><msub><mi>r</mi><mn>12</mn></msub></mrow><mn>2</mn></msup>",
		"2^(1/3)":                         "<mroot><mrow><mn>2</mn></mrow><mn>3</mn></mroot>",
		"(-1)^(2/3)":                      "<msup><mtext>(−1)</mtext><mtext>2/3</mtext></msup>",
		strings.Repeat("7", maxTypeset+1): "<code>777",
		"12345*x^3 + 67890*x - (y - 1)":   `<mi>x</mi><mo>−</mo><mrow><mo form="prefix" stretchy="false">(`,
	} {
		if got := string(typeset(parse(t, formula), formula)); !strings.Contains(got, want) {
			t.Errorf("%s is typeset as %s, want %s", formula, got, want)
		}
	}
}

func TestALongSumKeepsEveryTerm(t *testing.T) {
	const long = "2000000000000000000000*x^3 - x + 7"
	got := string(typeset(parse(t, long), long))
	for _, want := range []string{`alttext="2000000000000000000000*x^3"`, ">−<", `alttext="x"`, ">+<", `alttext="7"`} {
		var found bool
		if _, got, found = strings.Cut(got, want); !found {
			t.Fatalf("%s is missing or out of order", want)
		}
	}
}

func TestLaTeXKeepsTextAsText(t *testing.T) {
	for text, want := range map[string]string{
		`50% & #1`: `50\% \& \#1`,
		`\end{x}`:  `\texttt{\symbol{92}}end$\{$x$\}$`,
		`[a]* --`:  `{[}a{]}{*} -{}-`,
		"Zoë, α 中": `Zo\"{e}, $\alpha$ {[}U+4E2D{]}`,
		"a\nb":     `a\texttt{\symbol{92}}nb`,
	} {
		if got := latexText(text); got != want {
			t.Errorf("latexText(%q) = %s, want %s", text, got, want)
		}
	}
}

func TestEverySymbolCompiles(t *testing.T) {
	var source strings.Builder
	if err := LaTeX(&source, &layout.Page{Notes: []layout.Phrase{{{Text: latexSymbols}}}}); err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	if err := os.WriteFile("symbols.tex", []byte(source.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	if log := peertest.Run(t, "", "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "symbols.tex"); !strings.Contains(log, "Output written") {
		t.Errorf("pdflatex:\n%s", log)
	}
}

func TestADetailIsShownOrItsOmissionIsNoted(t *testing.T) {
	summary := layout.Span{Kind: layout.Summary, Text: "a long number", Detail: func() layout.Phrase { return layout.Phrase{{Text: "all of"}, {Text: " it"}} }}
	page := &layout.Page{Sections: []layout.Section{{Count: 1, Entry: func(int) layout.Entry {
		return layout.Entry{Blocks: []layout.Block{layout.Table{Rows: [][]layout.Phrase{{{summary}}}}}}
	}}}}
	for name, write := range map[string]func(io.Writer, *layout.Page) error{"text": Text, "LaTeX": LaTeX, "HTML": HTML} {
		var out strings.Builder
		err := write(&out, page)
		if shown, noted := strings.Contains(out.String(), "all of it"), strings.Contains(out.String(), "too long to show"); err != nil || shown == noted {
			t.Errorf("%s: %v\n%s", name, err, &out)
		}
	}
}
