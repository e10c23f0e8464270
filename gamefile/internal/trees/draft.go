// Package trees holds what the readers and writers of game trees share, and exnash's own two
// formats for them: indented text, and JSON.
package trees

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/tree"
)

// A Draft is a tree whose numbers are still as typed, since a file's numbers are read together.
// Like its file it keeps the first fault, after which its methods do nothing.
type Draft struct {
	Title, Comment string
	Players        []string

	in                      *input.File
	start                   int
	nodes                   input.Chunks[node]
	sets                    input.Chunks[set]
	nodeNames, outcomeNames input.Chunks[string]
	payoffs, odds           input.Tokens
	missing                 int // subtrees
}

// A node's name is a place in nodeNames, or None.
type node struct{ at, name, set, outcome int32 }

type set struct {
	name                  string
	actions               []string
	at, player, firstOdds int32
}

// A Set is an information set as a file describes it at some position.
type Set struct {
	At, Player int
	Name       string
	Actions    []string
	Odds       []input.Token
}

// NewDraft begins a tree that starts at some position. That is a fault if a table is wanted.
func NewDraft(in *input.File, at int) *Draft {
	if !in.Options.Trees {
		in.Failf(at, "this is a game tree, and a table is needed here; exnash convert --to nfg gives its normal form")
	}
	return &Draft{in: in, start: at, missing: 1, payoffs: input.Tokens{Source: in.Source}, odds: input.Tokens{Source: in.Source}}
}

// Missing returns the number of actions that still lack their subtrees, or 1 before the root.
func (d *Draft) Missing() int { return d.missing }

// AddSet declares an information set and returns its number. It keeps none of the lists.
func (d *Draft) AddSet(s Set) int {
	kept := set{name: s.Name, at: int32(s.At), player: int32(s.Player), firstOdds: int32(d.odds.Len())}
	if n := d.sets.Len(); n > 0 && slices.Equal(d.sets.At(n-1).actions, s.Actions) {
		kept.actions = d.sets.At(n - 1).actions
	} else {
		kept.actions = slices.Clone(s.Actions)
	}
	if d.sets.Len() == tree.MaxNodes {
		d.in.Failf(s.At, "a tree has at most %d nodes", tree.MaxNodes)
	}
	for _, p := range s.Odds {
		d.odds.Append(p)
	}
	d.sets.Append(kept)
	return d.sets.Len() - 1
}

// CheckSet fails unless a second description of a set agrees with the first.
func (d *Draft) CheckSet(k int, s Set) {
	first := d.sets.At(k)
	differs := func(what, here, there string) {
		if d.in.Err == nil {
			d.in.Failf(s.At, "this information set has %s %s here, but %s on line %d", what, here, there, d.in.PlaceOf(int(first.at)).Line)
		}
	}
	switch {
	case !slices.Equal(s.Actions, first.actions):
		differs("the actions", quoteAll(s.Actions), quoteAll(first.actions))
	case s.Name != first.name:
		differs("the name", input.Quote(s.Name), input.Quote(first.name))
	}
	for a := 0; a < len(s.Odds) && d.in.Err == nil; a++ {
		if before := d.odds.At(int(first.firstOdds) + a); !sameNumber(s.Odds[a], before) {
			differs("the probability", input.Quote(s.Odds[a].Text), input.Quote(before.Text))
		}
	}
}

// quoteAll shows the first few of some names.
func quoteAll(names []string) string {
	const most = 8
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, input.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, "and "+strconv.Itoa(len(names)-most)+" more")
	}
	return cmp.Or(strings.Join(quoted, ", "), "(none)")
}

func sameNumber(a, b input.Token) bool {
	if a.Text == b.Text {
		return true
	}
	x, errX := number.Parse(a.Text)
	y, errY := number.Parse(b.Text)
	return errX == nil && errY == nil && x.Cmp(y) == 0
}

// AddOutcome declares an outcome and returns its number.
func (d *Draft) AddOutcome(at int, name string, payoffs []input.Token) int {
	d.checkPayoffs(at, payoffs)
	for _, u := range payoffs {
		d.payoffs.Append(u)
	}
	if d.payoffs.Len() > input.MaxPayoffs {
		d.in.Fail(at, input.ErrTooManyPayoffs)
	}
	d.outcomeNames.Append(name)
	return d.outcomeNames.Len() - 1
}

func (d *Draft) checkPayoffs(at int, payoffs []input.Token) {
	if len(payoffs) != len(d.Players) {
		d.in.Failf(at, "expected a payoff for each player, which makes %d, but found %d", len(d.Players), len(payoffs))
	}
}

// CheckOutcome fails unless a second description of an outcome agrees with the first.
func (d *Draft) CheckOutcome(k, at int, name string, payoffs []input.Token) {
	d.checkPayoffs(at, payoffs)
	for i := 0; i < len(payoffs) && d.in.Err == nil; i++ {
		if before := d.payoffs.At(k*len(payoffs) + i); name != *d.outcomeNames.At(k) || !sameNumber(payoffs[i], before) {
			d.in.Failf(at, "this outcome has another name or other payoffs on line %d", d.in.PlaceOf(before.At).Line)
		}
	}
}

// AddNode adds the next node. Its set and its outcome may each be [tree.None].
func (d *Draft) AddNode(at int, name string, set, outcome int) {
	if d.nodes.Len() == tree.MaxNodes {
		d.in.Failf(at, "a tree has at most %d nodes", tree.MaxNodes)
	}
	if d.in.Err != nil {
		return
	}
	if d.missing--; set != tree.None {
		d.missing += len(d.sets.At(set).actions)
	}
	n := node{int32(at), tree.None, int32(set), int32(outcome)}
	if name != "" {
		n.name = int32(d.nodeNames.Len())
		d.nodeNames.Append(name)
	}
	d.nodes.Append(n)
}

// Finish reads the numbers and sets the file's Tree, unless it has a fault, which it returns.
// Players and actions without names get numbers.
func (d *Draft) Finish() error {
	in := d.in
	payoffs, odds := number.Payoffs(in, d.payoffs.List(), input.Point), number.Payoffs(in, d.odds.List(), input.Point)
	b, err := tree.NewBuilder(numbered(d.Players))
	if in.Fail(d.start, err); in.Err != nil {
		return in.Err
	}
	b.Grow(d.nodes.Len(), d.sets.Len(), d.outcomeNames.Len())
	for k := 0; k < d.sets.Len() && in.Err == nil; k++ {
		d.declare(b, d.sets.At(k), odds)
	}
	d.sets = input.Chunks[set]{}
	row := make([]game.Value, len(d.Players))
	for k := 0; k < d.nodes.Len() && in.Err == nil; k++ {
		n, name, outcome := d.nodes.At(k), "", tree.Outcome{}
		if n.name != tree.None {
			name = *d.nodeNames.At(int(n.name))
		}
		if n.outcome != tree.None {
			for i := range row {
				row[i] = payoffs.At(int(n.outcome)*len(row) + i)
			}
			outcome = tree.Outcome{Name: *d.outcomeNames.At(int(n.outcome)), Payoffs: row}
		}
		in.Fail(int(n.at), b.AddNode(name, int(n.set), outcome))
	}
	if in.Err != nil {
		return in.Err
	}
	g, err := b.Game(d.Title)
	if in.Fail(len(in.Source), err); err == nil {
		in.Tree = g.WithComment(d.Comment)
	}
	return in.Err
}

func (d *Draft) declare(b *tree.Builder, s *set, odds *game.Values) {
	declared := tree.InfoSet{Player: int(s.player), Name: s.name, Actions: numbered(s.actions)}
	if s.player == tree.Chance {
		declared.Odds = rats(odds, int(s.firstOdds), len(s.actions))
	}
	_, err := b.AddSet(declared)
	if d.in.Fail(int(s.at), err); err == nil || s.player != tree.Chance {
		return
	}
	typed := d.odds.List().From(int(s.firstOdds))
	if typed.Len = len(s.actions); typed.Count(func(t input.Token) bool { return strings.ContainsAny(t.Text, ".%") }) == 0 {
		return
	}
	hint := "decimals are exact, so write a rounded one as a fraction such as 1/3"
	trial := &input.File{Options: input.Options{Fractions: true, Decimal: d.in.Options.Decimal}}
	if fractions := number.Payoffs(trial, typed, input.Point); fractions != nil {
		declared.Odds = rats(fractions, 0, typed.Len)
		if _, err := b.AddSet(declared); err == nil {
			hint = "they look like rounded fractions, and --fractions reads them as such"
		}
	}
	d.in.Err = input.WithHint(d.in.Err, hint)
}

func rats(values *game.Values, first, n int) []*big.Rat {
	list := make([]*big.Rat, n)
	for k := range list {
		list[k] = values.At(first + k).Rat()
	}
	return list
}

// numbered returns some names, with numbers for those that are empty.
func numbered(names []string) []string {
	if !slices.Contains(names, "") {
		return names
	}
	names = slices.Clone(names)
	for k, name := range names {
		names[k] = cmp.Or(name, strconv.Itoa(k+1))
	}
	return names
}
