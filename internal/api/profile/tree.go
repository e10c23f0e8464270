package profile

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/tree"
)

// at returns the entries of a profile for a player's set.
func at[T any](g *form.Tree, rows [][]T, set int) []T {
	s := g.Set(set)
	return rows[s.Player][s.First : s.First+len(s.Actions)]
}

func isPositive(x algebraic.Number) bool { return x.Sign() > 0 }

// markRuledOut notes whether own moves rule a set out, once that is done for its player's earlier ones.
func markRuledOut(g *form.Tree, rows [][]algebraic.Number, ruledOut []bool, set int) bool {
	after := g.Set(set).After
	ruledOut[set] = after.Set != tree.None && (ruledOut[after.Set] || !isPositive(at(g, rows, after.Set)[after.Action]))
	return ruledOut[set]
}

// fill makes the profile uniform at each set that own moves rule out, if it has only zeros there.
func (p *Profile) fill(g *form.Tree) {
	p.tree = g
	ruledOut, shares := make([]bool, g.NumSets()), map[int]*big.Rat{}
	for i := range p.Numbers {
		for _, set := range g.SetsOf(i) {
			own := at(g, p.Numbers, set)
			if !markRuledOut(g, p.Numbers, ruledOut, set) || slices.ContainsFunc(own, func(x algebraic.Number) bool { return x.Sign() != 0 }) {
				continue
			}
			p.Filled = p.Filled || len(own) > 1
			if shares[len(own)] == nil {
				shares[len(own)] = big.NewRat(1, int64(len(own)))
			}
			for a := range own {
				if own[a] = algebraic.Number(qbar.SharingRat(shares[len(own)])); p.Rounding != nil {
					at(g, p.Rounding.Centre, set)[a] = shares[len(own)]
				}
			}
		}
	}
}

// A behaviourReader gives the entries of a text to the sets of a tree, player by player.
type behaviourReader struct {
	game    *form.Tree
	entries []string
	// ends holds the number of entries up to the end of each group.
	ends []int
	// names holds those of all actions in lower case, and numbers the entries that are numbers.
	names   map[string]bool
	numbers map[string]algebraic.Number
	one     algebraic.Number
}

// A notation is one way to read the entries. In any, the name of an action stands for playing it.
type notation struct {
	// short leaves out each set's last probability.
	short bool
	// pure has names alone, which may then be numbers. It may leave out the sets that own moves rule
	// out, and those with one action.
	pure, reduced, choices bool
}

// readBehaviour reads one profile of a tree. All the notations that fit must agree.
func readBehaviour(ctx context.Context, g *form.Tree, text string) (Profile, error) {
	r := behaviourReader{game: g, names: map[string]bool{}, numbers: map[string]algebraic.Number{}, one: algebraic.FromRat(big.NewRat(1, 1))}
	if err := r.split(ctx, text); err != nil {
		return Profile{}, err
	}
	var fits []Profile
	var failures []error
	for _, n := range []notation{{}, {short: true}, {pure: true}, {pure: true, reduced: true}, {pure: true, choices: true}, {pure: true, reduced: true, choices: true}} {
		p, err := r.read(ctx, n)
		if failures = append(failures, err); err == nil {
			fits = append(fits, p)
		}
	}
	if possible := slices.DeleteFunc(slices.Clone(fits), r.isImpossible); len(possible) > 0 {
		fits = possible
	}
	differs := func(p Profile) bool {
		return !slices.EqualFunc(slices.Concat(p.Numbers...), slices.Concat(fits[0].Numbers...), func(x, y algebraic.Number) bool { return x == y || x.Cmp(y) == 0 })
	}
	switch {
	case ctx.Err() != nil:
		return Profile{}, ctx.Err()
	case fits == nil && !slices.ContainsFunc(r.entries, r.isWord) && len(r.entries) != numStrategies(g):
		return Profile{}, fmt.Errorf("%w: %w", checkCount(g, "the profile", len(r.entries)), failures[0])
	case fits == nil:
		return Profile{}, failures[0]
	case slices.ContainsFunc(fits[1:], differs):
		return Profile{}, errors.New("this fits more than one profile; give the probabilities of all actions")
	}
	return fits[0], nil
}

func (r *behaviourReader) isImpossible(p Profile) bool {
	return slices.ContainsFunc(slices.Concat(p.Numbers...), func(x algebraic.Number) bool { return x.Sign() < 0 || x.Cmp(r.one) > 0 })
}

func (r *behaviourReader) isName(entry string) bool { return r.names[strings.ToLower(entry)] }

func (r *behaviourReader) isWord(entry string) bool {
	_, isNumber := r.numbers[entry]
	return !isNumber
}

// split finds the entries, and reads those that are numbers.
func (r *behaviourReader) split(ctx context.Context, text string) error {
	for i := range r.game.NumPlayers() {
		for _, set := range r.game.SetsOf(i) {
			for _, name := range r.game.Set(set).Actions {
				r.names[strings.ToLower(strings.TrimSpace(name))] = true
			}
		}
	}
	groups, err := split(text, r.isName)
	for _, group := range groups {
		for _, entry := range group {
			if err := ctx.Err(); err != nil {
				return err
			}
			for _, piece := range r.pieces(entry) {
				r.entries = append(r.entries, piece)
				r.parse(piece)
			}
		}
		r.ends = append(r.ends, len(r.entries))
	}
	return err
}

// parse reports whether an entry is a number, and keeps it.
func (r *behaviourReader) parse(entry string) bool {
	if r.isWord(entry) {
		if x, err := algebraic.Parse(entry); err == nil {
			r.numbers[entry] = x
		}
	}
	return !r.isWord(entry)
}

// pieces takes apart an entry that holds several names, as "(In)", "Bet/Fold", "Bet Fold" and "AG" do.
func (r *behaviourReader) pieces(entry string) []string {
	if r.isName(entry) || r.parse(entry) {
		return []string{entry}
	}
	words := strings.FieldsFunc(entry, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune("/()", c) })
	for _, pieces := range [][]string{{strings.Trim(entry, "() ")}, words, strings.Split(strings.Join(words, ""), "")} {
		if len(pieces) > 0 && !slices.ContainsFunc(pieces, func(piece string) bool { return !r.isName(piece) }) {
			return pieces
		}
	}
	return []string{entry}
}

// read follows one notation. Groups must end where sets do, and where players do if there is one for each.
func (r *behaviourReader) read(ctx context.Context, n notation) (p Profile, err error) {
	g, used, ruledOut := r.game, 0, make([]bool, r.game.NumSets())
	var setEnds, playerEnds []int
	for i := range g.NumPlayers() {
		p.Numbers = append(p.Numbers, make([]algebraic.Number, g.NumActions(i)))
		for _, set := range g.SetsOf(i) {
			own := at(g, p.Numbers, set)
			if markRuledOut(g, p.Numbers, ruledOut, set) && n.reduced {
				continue
			}
			taken := 0
			if n.choices && len(own) == 1 {
				own[0] = r.one
			} else if taken, err = r.readSet(ctx, n, g.Set(set).Actions, r.entries[used:], own); err != nil {
				return p, fmt.Errorf("%s: %w", regret.Place(g, set), err)
			}
			used += taken
			setEnds = append(setEnds, used)
		}
		if used > 0 && !slices.Contains(playerEnds, used) {
			playerEnds = append(playerEnds, used)
		}
	}
	switch {
	case used < len(r.entries):
		return p, fmt.Errorf("%.40q follows the last information set", r.entries[used])
	case len(r.ends) == len(playerEnds) && !slices.Equal(r.ends, playerEnds):
		return p, fmt.Errorf("the groups should end with the players, after the entries %v", playerEnds)
	case slices.ContainsFunc(r.ends, func(end int) bool { _, found := slices.BinarySearch(setEnds, end); return !found }):
		return p, errors.New("a group of numbers ends within an information set")
	case !n.pure:
		p.noteDecimals(r.entries)
	}
	return p, nil
}

// readSet stores the probabilities of a set's actions, and returns how many entries it took.
func (r *behaviourReader) readSet(ctx context.Context, n notation, actions, entries []string, own []algebraic.Number) (taken int, err error) {
	if len(entries) > 0 && (n.pure || r.isWord(entries[0])) && (!n.short || len(own) > 1) {
		a, err := findAction(actions, entries[0])
		if err == nil {
			own[a] = r.one
		} else if _, notNumber := algebraic.Parse(entries[0]); !n.pure && !r.isName(entries[0]) {
			err = fmt.Errorf("%w, and no number: %w", err, notNumber)
		}
		return 1, err
	}
	if taken = len(own); n.short {
		taken--
	}
	if len(entries) < taken {
		return 0, errors.New("the profile ends too early")
	}
	for a, entry := range entries[:taken] {
		if own[a] = r.numbers[entry]; r.isWord(entry) {
			_, err := algebraic.Parse(entry)
			return 0, fmt.Errorf("cannot read %.40q: %w", entry, err)
		}
	}
	if n.short {
		own[taken], err = remainder(ctx, own[:taken])
	}
	return taken, err
}

// findAction returns the action of a name. Case counts only where it has to.
func findAction(actions []string, name string) (int, error) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		has := func(action string) bool { return same(strings.TrimSpace(action), name) }
		if a := slices.IndexFunc(actions, has); a >= 0 && slices.ContainsFunc(actions[a+1:], has) {
			return 0, fmt.Errorf("%.40q names several actions", name)
		} else if a >= 0 {
			return a, nil
		}
	}
	return 0, fmt.Errorf("%.40q is none of the actions", name)
}
