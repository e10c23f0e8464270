package gamefile

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/exnash/exnash/game"
)

// This file reads the formats that are numbers without names.

// readGAM reads the number of players, their numbers of strategies, and each
// player's payoffs with the first player's strategy moving fastest.
func (p *parser) readGAM(s *scanner) (*game.Game, error) {
	p.ignoreTitles(s)
	start := s.at
	players, err := p.counts(s, 1, "the number of players of a .gam file")
	if err != nil {
		return nil, err
	}
	if players[0] > MaxPlayers {
		return nil, p.errorf(start, "%d players are more than the limit of %d", players[0], MaxPlayers)
	}
	shape, values, err := p.shapeAndPayoffs(s, players[0])
	if err != nil {
		return nil, err
	}
	profiles := product(shape)
	return p.build("", game.Numbered(shape...), func(player, profile int) *big.Rat { return &values[player*profiles+profile] })
}

// readLRS reads the numbers of rows and columns, and two matrices row by row.
func (p *parser) readLRS(s *scanner) (*game.Game, error) {
	p.ignoreTitles(s)
	shape, values, err := p.shapeAndPayoffs(s, 2)
	if err != nil {
		return nil, err
	}
	return p.build("", game.Numbered(shape...), byPlayer(shape, values))
}

func (p *parser) ignoreTitles(s *scanner) {
	s.skipComments()
	if start := s.at; skipTitles(s) {
		p.warnf(start, "the text before the numbers is ignored")
	}
}

func (p *parser) counts(s *scanner, n int, what string) ([]int, error) {
	counts := make([]int, n)
	for i := range counts {
		if s.peek() == 0 {
			return nil, p.expected(s, what)
		}
		var err error
		if counts[i], err = p.count(s.word(""), what); err != nil {
			return nil, err
		}
	}
	return counts, nil
}

func (p *parser) shapeAndPayoffs(s *scanner, players int) ([]int, []big.Rat, error) {
	s.peek()
	start := s.at
	shape, err := p.counts(s, players, "a number of strategies")
	if err != nil {
		return nil, nil, err
	}
	if err := p.checkShape(start, shape); err != nil {
		return nil, nil, err
	}
	p.ignoreClosingText(s, players*product(shape))
	tokens, err := p.finalList(s, shape, players*product(shape), "payoffs")
	if err != nil {
		return nil, nil, err
	}
	values, err := p.payoffs(tokens, Point)
	return shape, values, err
}

// ignoreClosingText cuts off lines of words after the last payoff, as lrsnash does.
func (p *parser) ignoreClosingText(s *scanner, payoffs int) {
	rest := *s
	for n := 0; n < payoffs && rest.word("").text != ""; n++ {
	}
	end := rest.at
	if unicode.IsLetter(rest.peek()) && strings.Contains(s.text[end:rest.at], "\n") {
		p.warnf(rest.at, "the text after the last payoff is ignored")
		s.text = s.text[:end]
	}
}

// readGAMUT reads lines such as "[2  1] : [ 4 14 ]", which are rows of a table
// of profiles.
func (p *parser) readGAMUT(s *scanner) (*game.Game, error) {
	var t profileTable
	for s.skipComments(); s.peek() != 0; s.skipComments() {
		start := s.at
		strategies, err := p.bracketed(s)
		if err != nil {
			return nil, err
		}
		if !s.take(':') {
			return nil, p.expected(s, "a colon and the payoffs")
		}
		payoffs, err := p.bracketed(s)
		if err != nil {
			return nil, err
		}
		if t.players == 0 {
			t.players = len(strategies)
		}
		if t.players == 0 || len(strategies) != t.players || len(payoffs) != t.players {
			return nil, p.errorf(start, "expected %d strategies and as many payoffs, but found %d and %d", max(t.players, 1), len(strategies), len(payoffs))
		}
		t.strategies, t.payoffs = append(t.strategies, strategies...), append(t.payoffs, payoffs...)
		if len(t.payoffs) > MaxPayoffs {
			return nil, p.tooManyPayoffs(start)
		}
	}
	if t.players == 0 {
		return nil, p.expected(s, "a line such as [1 1] : [ 3 4 ]")
	}
	x, err := p.indexProfiles(t, Point)
	if err != nil {
		return nil, err
	}
	return p.build("", namePlayers(x.shape, nil, x.labels), x.payoff)
}

func (p *parser) bracketed(s *scanner) ([]token, error) {
	if !s.take('[') {
		return nil, p.expected(s, "[")
	}
	words := s.words("[]", MaxPlayers)
	if !s.take(']') {
		return nil, p.expected(s, "] after at most "+strconv.Itoa(MaxPlayers)+" numbers")
	}
	return words, nil
}
