package gamefile

import (
	"cmp"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// A grammar reads the parts of which these formats are made.
type grammar struct{ *textParser }

// game makes the game that has been read, unless there was an error.
func (g grammar) game(o outline, payoffs []token, listed order) (*game.Game, error) {
	if g.err != nil {
		return nil, g.err
	}
	return g.fromList(o, payoffs, listed)
}

// finalList reads the numbers that end the file.
func (g grammar) finalList(shape []int, want int, what string) []token {
	tokens := splitAtCommas(g.words("=#", want+1), want)
	// GAMUT's DoubleOutput repeats the game after a line of equals signs.
	if g.skipComments(); g.peek() != 0 && len(tokens) <= want && !g.startsWith("===") {
		g.expected("only " + what + " up to the end")
	}
	g.checkCount(tokens, want, g.at, "a "+shapes.Name(shape)+" game", what)
	return tokens
}

// splitAtCommas returns words as they are if there are as many as wanted: a
// comma inside one is then part of the number. Otherwise commas separate.
func splitAtCommas(words []token, want int) []token {
	if len(words) >= want {
		return words
	}
	var pieces []token
	for _, w := range words {
		for piece := range strings.SplitSeq(w.text, ",") {
			if len(pieces) <= want {
				pieces = append(pieces, token{text: piece, at: w.at})
			}
			w.at += len(piece) + 1
		}
	}
	return pieces
}

// checkCount fails for too few or too many numbers, of which whose needs want.
// The list ended at position end.
func (g grammar) checkCount(numbers []token, want, end int, whose, what string) {
	if len(numbers) == want || g.err != nil {
		return
	}
	for _, t := range numbers {
		_, err := splitNumber(t.text)
		g.fail(t.at, err)
		end = t.at + len(t.text)
	}
	if len(numbers) > want {
		g.failf(numbers[want].at, "too many %s: %s needs %d, and %s comes after the last", what, whose, want, quote(numbers[want].text))
	} else {
		g.failf(end, "too few %s: %s needs %d, but there are only %d", what, whose, want, len(numbers))
	}
}

// readGAM reads the number of players, their numbers of strategies, and then the
// payoffs in gamOrder.
func (p *parser) readGAM() (*game.Game, error) {
	g := p.afterTitles()
	start := g.at
	players := g.nextCount("the number of players of a .gam file")
	if players > MaxPlayers {
		g.failf(start, "%d players are more than the limit of %d", players, MaxPlayers)
	}
	return g.shapeAndPayoffs(players, gamOrder)
}

// gamOrder lists each player's payoffs in turn, with the first player's strategy
// moving fastest.
func gamOrder(shape []int, values []big.Rat) payoffFunc {
	profiles := product(shape)
	return func(player, profile int) *big.Rat { return &values[player*profiles+profile] }
}

// readLRS reads the numbers of rows and columns, and two matrices row by row.
func (p *parser) readLRS() (*game.Game, error) { return p.afterTitles().shapeAndPayoffs(2, byPlayer) }

// afterTitles returns a grammar at the first number, and warns of text before it.
func (p *parser) afterTitles() grammar {
	g := grammar{p.parse()}
	g.skipComments()
	if start := g.at; skipTitles(&g.scanner) {
		p.warnf(start, "the text before the numbers is ignored")
	}
	return g
}

// skipTitles moves past the first few lines, as long as they start with a word.
// It reports whether there were any.
func skipTitles(s *scanner) bool {
	s.skipComments()
	start := s.at
	for n := 0; n < maxTitleRows && unicode.IsLetter(s.peek()); n++ {
		s.line()
		s.skipComments()
	}
	return s.at > start
}

func (g grammar) nextCount(what string) int {
	if g.peek() == 0 {
		g.expected(what)
	}
	return g.count(g.word(""), what)
}

func (g grammar) shapeAndPayoffs(players int, listed order) (*game.Game, error) {
	g.peek()
	start := g.at
	var shape []int
	for len(shape) < players && g.err == nil {
		shape = append(shape, g.nextCount("a number of strategies"))
	}
	g.fail(start, CheckShape(shape))
	g.ignoreClosingText(players * product(shape))
	return g.game(outline{shape: shape}, g.finalList(shape, players*product(shape), "payoffs"), listed)
}

// ignoreClosingText cuts off lines of words after the last payoff, as lrsnash does.
func (g grammar) ignoreClosingText(payoffs int) {
	rest := g.scanner
	for n := 0; n < payoffs && rest.word("").text != ""; n++ {
	}
	end := rest.at
	if unicode.IsLetter(rest.peek()) && strings.Contains(g.text[end:rest.at], "\n") {
		g.warnf(rest.at, "the text after the last payoff is ignored")
		g.text = g.text[:end]
	}
}

// readGAMUT reads lines such as "[2  1] : [ 4 14 ]", which are rows of a table
// of profiles.
func (p *parser) readGAMUT() (*game.Game, error) {
	g := grammar{p.parse()}
	var t profileTable
	for g.skipComments(); g.peek() != 0; g.skipComments() {
		start := g.at
		strategies := g.bracketed()
		g.expect(':', "a colon and the payoffs")
		payoffs := g.bracketed()
		if t.players = cmp.Or(t.players, len(strategies)); t.players == 0 || len(strategies) != t.players || len(payoffs) != t.players {
			g.failf(start, "expected %d strategies and as many payoffs, but found %d and %d", max(t.players, 1), len(strategies), len(payoffs))
		}
		t.strategies, t.payoffs = append(t.strategies, strategies...), append(t.payoffs, payoffs...)
		if len(t.payoffs) > MaxPayoffs {
			g.fail(start, errTooManyPayoffs)
		}
	}
	if t.players == 0 {
		g.expected("a line such as [1 1] : [ 3 4 ]")
	}
	if g.err != nil {
		return nil, g.err
	}
	x, err := p.indexProfiles(t, Point)
	if err != nil {
		return nil, err
	}
	return p.build(outline{shape: x.shape, labels: x.labels}, x.payoff)
}

func (g grammar) bracketed() []token {
	g.expect('[', "[")
	words := g.words("[]", MaxPlayers)
	if !g.take(']') {
		g.expected("] after at most " + strconv.Itoa(MaxPlayers) + " numbers")
	}
	return words
}
