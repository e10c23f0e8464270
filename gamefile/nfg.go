package gamefile

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// nfgStops end a word in an .nfg file.
const nfgStops = `{}"`

// nfgParser reads Gambit's format:
//
//	NFG 1 R "title" { "player" … } { sizes, or lists of strategy names } "comment"
//
// followed by payoffs, profile by profile, or by a list of outcomes and each
// profile's outcome number.
type nfgParser struct {
	*parser
	s *scanner
}

func (p *parser) readNFG(s *scanner) (*game.Game, error) {
	n := nfgParser{p, s}
	if err := n.signature(); err != nil {
		return nil, err
	}
	title, err := n.quoted("the title in quotes")
	if err != nil {
		return nil, err
	}
	names, err := n.names("players", MaxPlayers)
	if err != nil {
		return nil, err
	}
	shape, labels, err := n.strategies(len(names))
	if err != nil {
		return nil, err
	}
	comment := ""
	if isOpeningQuote(s.peek()) {
		if comment, err = n.quoted("the comment"); err != nil {
			return nil, err
		}
	}
	payoff, err := n.body(shape)
	if err != nil {
		return nil, err
	}
	g, err := p.build(title, namePlayers(shape, names, labels), payoff)
	if err != nil {
		return nil, err
	}
	return g.WithComment(comment), nil
}

func (n nfgParser) signature() error {
	n.s.skipComments()
	for _, allowed := range []string{"NFG", "1", "R D"} {
		start := n.s.at
		word := strings.ToUpper(n.s.word(nfgStops).text)
		if word == "EFG" {
			return n.gameTree(start)
		}
		if word == "" || !strings.Contains(" "+allowed+" ", " "+word+" ") {
			n.s.at = start
			return n.expected(n.s, `an .nfg file to start with NFG 1 R`)
		}
	}
	return nil
}

func (p *parser) gameTree(at int) error {
	return p.errorf(at, "this is a game tree, not a game in normal form; convert it with Gambit: "+
		`export it as .nfg in the graphical program, or in Python run pygambit.read_efg("tree.efg").to_nfg("game.nfg")`)
}

func isOpeningQuote(r rune) bool { return r == '"' || r == '“' || r == '„' }

// quoted reads a string. As in Gambit, \" is a quote and any other backslash
// stands for itself.
func (n nfgParser) quoted(what string) (string, error) {
	s := n.s
	opening := s.peek()
	if !isOpeningQuote(opening) {
		return "", n.expected(s, what)
	}
	start := s.at
	s.take(opening)
	rest := s.text[s.at:]
	for at, r := range rest {
		closes := r == '"' || opening != '"' && (r == '”' || r == '“')
		if closes && (at == 0 || rest[at-1] != '\\') {
			s.at += at
			s.take(r)
			return strings.ReplaceAll(rest[:at], `\"`, `"`), nil
		}
	}
	return "", n.errorf(start, "this quote is never closed")
}

// names reads { "a" "b" … }.
func (n nfgParser) names(what string, most int) ([]string, error) {
	if !n.s.take('{') {
		return nil, n.expected(n.s, "{ and the names of the "+what)
	}
	var names []string
	for !n.s.take('}') {
		if len(names) == most {
			return nil, n.errorf(n.s.at, "there are more %s than the limit of %d", what, most)
		}
		name, err := n.quoted("a name in quotes or }")
		if err != nil {
			return nil, err
		}
		names = append(names, name)
		n.s.take(',')
	}
	return names, nil
}

// strategies reads { 2 3 } or { { "a" "b" } { "x" "y" "z" } }.
func (n nfgParser) strategies(players int) (shape []int, labels [][]string, err error) {
	if !n.s.take('{') {
		return nil, nil, n.expected(n.s, "{ and the players' strategies")
	}
	start := n.s.at - 1
	for len(shape) <= players && !n.s.take('}') {
		var own []string
		var size int
		if n.s.peek() == '{' {
			own, err = n.names("strategies", MaxProfiles)
			size = len(own)
		} else if word := n.s.word(nfgStops + ","); word.text != "" {
			size, err = n.count(word, "a number of strategies")
		} else {
			err = n.expected(n.s, "a number of strategies or }")
		}
		if err != nil {
			return nil, nil, err
		}
		shape, labels = append(shape, size), append(labels, own)
		n.s.take(',')
	}
	if len(shape) != players {
		return nil, nil, n.errorf(start, "the header names %d players, but does not list strategies for as many", players)
	}
	return shape, labels, n.checkShape(start, shape)
}

// body reads the payoffs in either form.
func (n nfgParser) body(shape []int) (payoffFunc, error) {
	players, profiles := len(shape), product(shape)
	if n.s.take('{') {
		return n.outcomeBody(shape, profiles)
	}
	tokens, err := n.finalList(n.s, shape, profiles*players, "payoffs")
	if err != nil {
		return nil, err
	}
	values, err := n.payoffs(tokens, Point)
	return func(player, profile int) *big.Rat { return &values[profile*players+player] }, err
}

func (n nfgParser) outcomeBody(shape []int, profiles int) (payoffFunc, error) {
	players := len(shape)
	tokens, err := n.outcomes(players)
	if err != nil {
		return nil, err
	}
	numbers, err := n.finalList(n.s, shape, profiles, "outcome numbers")
	if err != nil {
		return nil, err
	}
	outcome := make([]int, profiles)
	for k, t := range numbers {
		if outcome[k], err = n.count(t, "the number of an outcome"); err != nil {
			return nil, err
		}
		if outcome[k] > len(tokens)/players {
			return nil, n.errorf(t.at, "there is no outcome %d: the file lists %d", outcome[k], len(tokens)/players)
		}
	}
	values, err := n.payoffs(tokens, Point)
	zero := new(big.Rat)
	return func(player, profile int) *big.Rat {
		if outcome[profile] == 0 {
			return zero
		}
		return &values[(outcome[profile]-1)*players+player]
	}, err
}

// outcomes reads { "name" 1, 2 } … up to the closing brace.
func (n nfgParser) outcomes(players int) ([]token, error) {
	var tokens []token
	whose := "an outcome for " + strconv.Itoa(players) + " players"
	for !n.s.take('}') {
		if !n.s.take('{') {
			return nil, n.expected(n.s, "{ and an outcome, or }")
		}
		if _, err := n.quoted("the outcome's name in quotes"); err != nil {
			return nil, err
		}
		own := splitAtCommas(n.s.words(nfgStops, players+1), players)
		if err := n.checkCount(own, players, n.s.at, whose, "payoffs"); err != nil {
			return nil, err
		}
		if !n.s.take('}') {
			return nil, n.expected(n.s, "} after the outcome")
		}
		if tokens = append(tokens, own...); len(tokens) > MaxPayoffs {
			return nil, n.tooManyPayoffs(n.s.at)
		}
		n.s.take(',')
	}
	return tokens, nil
}

// readGBT reads the game in a Gambit workspace. Gambit does not escape that
// text, so an XML parser would not do.
func (p *parser) readGBT(*scanner) (*game.Game, error) {
	const opening, closing = "<nfgfile>", "</nfgfile>"
	start := strings.Index(p.text, opening)
	if start < 0 {
		if at := strings.Index(p.text, "<efgfile>"); at >= 0 {
			return nil, p.gameTree(at)
		}
		return nil, p.errorf(nowhere, "this XML or HTML has neither Gambit's <nfgfile> nor Game Theory Explorer's <strategicForm>")
	}
	end := strings.LastIndex(p.text, closing)
	if end < start {
		return nil, p.errorf(start, "%s is never closed", opening)
	}
	return p.readNFG(&scanner{p.text[:end], start + len(opening)})
}
