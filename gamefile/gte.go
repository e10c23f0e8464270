package gamefile

import (
	"encoding/xml"
	"errors"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/shapes"
)

// A gteElement is an element of Game Theory Explorer's XML that holds text.
type gteElement struct {
	player string // its player or playerId attribute
	text   string
	at     int // where the text starts
}

// A gteFile is what matters in Game Theory Explorer's XML.
type gteFile struct {
	size     token
	tree     int // the position of a game tree, or nowhere
	elements map[string][]gteElement
}

// readGTE reads a two-player <strategicForm size="{ 2 3 }">, with a <payoffs>
// matrix and maybe a <strategy> list for each player. Each line of a matrix is a
// strategy of the second player.
func (p *parser) readGTE(*scanner) (*game.Game, error) {
	f, err := p.scanGTE()
	if err != nil {
		return nil, err
	}
	if f.size.at == nowhere && f.tree != nowhere {
		return nil, p.gameTree(f.tree)
	}
	shape := leadingCounts((&scanner{text: strings.Trim(f.size.text, "{} ")}).words("", MaxPlayers))
	if len(shape) != 2 || len(f.elements["payoffs"]) != 2 {
		return nil, p.errorf(f.size.at, `expected a <strategicForm size="{ rows columns }"> with <payoffs> for two players`)
	}
	if err := p.checkShape(f.size.at, shape); err != nil {
		return nil, err
	}
	var tokens []token
	for _, e := range f.inPlayerOrder("payoffs") {
		own := (&scanner{text: e.text}).words("", product(shape)+1)
		for k := range own {
			own[k].at += e.at
		}
		if err := p.checkCount(own, product(shape), e.at, "a "+shapes.Name(shape)+" matrix", "payoffs"); err != nil {
			return nil, err
		}
		if err := p.checkGTELines(e, shape); err != nil {
			return nil, err
		}
		tokens = append(tokens, own...)
	}
	values, err := p.payoffs(tokens, Point)
	if err != nil {
		return nil, err
	}
	players, err := p.gtePlayers(f, shape)
	if err != nil {
		return nil, err
	}
	title := ""
	for _, e := range f.elements["gameDescription"] {
		title = strings.TrimSpace(e.text)
	}
	profiles := product(shape)
	return p.build(title, players, func(player, profile int) *big.Rat { return &values[player*profiles+profile] })
}

// checkGTELines refuses a matrix that has a line for each strategy of the first
// player, as Game Theory Explorer does.
func (p *parser) checkGTELines(e gteElement, shape []int) error {
	first, _, several := strings.Cut(strings.TrimSpace(e.text), "\n")
	if n := len(strings.Fields(first)); several && n != shape[0] {
		return p.errorf(e.at, "this line has %d payoffs, but needs one for each of the first player's %d strategies", n, shape[0])
	}
	return nil
}

// names returns the names of the two players, or nil.
func (f gteFile) names() []string {
	players := f.elements["player"]
	if len(players) != 2 {
		return nil
	}
	names := []string{strings.TrimSpace(players[0].text), strings.TrimSpace(players[1].text)}
	if players[0].player == "2" && players[1].player == "1" {
		slices.Reverse(names)
	}
	return names
}

// inPlayerOrder returns the elements of one kind, the first player's first.
func (f gteFile) inPlayerOrder(kind string) []gteElement {
	elements, names := f.elements[kind], f.names()
	if len(elements) != 2 {
		return elements
	}
	found := []string{elements[1].player, elements[0].player}
	if !slices.Contains(names, found[0]) {
		names = []string{"1", "2"}
	}
	if slices.Equal(found, names) && names[0] != names[1] {
		return []gteElement{elements[1], elements[0]}
	}
	return elements
}

func (p *parser) gtePlayers(f gteFile, shape []int) ([]game.Player, error) {
	var labels [][]string
	if lists := f.inPlayerOrder("strategy"); len(lists) == len(shape) {
		for i, e := range lists {
			own, err := nfgParser{p, &scanner{text: e.text}}.names("strategies", shape[i])
			if err != nil || len(own) != shape[i] {
				return nil, p.errorf(e.at, `expected the names of %d strategies, as in { "a" "b" }`, shape[i])
			}
			labels = append(labels, own)
		}
	}
	return namePlayers(shape, f.names(), labels), nil
}

func (p *parser) scanGTE() (gteFile, error) {
	f := gteFile{size: token{at: nowhere}, tree: nowhere, elements: map[string][]gteElement{}}
	d := xml.NewDecoder(strings.NewReader(p.text))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	var text []byte
	var open gteElement
	for depth := 0; ; {
		t, err := d.Token()
		at := int(d.InputOffset())
		if errors.Is(err, io.EOF) {
			return f, nil
		} else if err != nil {
			return f, p.errorf(at, "the XML is damaged: %s", quote(strings.TrimPrefix(err.Error(), "XML syntax error on ")))
		}
		switch t := t.(type) {
		case xml.StartElement:
			if depth++; depth > MaxNesting {
				return f, p.tooDeep(at)
			}
			text, open = text[:0], gteElement{player: attribute(t, "player") + attribute(t, "playerId"), at: at}
			switch t.Name.Local {
			case "strategicForm":
				f.size = token{text: attribute(t, "size"), at: at}
			case "extensiveForm":
				f.tree = at
			}
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			depth--
			if kind := t.Name.Local; slices.Contains([]string{"gameDescription", "player", "strategy", "payoffs"}, kind) {
				if open.text = string(text); len(f.elements[kind]) <= MaxPlayers {
					f.elements[kind] = append(f.elements[kind], open)
				}
			}
			text = text[:0]
		}
	}
}

// attribute returns the value of an element's attribute, or "".
func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
