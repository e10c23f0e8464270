package report

import (
	"encoding/xml"
	"errors"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/examples"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/report/picture"
)

func galoisReportOf(t *testing.T, g *game.Game) *GaloisDocument {
	t.Helper()
	result, err := exnash.Galois(t.Context(), g, exnash.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	d := NewGaloisDocument(t.Context(), result, DefaultDigits)
	return d
}

func htmlOf[D any](t *testing.T, write func(io.Writer, D) error, d D) string {
	t.Helper()
	var page strings.Builder
	if err := write(&page, d); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

// checkMarkup fails unless the tags balance, nothing would run or be fetched,
// and every coordinate is a number.
func checkMarkup(t *testing.T, text string) {
	t.Helper()
	// These are the pages' only departures from XML.
	text = strings.NewReplacer("<hr>", "", "&nbsp;", " ").Replace(text)
	if _, body, found := strings.Cut(text, "<body>"); found {
		text = "<html><body>" + body
	}
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return
		}
		if err != nil {
			t.Fatalf("%v near %q", err, text[max(0, decoder.InputOffset()-200):decoder.InputOffset()])
		}
		element, _ := token.(xml.StartElement)
		if element.Name.Local == "script" {
			t.Error("there is a script")
		}
		for _, a := range element.Attr {
			isLink := a.Name.Local == "href" || a.Name.Local == "src"
			if isLink != strings.HasPrefix(a.Value, "data:") || strings.HasPrefix(a.Name.Local, "on") ||
				!isLink && (strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf")) {
				t.Errorf("<%s %s=%.80q>", element.Name.Local, a.Name.Local, a.Value)
			}
		}
	}
}

// withEveryLabel gives the title, the comment and all names one text.
func withEveryLabel(t *testing.T, g *game.Game, text string) *game.Game {
	players, payoffs := g.Players(), make([][]*big.Rat, g.NumPlayers())
	for i, p := range players {
		players[i] = game.Player{Name: text, Strategies: slices.Repeat([]string{text}, len(p.Strategies))}
		for k := range g.NumProfiles() {
			payoffs[i] = append(payoffs[i], g.Payoff(i, k))
		}
	}
	renamed, err := game.New(text, players, payoffs)
	if err != nil {
		t.Fatal(err)
	}
	return renamed.WithComment(text)
}

func TestHTMLAndPicturesOfEachShape(t *testing.T) {
	huge := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 2000))
	for name, c := range map[string]struct {
		game     *game.Game
		pictures string
	}{
		"one player":  {gametest.Table([]int{3}, 1, 1, 0), "triangle-1 payoffs"},
		"one profile": {gametest.Table([]int{1, 1}, 0, 0), "payoffs probabilities-1"},
		"2x2":         {gametest.Table([]int{2, 2}, 1, -1, -1, 1, -1, 1, 1, -1), "best-responses payoffs probabilities-1"},
		"all zero":    {gametest.Random(0, 0, 2, 2), "best-responses payoffs probabilities-1 probabilities-2 probabilities-3 probabilities-4"},
		"1x3":         {gametest.Table([]int{1, 3}, 0, 1, 0, 1, 0, 0), "triangle-2 payoffs probabilities-1 probabilities-2"},
		"irrational":  {gametest.Nau(), "cube payoffs probabilities-1 conjugates-1"},
		"solid":       {gametest.Random(0, 0, 2, 2, 2), "cube payoffs"},
		"cloud":       {gametest.Random(0, 0, 3, 2, 2), "triangle-1 payoffs"},
		"past floating point": {gametest.Build([]int{2, 2}, func(i int, s []int) *big.Rat {
			return new(big.Rat).Mul(huge, big.NewRat(int64(s[i]), 1))
		}), "best-responses probabilities-1"},
	} {
		t.Run(name, func(t *testing.T) {
			d := galoisReportOf(t, withEveryLabel(t, c.game, "<script>\"' onload='&\x00\uFFFF{}"))
			checkMarkup(t, htmlOf(t, WriteHTML, d.Document))
			checkMarkup(t, htmlOf(t, WriteGaloisHTML, d))
			var names []string
			for _, p := range d.Pictures() {
				checkMarkup(t, string(p.SVG))
				names = append(names, p.Name)
			}
			if got := strings.Join(names, " "); got != c.pictures {
				t.Errorf("the pictures are %s, want %s", got, c.pictures)
			}
		})
	}
}

func TestHTMLMarksBestResponses(t *testing.T) {
	// The prisoner's dilemma.
	page := htmlOf(t, WriteHTML, galoisReportOf(t, gametest.Table([]int{2, 2}, 3, 3, 5, 0, 0, 5, 1, 1)).Document)
	_, cells, _ := strings.Cut(page, `<tr><th scope="row">`)
	cells, _, _ = strings.Cut(cells, "</tbody>")
	var got []string
	for _, cell := range strings.Split(cells, "<td")[1:] {
		marks := ""
		for _, mark := range []string{"best player0", "best player1", "pure"} {
			if strings.Contains(cell, mark) {
				marks += mark[len(mark)-1:]
			}
		}
		got = append(got, marks)
	}
	if want := []string{"", "1", "0", "01e"}; !slices.Equal(got, want) {
		t.Errorf("the cells are marked %q, want %q", got, want)
	}
}

func TestHTMLSaysWhatIsMissing(t *testing.T) {
	g := gametest.Nau()
	d := NewDocument(t.Context(), &exnash.Result{
		Game: g, Ending: exnash.TimedOut, Undecided: []exnash.Undecided{{Support: g.FullSupport(), Reason: "too <hard>"}},
	}, DefaultDigits)
	page := htmlOf(t, WriteHTML, d)
	checkMarkup(t, page)
	for _, want := range []string{`"verdict partial"`, "the time limit passed", "too &lt;hard&gt;"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestHTMLPartSaysWhatItLeavesOut(t *testing.T) {
	part := string(galoisReportOf(t, gametest.Table([]int{2, 2}, 2, 1, 0, 0, 0, 0, 1, 2)).Document.HTML(2))
	if strings.Count(part, `class="entry"`) != 2 || !strings.Contains(part, "The first 2 of 3") {
		t.Errorf("the part is %s", part)
	}
}

func TestPolynomialHTML(t *testing.T) {
	for text, want := range map[string]string{"x^3 - 2": "<mroot>", "x*(x^2 + 1)^2": `data-name="roots-2"`, "x^2 - 10^700 - 1": `data-name="roots"`} {
		coefficients, err := exnash.ParsePolynomial(text)
		if err != nil {
			t.Fatal(err)
		}
		factors, err := exnash.GaloisOfPolynomial(t.Context(), coefficients)
		if err != nil {
			t.Fatal(err)
		}
		d, err := NewPolynomialDocument(t.Context(), coefficients, factors, DefaultDigits)
		if err != nil {
			t.Fatal(err)
		}
		page := htmlOf(t, WritePolynomialHTML, d)
		if checkMarkup(t, page); !strings.Contains(page, want) {
			t.Errorf("%s: the page lacks %s", text, want)
		}
	}
}

func TestTypeset(t *testing.T) {
	for formula, want := range map[string]string{
		"(53 - sqrt(601))/46": "<mfrac><mrow><mn>53</mn><mo>−</mo><msqrt><mn>601</mn></msqrt></mrow><mrow><mn>46</mn></mrow></mfrac>",
		"r12^2":               "<msup><mrow><msub><mi>r</mi><mn>12</mn></msub></mrow><mn>2</mn></msup>",
		"2^(1/3)":             "<mroot><mrow><mn>2</mn></mrow><mn>3</mn></mroot>",
		"(-1)^(2/3)":          "<msup><mtext>(−1)</mtext><mtext>2/3</mtext></msup>",
		"<b>":                 "<code>&lt;b&gt;</code>",
	} {
		if got := string(typeset(formula)); !strings.Contains(got, want) {
			t.Errorf("%s is typeset as %s, want %s", formula, got, want)
		}
	}
}

func TestTypesetPolynomialKeepsEveryTerm(t *testing.T) {
	got := string(typesetPolynomial("2*x^3 - x + 7"))
	for _, want := range []string{`alttext="2*x^3"`, ">−<", `alttext="x"`, ">+<", `alttext="7"`} {
		var found bool
		if _, got, found = strings.Cut(got, want); !found {
			t.Fatalf("%s is missing or out of order", want)
		}
	}
}

func TestOnlyEquationsInStepsAreTypeset(t *testing.T) {
	for line, want := range map[string]bool{
		"  y*z + 3*y - 2 = 0": true, "x1 = (53 - sqrt(601))/46": true,
		"x = 0.619": false, "so x = 1": false, "Row = 1": false, "x = 1, y = 2": false, "x": false,
	} {
		if _, got := typesetEquation(line); got != want {
			t.Errorf("%q is typeset: %t", line, got)
		}
	}
}

func TestPicturesInTheManualAreCurrent(t *testing.T) {
	for file, example := range map[string]string{
		"cube": "nau.nfg", "pictures/conjugates": "ipie-4.nfg", "pictures/families": "continuum.nfg",
		"pictures/best-responses": "battle-of-the-sexes.nfg", "pictures/triangle": "rock-paper-scissors.json",
	} {
		g, err := examples.Read(example)
		if err != nil {
			t.Fatal(err)
		}
		saved, err := os.ReadFile("../../docs/" + file + ".svg")
		pictures := galoisReportOf(t, g).Pictures()
		if !slices.ContainsFunc(pictures, func(p picture.Picture) bool { return string(p.SVG) == strings.ReplaceAll(string(saved), "\r", "") }) {
			t.Errorf("docs/%s.svg is not what exnash draw --galois examples/%s writes (%v)", file, example, err)
		}
	}
}
