package api

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/examples"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/report/render"
	"github.com/exnash/exnash/internal/solve"
)

func ask(t *testing.T, q Question, r Request) *Reply {
	t.Helper()
	r.Digits = cmp.Or(r.Digits, document.DefaultDigits)
	reply, err := q.Ask(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return reply
}

func written(t *testing.T, reply *Reply, format Format) string {
	t.Helper()
	var text strings.Builder
	if err := reply.Write(&text, format); err != nil {
		t.Fatal(err)
	}
	return text.String()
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
			request := Request{Game: withEveryLabel(t, c.game, "<script>\"' onload='&\x00\uFFFF{}")}
			d := ask(t, Galois, request).Page
			for _, q := range []Question{Solve, Galois, Classify, Explain} {
				checkMarkup(t, "<div>"+string(render.HTMLPart(ask(t, q, request).Page, 10))+"</div>")
			}
			checkMarkup(t, written(t, ask(t, Galois, request), HTML))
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
	page := written(t, ask(t, Solve, Request{Game: gametest.Table([]int{2, 2}, 3, 3, 5, 0, 0, 5, 1, 1)}), HTML)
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
	a := &solve.Answer{Game: g, Ending: solve.TimedOut}
	a.LeaveOpen(g.FullSupport(), "too <hard>")
	page := written(t, solutions.reply(document.NewSolution(t.Context(), a, document.Precision{})), HTML)
	checkMarkup(t, page)
	for _, want := range []string{`"verdict partial"`, "the time limit passed", "too &lt;hard&gt;"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestHTMLPartSaysWhatItLeavesOut(t *testing.T) {
	part := string(render.HTMLPart(ask(t, Solve, Request{Game: gametest.Table([]int{2, 2}, 2, 1, 0, 0, 0, 0, 1, 2)}).Page, 2))
	if strings.Count(part, `class="entry"`) != 2 || !strings.Contains(part, "The first 2 of 3") {
		t.Errorf("the part is %s", part)
	}
}

func TestPolynomialHTML(t *testing.T) {
	for text, want := range map[string]string{"x^3 - 2": "<mroot>", "x*(x^2 + 1)^2": `data-name="roots-2"`, "x^2 - 10^700 - 1": `data-name="roots"`} {
		page := written(t, ask(t, Factor, Request{Text: text}), HTML)
		if checkMarkup(t, page); !strings.Contains(page, want) {
			t.Errorf("%s: the page lacks %s", text, want)
		}
	}
}

func TestOnlyEquationsInStepsAreTypeset(t *testing.T) {
	page := written(t, ask(t, Explain, Request{Game: gametest.Nau()}), HTML)
	if !strings.Contains(page, `alttext="23*x^2 - 53*x + 24"`) || !strings.Contains(page, "x ≈ 0.6192325") {
		t.Errorf("the page is %s", page)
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
		pictures := ask(t, Galois, Request{Game: g}).Page.Pictures()
		if !slices.ContainsFunc(pictures, func(p picture.Picture) bool { return string(p.SVG) == strings.ReplaceAll(string(saved), "\r", "") }) {
			t.Errorf("docs/%s.svg is not what exnash draw --galois examples/%s writes (%v)", file, example, err)
		}
	}
}
