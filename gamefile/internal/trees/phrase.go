package trees

import (
	"encoding/json"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/tree"
)

// marks are the characters with a meaning in the text form.
const marks = `:,#"[]()@`

// A phrase reads the parts of one line of the text form. Its text ends with the line.
type phrase struct{ *input.Parser }

// moveTo begins to read the text between two positions.
func (p phrase) moveTo(start, end int) { p.Text, p.At = p.Source[:end], start }

func (p phrase) atEnd() bool { return p.Peek() == 0 || p.Peek() == '#' }

func (p phrase) expected(what string) {
	if p.atEnd() {
		p.Failf(p.At, "expected %s, but the line ends", what)
	} else {
		p.Failf(p.At, "expected %s, but found %s", what, input.Quote(p.Rest()))
	}
}

func (p phrase) expect(c rune, what string) {
	if !p.Take(c) {
		p.expected(what)
	}
}

func (p phrase) expectEnd() {
	if !p.atEnd() {
		p.expected("the end of the line")
	}
}

// upTo returns the text before the next character of stops, without white space around it.
func (p phrase) upTo(stops string) input.Token {
	p.Peek()
	text := p.Rest()
	if end := strings.IndexAny(text, stops); end >= 0 {
		text = text[:end]
	}
	p.At += len(text)
	return input.Token{Text: strings.TrimRightFunc(text, input.IsBlank), At: p.At - len(text)}
}

// name is typedName with accents composed outside quotes, so that names which look alike are.
func (p phrase) name(what, stops string) (name input.Token, quoted bool) {
	if name, quoted = p.typedName(what, stops); !quoted {
		name.Text = norm.NFC.String(name.Text)
	}
	return name, quoted
}

// typedName reads a text in quotes, as in JSON, or else one up to a character of stops, which
// must not be empty.
func (p phrase) typedName(what, stops string) (name input.Token, quoted bool) {
	if p.Peek() != '"' {
		if name = p.upTo(stops); name.Text == "" {
			p.expected(what)
		}
		return name, false
	}
	name.At = p.At
	for end := p.At + 1; end < len(p.Text); end++ {
		switch p.Text[end] {
		case '\\':
			end++
		case '"':
			typed := p.Text[p.At : end+1]
			name.Text, p.At = typed[1:len(typed)-1], end+1
			if strings.Contains(typed, `\`) && json.Unmarshal([]byte(typed), &name.Text) != nil {
				p.Failf(name.At, `between quotes, write \\ for a backslash and \" for a quote`)
			}
			return name, true
		}
	}
	p.Failf(name.At, "this quote is never closed")
	return name, true
}

// action reads the start of a line up to its colon: a name and, for chance, a probability.
func (p phrase) action(ofChance bool) (name, odds input.Token) {
	name, quoted := p.typedName("an action", ":#")
	if open := strings.LastIndexByte(name.Text, '('); !quoted && open > 0 && strings.HasSuffix(name.Text, ")") {
		inside := strings.TrimSpace(name.Text[open+1 : len(name.Text)-1])
		if ofChance {
			name.Text, p.At = strings.TrimRightFunc(name.Text[:open], input.IsBlank), name.At+open
		} else if number.LooksNumeric(inside) {
			p.Failf(name.At+open, "only the actions of chance have probabilities; if %s is a name, put it in quotes", input.Quote(name.Text))
		}
	}
	if !quoted {
		name.Text = norm.NFC.String(name.Text)
	}
	if ofChance && p.Take('(') {
		odds = p.upTo("):#")
		p.expect(')', ") after the probability")
	}
	if !p.Take(':') {
		p.Failf(name.At, `expected an action, a colon and what follows it, as in "Left: 1, 0" or "Left: Bob"`)
	} else if ofChance && odds.Text == "" {
		p.Failf(name.At, `an action of chance needs a name and a probability, as in "Heads (1/2):"`)
	}
	return name, odds
}

// outcome reads payoffs, which may stand in brackets, and the name in quotes that may follow.
// It finds no fault but in that name.
func (p phrase) outcome() (payoffs input.Token, name string) {
	p.Peek()
	start := p.At
	if p.Take('(') {
		if payoffs = p.upTo(")#"); !p.Take(')') {
			payoffs.Text, p.At = "", start
		}
	} else {
		for ahead := p.Scanner; ; p.At = ahead.At {
			if w := ahead.Word(`"[(@#`).Text; w == "" || w == then {
				break
			}
		}
		payoffs = input.Token{Text: p.Text[start:p.At], At: start}
	}
	if payoffs.Text != "" && p.Peek() == '"' {
		quoted, _ := p.name("a name", "")
		name = quoted.Text
	}
	return payoffs, name
}

// split appends the pieces of a text between its commas, but at most one more than there can be players.
func split(pieces []input.Token, t input.Token) []input.Token {
	for piece := range strings.SplitSeq(t.Text, ",") {
		if text := strings.TrimLeftFunc(piece, input.IsBlank); len(pieces) <= tree.MaxPlayers {
			pieces = append(pieces, input.Token{Text: strings.TrimRightFunc(text, input.IsBlank), At: t.At + len(piece) - len(text)})
		}
		t.At += len(piece) + 1
	}
	return pieces
}

// Counted returns a number with its noun.
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
