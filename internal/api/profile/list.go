package profile

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/regret"
	"github.com/exnash/exnash/internal/report/label"
)

// readGambit returns a profile for each line that starts with "NE,", and passes
// over the others.
func readGambit(ctx context.Context, g form.Game, text string) (profiles []Profile, err error) {
	for k, line := range strings.Split(text, "\n") {
		rest, ok := strings.CutPrefix(strings.TrimSpace(line), "NE,")
		if !ok {
			continue
		}
		label := fmt.Sprintf("line %d", k+1)
		entries := strings.Split(rest, ",")
		if err := checkCount(g, label, len(entries)); err != nil {
			return nil, err
		}
		p, err := evaluate(ctx, g, regroup(g, entries, 0))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", label, err)
		}
		p.Label = label
		profiles = append(profiles, p)
	}
	return profiles, nil
}

// checkCount says why so many probabilities are no profile.
func checkCount(g form.Game, label string, count int) error {
	if total := numStrategies(g); count != total {
		return fmt.Errorf("%s has %d probabilities, but the game has %d %s", label, count, total, regret.Columns(g))
	}
	return nil
}

// readList reads one profile: numbers between commas or spaces, and players
// between semicolons, in brackets, on lines of their own, or simply in order.
func readList(ctx context.Context, g form.Game, text string) (Profile, error) {
	groups, err := split(text, func(entry string) bool { return isName(g, entry) })
	if err != nil {
		return Profile{}, err
	}
	players, total := len(g.Shape()), numStrategies(g)
	if len(groups) != players {
		switch flat := slices.Concat(groups...); {
		case len(groups) != 1:
			return Profile{}, fmt.Errorf("the profile has %d groups of numbers, but the game has %s", len(groups), label.Count(players, form.RowNoun(g), form.RowNoun(g)+"s"))
		case len(flat) == players && slices.ContainsFunc(flat, func(entry string) bool { return isName(g, entry) }):
			groups = slices.Collect(slices.Chunk(flat, 1))
		case len(flat) == total:
			groups = regroup(g, flat, 0)
		case len(flat) == total-players:
			groups = regroup(g, flat, 1)
		default:
			return Profile{}, fmt.Errorf("the profile has %d numbers, but the game has %d strategies (or %d without each %s's last)",
				len(flat), total, total-players, form.RowNoun(g))
		}
	}
	return evaluate(ctx, g, groups)
}

// regroup gives each player as many entries as strategies, less those omitted.
func regroup[T any](g form.Game, entries []T, omitted int) (groups [][]T) {
	for _, size := range g.Shape() {
		groups, entries = append(groups, entries[:size-omitted]), entries[size-omitted:]
	}
	return groups
}

// split cuts a text into groups of entries. A parenthesis is a bracket if no
// other within its entry matches it.
func split(text string, isName func(string) bool) (groups [][]string, err error) {
	separators := ";|\n"
	if strings.Contains(text, "[") {
		text, separators = strings.NewReplacer("\n", " ", "[", " ").Replace(text), "];|"
	}
	for _, part := range strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
		var group []string
		for _, entry := range entries(strings.Trim(part, ", \t\r"), isName) {
			entry, closes := unwrap(entry)
			if entry == "" && !closes {
				return nil, errors.New("a number is missing between two commas")
			}
			if entry != "" {
				group = append(group, entry)
			}
			if closes && group != nil {
				groups, group = append(groups, group), nil
			}
		}
		if group != nil {
			groups = append(groups, group)
		}
	}
	return groups, nil
}

// entries cuts at commas or, if there are none and the whole is not one entry, at
// spaces.
func entries(part string, isName func(string) bool) []string {
	fields := strings.Fields(part)
	isOperator := func(field string) bool { return strings.ContainsAny(field[len(field)-1:], "+-*/^") }
	if strings.Contains(part, ",") || isName(part) || slices.ContainsFunc(fields, isOperator) {
		return strings.Split(part, ",")
	}
	return fields
}

// unwrap strips spaces, quotes and unmatched parentheses, and reports whether one
// of those closed a group.
func unwrap(entry string) (inner string, closes bool) {
	const padding = " \t\r\"'"
	open := strings.Count(entry, "(") - strings.Count(entry, ")")
	for entry = strings.Trim(entry, padding); open > 0 && strings.HasPrefix(entry, "("); open-- {
		entry = strings.Trim(entry[1:], padding)
	}
	for ; open < 0 && strings.HasSuffix(entry, ")"); open++ {
		entry, closes = strings.Trim(entry[:len(entry)-1], padding), true
	}
	return entry, closes
}

// isName reports whether an entry names a strategy and is no number.
func isName(g form.Game, entry string) bool {
	if !slices.ContainsFunc(g.Players(), func(p game.Player) bool { return slices.Contains(p.Strategies, entry) }) {
		return false
	}
	_, err := algebraic.Parse(entry)
	return err != nil
}

// evaluate reads one group of entries for each player.
func evaluate(ctx context.Context, g form.Game, groups [][]string) (Profile, error) {
	var p Profile
	players := g.Players()
	named := slices.ContainsFunc(groups, func(group []string) bool { return len(group) == 1 && isName(g, group[0]) })
	for i, group := range groups {
		own, err := strategy(ctx, players[i].Strategies, group, named)
		if err != nil {
			return Profile{}, fmt.Errorf("%s %d: %w", form.RowNoun(g), i+1, err)
		}
		p.Numbers = append(p.Numbers, own)
	}
	p.noteDecimals(slices.Concat(groups...))
	return p, nil
}

// noteDecimals sets the rounding, if some of the entries that gave the numbers are decimals.
func (p *Profile) noteDecimals(entries []string) {
	var digits []int
	for _, entry := range entries {
		if n := decimals(entry); n > 0 {
			digits = append(digits, n)
		}
	}
	if digits != nil {
		p.Rounding = newRounding(p.Numbers, slices.Min(digits), slices.Max(digits))
	}
}

// strategy reads all of a player's probabilities, or all but the last. In a
// profile that names strategies, a single entry may be a name.
func strategy(ctx context.Context, names, entries []string, named bool) ([]algebraic.Number, error) {
	own := make([]algebraic.Number, len(names))
	if named && len(entries) == 1 && slices.Contains(names, entries[0]) {
		own[slices.Index(names, entries[0])] = algebraic.FromRat(big.NewRat(1, 1))
		return own, nil
	}
	if len(entries) > len(names) {
		return nil, fmt.Errorf("%d probabilities for %d strategies", len(entries), len(names))
	}
	for s, entry := range entries {
		var err error
		if own[s], err = algebraic.Parse(strings.TrimSpace(entry)); err != nil {
			if len(entries) == 1 {
				err = fmt.Errorf("%w, and none of the strategies %.20q", err, names[:min(len(names), 10)])
			}
			return nil, fmt.Errorf("cannot read %.40q: %w", entry, err)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	switch len(entries) {
	case len(names):
		return own, nil
	case len(names) - 1:
		rest, err := remainder(ctx, own[:len(entries)])
		own[len(entries)] = rest
		return own, err
	}
	return nil, fmt.Errorf("%d probabilities for %d strategies", len(entries), len(names))
}

// remainder returns 1 minus the numbers.
func remainder(ctx context.Context, numbers []algebraic.Number) (algebraic.Number, error) {
	const mostDegree = 64
	rest := qbar.FromInt(1)
	for _, n := range numbers {
		if rest.Degree()*qbar.Real(n).Degree() > mostDegree {
			return algebraic.Number{}, errors.New("the last probability is too hard to work out from the others; give it too")
		}
		var err error
		if rest, err = rest.Sub(ctx, qbar.Real(n)); err != nil {
			return algebraic.Number{}, err
		}
	}
	return algebraic.Number(rest), nil
}

// decimals returns the place of the last digit of a decimal such as 0.25 or
// 2.5e-1, and 0 for any other entry.
func decimals(entry string) int {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(strings.TrimSpace(entry)), "e")
	shift, err := strconv.Atoi(exponent)
	if strings.Trim(strings.TrimLeft(mantissa, "+-"), "0123456789.") != "" || exponent != "" && err != nil {
		return 0
	}
	_, fraction, _ := strings.Cut(mantissa, ".")
	return max(len(fraction)-shift, 0)
}

// newRounding returns nil unless all numbers are rational.
func newRounding(numbers [][]algebraic.Number, fewest, most int) *Rounding {
	r := &Rounding{Centre: make([][]*big.Rat, len(numbers)), Fewest: fewest, Most: most}
	for i, own := range numbers {
		for _, n := range own {
			x, ok := n.Rat()
			if !ok {
				return nil
			}
			r.Centre[i] = append(r.Centre[i], x)
		}
	}
	return r
}

// numStrategies counts those of all players.
func numStrategies(g form.Game) (total int) {
	for _, size := range g.Shape() {
		total += size
	}
	return total
}
