package gamefile

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/game"
)

// nfgStops end a word in an .nfg file.
const nfgStops = `{}"`

// isNFG reports whether a text starts like Gambit's .nfg or .efg files.
func (p *parser) isNFG() bool {
	s := p.start()
	kind := strings.ToUpper(s.word(nfgStops).text)
	return (kind == "NFG" || kind == "EFG") && isDigits(s.word(nfgStops).text) && len(s.word(nfgStops).text) <= 1
}

// readNFG reads Gambit's format:
//
//	NFG 1 R "title" { "player" … } { sizes, or lists of strategy names } "comment"
//
// followed by payoffs, profile by profile, or by a list of outcomes and each
// profile's outcome number.
func (p *parser) readNFG() (*game.Game, error) { return grammar{p.parse()}.nfg() }

func (g grammar) nfg() (*game.Game, error) {
	g.signature()
	var o outline
	o.title = g.quoted("the title in quotes")
	o.names = g.names("players", MaxPlayers)
	o.shape, o.labels = g.strategies(len(o.names))
	if isOpeningQuote(g.peek()) {
		o.comment = g.quoted("the comment")
	}
	if !g.take('{') {
		return g.game(o, g.finalList(o.shape, len(o.shape)*product(o.shape), "payoffs"), nfgOrder)
	}
	payoffs := g.outcomes(len(o.shape))
	numbers := g.outcomeNumbers(o.shape, len(payoffs)/len(o.shape))
	return g.game(o, payoffs, func(shape []int, values []big.Rat) payoffFunc {
		zero := new(big.Rat)
		return func(player, profile int) *big.Rat {
			if numbers[profile] == 0 {
				return zero
			}
			return &values[(numbers[profile]-1)*len(shape)+player]
		}
	})
}

// nfgOrder lists each profile's payoffs in turn.
func nfgOrder(shape []int, values []big.Rat) payoffFunc {
	return func(player, profile int) *big.Rat { return &values[profile*len(shape)+player] }
}

var errGameTree = errors.New("this is a game tree, not a game in normal form; convert it with Gambit: " +
	`export it as .nfg in the graphical program, or in Python run pygambit.read_efg("tree.efg").to_nfg("game.nfg")`)

func (g grammar) signature() {
	g.skipComments()
	for _, allowed := range [][]string{{"NFG"}, {"1"}, {"R", "D"}} {
		start := g.at
		if word := strings.ToUpper(g.word(nfgStops).text); word == "EFG" {
			g.fail(start, errGameTree)
		} else if !slices.Contains(allowed, word) {
			g.at = start
			g.expected("an .nfg file to start with NFG 1 R")
		}
	}
}

func isOpeningQuote(r rune) bool { return r == '"' || r == '“' || r == '„' }

// quoted reads a string. As in Gambit, \" is a quote and any other backslash
// stands for itself.
func (g grammar) quoted(what string) string {
	opening := g.peek()
	if !isOpeningQuote(opening) {
		g.expected(what)
		return ""
	}
	start := g.at
	g.take(opening)
	rest := g.rest()
	for at, r := range rest {
		closes := r == '"' || opening != '"' && (r == '”' || r == '“')
		if closes && (at == 0 || rest[at-1] != '\\') {
			g.at += at + utf8.RuneLen(r)
			return strings.ReplaceAll(rest[:at], `\"`, `"`)
		}
	}
	g.failf(start, "this quote is never closed")
	return ""
}

// names reads { "a" "b" … }.
func (g grammar) names(what string, most int) (names []string) {
	g.expect('{', "{ and the names of the "+what)
	for g.until('}') {
		if len(names) == most {
			g.failf(g.at, "there are more %s than the limit of %d", what, most)
		}
		names = append(names, g.quoted("a name in quotes or }"))
		g.take(',')
	}
	return names
}

// strategies reads { 2 3 } or { { "a" "b" } { "x" "y" "z" } }.
func (g grammar) strategies(players int) (shape []int, labels [][]string) {
	g.expect('{', "{ and the players' strategies")
	start := g.at - 1
	for len(shape) <= players && g.until('}') {
		if g.peek() == '{' {
			own := g.names("strategies", MaxProfiles)
			shape, labels = append(shape, len(own)), append(labels, own)
		} else if word := g.word(nfgStops + ","); word.text != "" {
			shape, labels = append(shape, g.count(word, "a number of strategies")), append(labels, nil)
		} else {
			g.expected("a number of strategies or }")
		}
		g.take(',')
	}
	if len(shape) != players {
		g.failf(start, "the header names %d players, but does not list strategies for as many", players)
	}
	g.fail(start, CheckShape(shape))
	return shape, labels
}

// outcomes reads { "name" 1, 2 } … up to the closing brace, and returns the payoffs.
func (g grammar) outcomes(players int) (payoffs []token) {
	whose := "an outcome for " + strconv.Itoa(players) + " players"
	for g.until('}') {
		g.expect('{', "{ and an outcome, or }")
		g.quoted("the outcome's name in quotes")
		own := splitAtCommas(g.words(nfgStops, players+1), players)
		g.checkCount(own, players, g.at, whose, "payoffs")
		g.expect('}', "} after the outcome")
		if payoffs = append(payoffs, own...); len(payoffs) > MaxPayoffs {
			g.fail(g.at, errTooManyPayoffs)
		}
		g.take(',')
	}
	return payoffs
}

// outcomeNumbers reads each profile's outcome, counted from 1. The number 0 stands
// for payoffs of zero.
func (g grammar) outcomeNumbers(shape []int, outcomes int) []int {
	words := g.finalList(shape, product(shape), "outcome numbers")
	numbers := make([]int, len(words))
	for k := 0; k < len(words) && g.err == nil; k++ {
		if numbers[k] = g.count(words[k], "the number of an outcome"); numbers[k] > outcomes {
			g.failf(words[k].at, "there is no outcome %d: the file lists %d", numbers[k], outcomes)
		}
	}
	return numbers
}

// isGBT reports whether a text is XML or HTML, other than Game Theory Explorer's or
// a table that starts with a marked payoff.
func (p *parser) isGBT() bool {
	s := p.start()
	return s.startsWith("<") && strings.Contains(s.text, "</") && !s.startsWith("<u>") && !s.startsWith("<b>") && !p.isGTE()
}

// readGBT reads the game in a Gambit workspace. Gambit does not escape that
// text, so an XML parser would not do.
func (p *parser) readGBT() (*game.Game, error) {
	const opening, closing = "<nfgfile>", "</nfgfile>"
	start := strings.Index(p.source, opening)
	if start < 0 {
		if at := strings.Index(p.source, "<efgfile>"); at >= 0 {
			return nil, p.errorAt(at, errGameTree)
		}
		return nil, p.errorf(nowhere, "this XML or HTML has neither Gambit's <nfgfile> nor Game Theory Explorer's <strategicForm>")
	}
	end := strings.LastIndex(p.source, closing)
	if end < start {
		return nil, p.errorf(start, "%s is never closed", opening)
	}
	g := grammar{p.parse()}
	g.text, g.at = p.source[:end], start+len(opening)
	return g.nfg()
}
