package structured

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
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
	size     input.Token
	elements map[string][]gteElement
}

const gteTreeTag = "<extensiveForm"

// IsGTE reports whether a text is Game Theory Explorer's XML.
func IsGTE(in *input.File) bool {
	s := in.Scan()
	return s.StartsWith("<") && (strings.Contains(s.Text, "<gte") || strings.Contains(s.Text, gteTreeTag)) &&
		!strings.Contains(s.Text, "<nfgfile>") && !strings.Contains(s.Text, "<efgfile>")
}

// ReadGTE reads a tree, or a two-player <strategicForm size="{ 2 3 }">, with a <payoffs>
// matrix and maybe a <strategy> list for each player. Each line of a matrix is a
// strategy of the second player.
func ReadGTE(in *input.File) (*game.Game, error) {
	if !in.CheckBulkySize("XML") {
		return nil, in.Err
	}
	if at := strings.Index(in.Source, gteTreeTag); at >= 0 && !strings.Contains(in.Source, "<payoffs") {
		return nil, readGTETree(in)
	} else if at >= 0 {
		in.Warnf(at, "the file has a tree and a table, and the table is read")
	}
	f := scanGTE(in)
	shape := input.LeadingCounts((&input.Scanner{Text: strings.Trim(f.size.Text, "{} ")}).Words("", input.MaxPlayers))
	if len(shape) != 2 || len(f.elements["payoffs"]) != 2 {
		return nil, in.Errorf(f.size.At, `expected a <strategicForm size="{ rows columns }"> with <payoffs> for two players`)
	}
	g := grammar{in.Parse()}
	g.Fail(f.size.At, input.CheckShape(shape))
	matrices := f.inPlayerOrder("payoffs")
	tokens := slices.Concat(g.gteMatrix(matrices[0], shape), g.gteMatrix(matrices[1], shape))
	values := number.Payoffs(in, input.ListOf(tokens), input.Point)
	o := assemble.Outline{Shape: shape, Names: f.names()}
	if lists := f.inPlayerOrder("strategy"); len(lists) == len(shape) {
		for i, e := range lists {
			list := grammar{(&input.File{Source: e.text}).Parse()}
			if o.Labels = append(o.Labels, list.names("strategies", shape[i])); list.Err != nil || len(o.Labels[i]) != shape[i] {
				in.Failf(e.at, `expected the names of %d strategies, as in { "a" "b" }`, shape[i])
			}
		}
	}
	for _, e := range f.elements["gameDescription"] {
		o.Title = strings.TrimSpace(e.text)
	}
	return assemble.Game(in, o, gamOrder(shape, values))
}

// gteMatrix returns one player's payoffs. Like Game Theory Explorer, it refuses a
// matrix that has a line for each strategy of the first player.
func (g grammar) gteMatrix(e gteElement, shape []int) []input.Token {
	if g.Err != nil {
		return nil
	}
	payoffs := (&input.Scanner{Text: e.text}).Words("", input.NumProfiles(shape)+1)
	for k := range payoffs {
		payoffs[k].At += e.at
	}
	g.checkCount(input.ListOf(payoffs), input.NumProfiles(shape), e.at, "a "+shapes.Name(shape)+" matrix", "payoffs")
	first, _, several := strings.Cut(strings.TrimSpace(e.text), "\n")
	if n := len(strings.Fields(first)); several && n != shape[0] {
		g.Failf(e.at, "this line has %d payoffs, but needs one for each of the first player's %d strategies", n, shape[0])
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

func scanGTE(in *input.File) gteFile {
	f := gteFile{size: input.Token{At: input.Nowhere}, elements: map[string][]gteElement{}}
	var open gteElement
	walkGTE(in, input.MaxNesting, func(e xml.StartElement, at int) {
		open = gteElement{player: input.Attribute(e, "player") + input.Attribute(e, "playerId"), at: at}
		if e.Name.Local == "strategicForm" {
			f.size = input.Token{Text: input.Attribute(e, "size"), At: at}
		}
	}, func(kind string, text []byte) {
		if slices.Contains([]string{"gameDescription", "player", "strategy", "payoffs"}, kind) && len(f.elements[kind]) <= input.MaxPlayers {
			open.text = string(text)
			f.elements[kind] = append(f.elements[kind], open)
		}
	})
	return f
}

// walkGTE visits the elements as [input.ByElement] does, and gives start the position after the tag.
func walkGTE(in *input.File, deepest int, start func(e xml.StartElement, at int), end func(kind string, text []byte)) {
	d := xml.NewDecoder(strings.NewReader(in.Source))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	err := in.WalkDeepXML(d.Token, deepest, input.ByElement(func(e xml.StartElement) { start(e, int(d.InputOffset())) }, end))
	if err != nil && !errors.Is(err, input.ErrTooDeep) {
		err = fmt.Errorf("the XML is damaged: %s", input.Quote(strings.TrimPrefix(err.Error(), "XML syntax error on ")))
	}
	in.Fail(int(d.InputOffset()), err)
}
