package structured

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
)

// nfgStops end a word in an .nfg file.
const nfgStops = `{}"`

// IsNFG reports whether a text starts like Gambit's .nfg files.
func IsNFG(in *input.File) bool { return hasSignature(in, "NFG") }

func hasSignature(in *input.File, kind string) bool {
	s := in.Scan()
	return strings.EqualFold(s.Word(nfgStops).Text, kind) && number.IsDigits(s.Word(nfgStops).Text) && len(s.Word(nfgStops).Text) <= 1
}

// ReadNFG reads Gambit's format:
//
//	NFG 1 R "title" { "player" … } { sizes, or lists of strategy names } "comment"
//
// followed by payoffs, profile by profile, or by a list of outcomes and each
// profile's outcome number.
func ReadNFG(in *input.File) (*game.Game, error) { return grammar{in.Parse()}.nfg() }

func (g grammar) nfg() (*game.Game, error) {
	g.signature("NFG", "1")
	var o assemble.Outline
	o.Title = g.quoted("the title in quotes")
	o.Names = g.names("players", input.MaxPlayers)
	o.Shape, o.Labels = g.strategies(len(o.Names))
	if isOpeningQuote(g.Peek()) {
		o.Comment = g.quoted("the comment")
	}
	if !g.Take('{') {
		return assemble.FromList(g.File, o, g.finalList(o.Shape, len(o.Shape)*input.NumProfiles(o.Shape), "payoffs"), nfgOrder)
	}
	payoffs := g.outcomes(len(o.Shape))
	numbers := g.outcomeNumbers(o.Shape, payoffs.Len/len(o.Shape))
	return assemble.FromList(g.File, o, payoffs, func(shape []int, values *game.Values) assemble.PayoffFunc {
		return func(player, profile int) game.Value {
			if numbers[profile] == 0 {
				return game.Value{}
			}
			return values.At((numbers[profile]-1)*len(shape) + player)
		}
	})
}

// nfgOrder lists each profile's payoffs in turn.
func nfgOrder(shape []int, values *game.Values) assemble.PayoffFunc {
	return func(player, profile int) game.Value { return values.At(profile*len(shape) + player) }
}

func (g grammar) signature(kind, version string) {
	g.SkipComments()
	for _, allowed := range [][]string{{kind}, {version}, {"R", "D"}} {
		if start := g.At; !slices.Contains(allowed, strings.ToUpper(g.Word(nfgStops).Text)) {
			g.At = start
			g.Expected("an ." + strings.ToLower(kind) + " file to start with " + kind + " " + version + " R")
		}
	}
}

func isOpeningQuote(r rune) bool { return r == '"' || r == '“' || r == '„' }

// quoted reads a string. As in Gambit, \" is a quote and any other backslash
// stands for itself.
func (g grammar) quoted(what string) string {
	opening := g.Peek()
	if !isOpeningQuote(opening) {
		g.Expected(what)
		return ""
	}
	start := g.At
	g.Take(opening)
	rest := g.Rest()
	for at, r := range rest {
		closes := r == '"' || opening != '"' && (r == '”' || r == '“')
		if closes && (at == 0 || rest[at-1] != '\\') {
			g.At += at + utf8.RuneLen(r)
			return strings.ReplaceAll(rest[:at], `\"`, `"`)
		}
	}
	g.Failf(start, "this quote is never closed")
	return ""
}

// names reads { "a" "b" … }.
func (g grammar) names(what string, most int) (names []string) {
	g.Expect('{', "{ and the names of the "+what)
	for g.Until('}') {
		if len(names) == most {
			g.Failf(g.At, "there are more %s than the limit of %d", what, most)
		}
		names = append(names, g.quoted("a name in quotes or }"))
		g.Take(',')
	}
	return names
}

// strategies reads { 2 3 } or { { "a" "b" } { "x" "y" "z" } }.
func (g grammar) strategies(players int) (shape []int, labels [][]string) {
	g.Expect('{', "{ and the players' strategies")
	start := g.At - 1
	for len(shape) <= players && g.Until('}') {
		if g.Peek() == '{' {
			own := g.names("strategies", input.MaxStrategies)
			shape, labels = append(shape, len(own)), append(labels, own)
		} else if word := g.Word(nfgStops + ","); word.Text != "" {
			shape, labels = append(shape, g.Count(word, "a number of strategies")), append(labels, nil)
		} else {
			g.Expected("a number of strategies or }")
		}
		g.Take(',')
	}
	if len(shape) != players {
		g.Failf(start, "the header names %d players, but does not list strategies for as many", players)
	}
	g.Fail(start, input.CheckShape(shape))
	return shape, labels
}

// outcomes reads { "name" 1, 2 } … up to the closing brace, and returns the payoffs.
func (g grammar) outcomes(players int) input.List {
	payoffs := &input.Tokens{Source: g.Text}
	whose := "an outcome for " + strconv.Itoa(players) + " players"
	for g.Until('}') {
		g.Expect('{', "{ and an outcome, or }")
		g.quoted("the outcome's name in quotes")
		base := payoffs.Len()
		if found := g.numbers(payoffs, nfgStops, players); found != players {
			g.checkCount(payoffs.List().From(base), players, g.At, whose, "payoffs")
		}
		g.Expect('}', "} after the outcome")
		if payoffs.Len() > input.MaxPayoffs {
			g.Fail(g.At, input.ErrTooManyPayoffs)
		}
		g.Take(',')
	}
	return payoffs.List()
}

// outcomeNumbers reads each profile's outcome, counted from 1. The number 0 stands
// for payoffs of zero.
func (g grammar) outcomeNumbers(shape []int, outcomes int) []int {
	words := g.finalList(shape, input.NumProfiles(shape), "outcome numbers")
	numbers := make([]int, words.Len)
	for k := 0; k < words.Len && g.Err == nil; k++ {
		if numbers[k] = g.Count(words.At(k), "the number of an outcome"); numbers[k] > outcomes {
			g.Failf(words.At(k).At, "there is no outcome %d: the file lists %d", numbers[k], outcomes)
		}
	}
	return numbers
}

// IsGBT reports whether a text is XML or HTML, other than Game Theory Explorer's or
// a table that starts with a marked payoff.
func IsGBT(in *input.File) bool {
	s := in.Scan()
	return s.StartsWith("<") && strings.Contains(s.Text, "</") && !s.StartsWith("<u>") && !s.StartsWith("<b>") && !IsGTE(in)
}

// ReadGBT reads the game in a Gambit workspace. Gambit does not escape that
// text, so an XML parser would not do.
func ReadGBT(in *input.File) (*game.Game, error) {
	kind := "nfgfile"
	if !strings.Contains(in.Source, "<nfgfile>") {
		kind = "efgfile"
	}
	start, end := strings.Index(in.Source, "<"+kind+">"), strings.LastIndex(in.Source, "</"+kind+">")
	if start < 0 {
		return nil, in.Errorf(input.Nowhere, "this XML or HTML has neither Gambit's <nfgfile> or <efgfile> nor Game Theory Explorer's <gte>")
	}
	if end < start {
		return nil, in.Errorf(start, "<%s> is never closed", kind)
	}
	g := grammar{in.Parse()}
	if g.Text, g.At = in.Source[:end], start+len("<"+kind+">"); kind == "efgfile" {
		return nil, g.efg()
	}
	return g.nfg()
}

// nfgText returns s as Gambit can read it between quotes, where there is no way
// to write a backslash at the end or before a quote or a backslash. Control
// characters but line ends and tabs become spaces.
func nfgText(s string) string {
	runes := []rune(s)
	for k, r := range runes {
		switch {
		case r == '\\' && (k+1 == len(runes) || runes[k+1] == '\\' || runes[k+1] == '"'):
			runes[k] = '/'
		case output.IsControl(r) && r != '\n' && r != '\t':
			runes[k] = ' '
		}
	}
	return string(runes)
}

func nfgQuoted(s string) string { return `"` + strings.ReplaceAll(nfgText(s), `"`, `\"`) + `"` }

func braced(n int, item func(int) string) string { return "{ " + output.List(n, " ", item) + " }" }

// WriteNFG writes the form of an .nfg file that lists payoffs.
func WriteNFG(w *output.Writer) error {
	g, players := w.Game, output.PlainPlayers(w.Game, nfgText)
	w.Println("NFG 1 R ", nfgQuoted(g.Title()), " ", braced(len(players), func(i int) string { return nfgQuoted(players[i].Name) }))
	w.Println(braced(len(players), func(i int) string {
		return braced(g.NumStrategies(i), func(s int) string { return nfgQuoted(players[i].Strategies[s]) })
	}))
	w.Println(nfgQuoted(g.Comment()), "\n")
	for k := range g.NumProfiles() {
		w.Println(output.List(len(players), " ", func(i int) string { return number.Format(g.Payoff(i, k)) }))
	}
	return nil
}
