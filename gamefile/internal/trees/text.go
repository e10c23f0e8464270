package trees

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/tree"
)

// The words of the text form. A label that starts with unnamed joins nodes, and is no name.
const then, end, unnamed = "then", "end", "?"

func isChance(word string) bool {
	return strings.EqualFold(word, "chance") || strings.EqualFold(word, "nature")
}

// heading returns the key, in lower case, of a line above the tree, or "".
func heading(text string) string {
	key, _, found := strings.Cut(text, ":")
	if key = strings.ToLower(strings.TrimSpace(key)); found && (key == "title" || key == "comment" || key == "players") {
		return key
	}
	return ""
}

// IsText reports whether a text lists its players, and goes on like a move with an action. A
// table may have such a list as its title.
func IsText(in *input.File) bool {
	listed, move := opening(in)
	return listed && move
}

// Hint returns advice for a text that has one of the two signs of [IsText], or else "".
func Hint(in *input.File) string {
	switch listed, move := opening(in); {
	case move && !listed:
		return `if this is a tree, it needs a first line such as "players: Ann, Bob"`
	case listed && !move:
		return `if this is a tree, name who moves first, and indent under that each action, as in "Left: 1, 0"`
	}
	return ""
}

func opening(in *input.File) (listed, move bool) {
	s := input.Scanner{Text: in.Source}
	outer, first := nextLine(&s)
	for ; heading(first.Text) != ""; outer, first = nextLine(&s) {
		listed = listed || heading(first.Text) == "players"
	}
	inner, second := nextLine(&s)
	return listed, strings.Contains(second.Text, ":") && (len(inner) > len(outer) || listed && !strings.ContainsFunc(first.Text, input.IsBlank))
}

// ReadText reads the text form:
//
//	title: text
//	comment: text
//	players: name, …
//	NODE
//	  action: NODE
//	  action of chance (probability): NODE
//
// A NODE with lines under it is a move, and any other a leaf:
//
//	payoff, … "outcome" then player [set] @node
//	payoff, … "outcome" @node
//
// Only the player of a move and the payoffs of a leaf are needed, and "end" stands for no payoffs.
// A set in square brackets must have several nodes, and one in round brackets a single one. That
// and the list of players make a misspelt name a fault, and not another game.
func ReadText(in *input.File) (*game.Game, error) {
	r := textReader{phrase: phrase{in.Parse()}, draft: NewDraft(in, in.Scan().At), labels: map[label]*labelUse{}}
	s := r.headings()
	if r.lines = outline(in, s); len(r.lines) == 0 {
		r.Failf(s.At, "the file ends before the tree, which starts with the name of whoever moves first")
	}
	// What each line leads to starts after its action, which is read with the move above it.
	for k := 0; k < len(r.lines) && in.Err == nil; k++ {
		r.node(k)
	}
	r.checkLabels()
	return nil, r.draft.Finish()
}

type textReader struct {
	phrase
	draft  *Draft
	lines  []line
	labels map[label]*labelUse
	warned bool
	// numbers is used again for each outcome.
	numbers []input.Token
}

// A label is what stands in brackets after a player.
type label struct {
	player  int
	text    string
	unnamed bool
}

type labelUse struct {
	set, at, nodes int
	square         bool
}

// headings reads the lines above the tree, and returns a scanner after them.
func (r *textReader) headings() input.Scanner {
	s, d := input.Scanner{Text: r.Source}, r.draft
	var comments []string
	for seen := map[string]bool{}; ; {
		before := s
		_, content := nextLine(&s)
		key := heading(content.Text)
		if key == "" || r.Err != nil {
			if d.Comment = strings.Join(comments, "\n"); d.Players == nil {
				r.Failf(content.At, `a line such as "players: Ann, Bob" must stand above the tree, in the order of the payoffs`)
			}
			return before
		}
		if seen[key] && key != "comment" {
			r.Failf(content.At, "there is a second line of the kind %q", key+":")
		}
		seen[key] = true
		switch r.moveTo(content.At+strings.IndexByte(content.Text, ':')+1, content.At+len(content.Text)); key {
		case "title":
			d.Title = r.freeText()
		case "comment":
			comments = append(comments, r.freeText())
		default:
			r.players()
		}
	}
}

// freeText reads the rest of a line, or what is between its quotes if it has nothing else.
func (r *textReader) freeText() string {
	rest := r.upTo("").Text
	if trial := (phrase{(&input.File{Source: rest}).Parse()}); strings.HasPrefix(rest, `"`) {
		if name, _ := trial.name("", ""); trial.Err == nil && trial.atEnd() {
			return name.Text
		}
	}
	return rest
}

func (r *textReader) players() {
	for d := r.draft; r.Err == nil && (d.Players == nil || r.Take(',')); {
		switch name, quoted := r.name("the name of a player", marks); {
		case !quoted && isChance(name.Text):
			r.Failf(name.At, "%s gets no payoffs, so leave it out of the list of players", name.Text)
		case slices.Contains(d.Players, name.Text):
			r.Failf(name.At, "two players are called %s", input.Quote(name.Text))
		case len(d.Players) == tree.MaxPlayers:
			r.Failf(name.At, "there are more players than the limit of %d", tree.MaxPlayers)
		default:
			d.Players = append(d.Players, name.Text)
		}
	}
	if !r.atEnd() {
		r.expected("a comma, or quotes around the whole name")
	}
}

func (r *textReader) node(k int) {
	l := r.lines[k]
	r.moveTo(int(l.start), int(l.end))
	r.Peek()
	start, outcome := r.At, tree.None
	payoffs, outcomeName := r.outcome()
	switch {
	case l.isMove && (payoffs.Text == "" || r.Word(marks).Text != then):
		r.At = start
	case !l.isMove && payoffs.Text == end && outcomeName == "":
	default:
		outcome = r.addOutcome(start, outcomeName, payoffs)
	}
	s, use := Set{}, (*labelUse)(nil)
	if l.isMove {
		s, use = r.mover()
	}
	var name input.Token
	if r.Take('@') {
		name, _ = r.name("the name of the node", marks)
	}
	if l.isMove {
		r.Take(':')
	} else if rest := r.Scanner; rest.Word(marks).Text == then {
		r.Failf(r.At, "a move follows here, so its actions must be indented under this line")
	}
	set := tree.None
	if r.expectEnd(); l.isMove {
		set = r.addSet(k, s, use)
	}
	r.draft.AddNode(start, name.Text, set, outcome)
}

func (r *textReader) addOutcome(start int, name string, payoffs input.Token) int {
	r.numbers = split(r.numbers[:0], payoffs)
	players := r.draft.Players
	if len(r.numbers) == len(players) && (len(players) > 1 || number.LooksNumeric(payoffs.Text)) {
		return r.draft.AddOutcome(start, name, r.numbers)
	}
	r.At = start
	if first, _ := (phrase{(&input.File{Source: r.Rest()}).Parse()}).name("", marks); len(r.numbers) == 1 && !number.LooksNumeric(first.Text) && (isChance(first.Text) || slices.Contains(players, first.Text)) {
		r.Failf(start, "%s moves here, but no actions are indented under this line", input.Quote(first.Text))
	}
	if len(r.numbers) > 1 {
		r.Failf(start, "there are %s for %s", Counted(len(r.numbers), "payoff"), Counted(len(players), "player"))
	}
	r.expected("a payoff for each player, with commas between them, or a player whose actions are indented below")
	return tree.None
}

// mover reads who moves, and any label, of which it returns what is known.
func (r *textReader) mover() (Set, *labelUse) {
	r.Peek()
	s := Set{At: r.At}
	if first := split(nil, input.Token{Text: r.Rest()}); len(first) > 1 && number.LooksNumeric(strings.TrimPrefix(first[0].Text, "(")) {
		r.Failf(s.At, `payoffs end the game, but the next line is indented under them; if play goes on, write "1, 0 then Bob"`)
	}
	name, quoted := r.name("who moves", marks)
	if s.Player = slices.Index(r.draft.Players, name.Text); !quoted && isChance(name.Text) {
		s.Player = tree.Chance
	} else if s.Player < 0 {
		r.Failf(s.At, "%s is not one of the players, who are %s, nor chance", input.Quote(name.Text), quoteAll(r.draft.Players))
	}
	square, closing := r.Peek() == '[', ')'
	if square {
		closing = ']'
	}
	if !r.Take('[') && !r.Take('(') {
		return s, nil
	}
	name, quoted = r.name("the name of an information set, or ?", string(closing)+"#")
	r.expect(closing, string(closing)+" after the information set")
	key := label{s.Player, name.Text, !quoted && strings.HasPrefix(name.Text, unnamed)}
	if !key.unnamed {
		s.Name = name.Text
	}
	use := r.labels[key]
	if use == nil {
		use = &labelUse{at: name.At, square: square}
		r.labels[key] = use
	} else if !square || !use.square {
		r.Failf(name.At, "%s is also on line %d; round brackets name a single node, and square ones join nodes into an information set", input.Quote(name.Text), r.PlaceOf(use.at).Line)
	}
	use.nodes++
	return s, use
}

// addSet reads the actions under line k, and returns the number of its set.
func (r *textReader) addSet(k int, s Set, use *labelUse) int {
	seen := map[string]bool{}
	for c := k + 1; c != tree.None && r.Err == nil; c = int(r.lines[c].next) {
		l := &r.lines[c]
		r.moveTo(int(l.start), int(l.end))
		name, odds := r.action(s.Player == tree.Chance)
		if seen[name.Text] {
			r.Failf(name.At, "the move on line %d has the action %s twice; check the indentation", r.PlaceOf(s.At).Line, input.Quote(name.Text))
		}
		if seen[name.Text], s.Actions, l.start = true, append(s.Actions, name.Text), int32(r.At); s.Player == tree.Chance {
			s.Odds = append(s.Odds, odds)
		}
	}
	if len(s.Actions) == 1 && s.Player != tree.Chance && !r.warned {
		r.warned = true
		r.Warnf(s.At, "this move has only one action; check the indentation")
	}
	if use != nil && use.nodes > 1 {
		r.draft.CheckSet(use.set, s)
		return use.set
	}
	set := r.draft.AddSet(s)
	if use != nil {
		use.set = set
	}
	return set
}

// checkLabels fails at the first label in square brackets that joins no nodes.
func (r *textReader) checkLabels() {
	text, at := "", len(r.Source)
	for key, use := range r.labels {
		if use.square && use.nodes == 1 && use.at < at {
			text, at = key.text, use.at
		}
	}
	if at < len(r.Source) {
		r.Failf(at, "no other node of this player has %s in square brackets; check the spelling, or use round brackets to name a single node", input.Quote(text))
	}
}
