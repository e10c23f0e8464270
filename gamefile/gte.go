package gamefile

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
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

// isGTE reports whether a text is Game Theory Explorer's XML.
func (p *parser) isGTE() bool {
	s := p.start()
	return s.startsWith("<") && strings.Contains(s.text, "<gte") && !strings.Contains(s.text, "<nfgfile>")
}

// readGTE reads a two-player <strategicForm size="{ 2 3 }">, with a <payoffs>
// matrix and maybe a <strategy> list for each player. Each line of a matrix is a
// strategy of the second player.
func (p *parser) readGTE() (*game.Game, error) {
	f, err := p.scanGTE()
	if err != nil {
		return nil, err
	}
	if f.size.at == nowhere && f.tree != nowhere {
		return nil, p.errorAt(f.tree, errGameTree)
	}
	shape := leadingCounts((&scanner{text: strings.Trim(f.size.text, "{} ")}).words("", MaxPlayers))
	if len(shape) != 2 || len(f.elements["payoffs"]) != 2 {
		return nil, p.errorf(f.size.at, `expected a <strategicForm size="{ rows columns }"> with <payoffs> for two players`)
	}
	g := grammar{p.parse()}
	g.fail(f.size.at, CheckShape(shape))
	matrices := f.inPlayerOrder("payoffs")
	tokens := slices.Concat(g.gteMatrix(matrices[0], shape), g.gteMatrix(matrices[1], shape))
	if g.err != nil {
		return nil, g.err
	}
	values, err := p.payoffs(tokens, Point)
	if err != nil {
		return nil, err
	}
	o := outline{shape: shape, names: f.names()}
	if lists := f.inPlayerOrder("strategy"); len(lists) == len(shape) {
		for i, e := range lists {
			g.scanner = scanner{text: e.text}
			if o.labels = append(o.labels, g.names("strategies", shape[i])); g.err != nil || len(o.labels[i]) != shape[i] {
				return nil, p.errorf(e.at, `expected the names of %d strategies, as in { "a" "b" }`, shape[i])
			}
		}
	}
	for _, e := range f.elements["gameDescription"] {
		o.title = strings.TrimSpace(e.text)
	}
	return p.build(o, gamOrder(shape, values))
}

// gteMatrix returns one player's payoffs. Like Game Theory Explorer, it refuses a
// matrix that has a line for each strategy of the first player.
func (g grammar) gteMatrix(e gteElement, shape []int) []token {
	if g.err != nil {
		return nil
	}
	payoffs := (&scanner{text: e.text}).words("", product(shape)+1)
	for k := range payoffs {
		payoffs[k].at += e.at
	}
	g.checkCount(payoffs, product(shape), e.at, "a "+shapes.Name(shape)+" matrix", "payoffs")
	first, _, several := strings.Cut(strings.TrimSpace(e.text), "\n")
	if n := len(strings.Fields(first)); several && n != shape[0] {
		g.failf(e.at, "this line has %d payoffs, but needs one for each of the first player's %d strategies", n, shape[0])
	}
	return payoffs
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

func (p *parser) scanGTE() (gteFile, error) {
	f := gteFile{size: token{at: nowhere}, tree: nowhere, elements: map[string][]gteElement{}}
	d := xml.NewDecoder(strings.NewReader(p.source))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	var open gteElement
	err := walkXML(d.Token, byElement(func(e xml.StartElement) error {
		open = gteElement{player: attribute(e, "player") + attribute(e, "playerId"), at: int(d.InputOffset())}
		switch e.Name.Local {
		case "strategicForm":
			f.size = token{text: attribute(e, "size"), at: open.at}
		case "extensiveForm":
			f.tree = open.at
		}
		return nil
	}, func(kind string, text []byte) error {
		if slices.Contains([]string{"gameDescription", "player", "strategy", "payoffs"}, kind) && len(f.elements[kind]) <= MaxPlayers {
			open.text = string(text)
			f.elements[kind] = append(f.elements[kind], open)
		}
		return nil
	}))
	if err != nil && !errors.Is(err, errTooDeep) {
		err = fmt.Errorf("the XML is damaged: %s", quote(strings.TrimPrefix(err.Error(), "XML syntax error on ")))
	}
	return f, p.errorAt(int(d.InputOffset()), err)
}
