package table

import (
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
)

// SplitCorner returns the two names in a corner such as "Worker \ Boss".
func SplitCorner(corner string) (rows, columns string, ok bool) {
	for _, separator := range []string{`\`, "/"} {
		if rows, columns, ok = strings.Cut(corner, separator); ok && (separator == `\` || len(rows) > 1 && KindOf(corner) == WordCell) {
			return strings.TrimSpace(rows), strings.TrimSpace(strings.TrimLeft(columns, separator)), true
		}
	}
	return "", "", false
}

// HasBackslashedNames reports whether a text is like "Worker \ Boss", and no
// formula such as 2\pi.
func HasBackslashedNames(text string) bool {
	rows, columns, found := strings.Cut(text, `\`)
	return found && (columns == "" || columns[0] == ' ' || KindOf(rows) == WordCell && !strings.Contains(text, "{") || number.IsDigits(rows) && number.IsDigits(columns))
}

// IsCorner reports whether a text belongs in the corner of a grid, and is no
// strategy. "Row 1" is a strategy, and pandas' "Unnamed: 0" is not.
func IsCorner(text string) bool {
	if HasBackslashedNames(text) || text == "#" {
		return true
	}
	words := lexicon.NameWords(text)
	_, _, twoNames := SplitCorner(text)
	return lexicon.PlayerWords.OccursIn(text) || len(words) > 0 && words[0] == "unnamed" || twoNames && lexicon.CornerWords.OccursIn(text) ||
		len(words) > 0 && words[0] != "no" && !slices.ContainsFunc(words, func(word string) bool { return !lexicon.CornerWords.Has(word) })
}

// IsPayoffName reports whether a cell is a heading that says its column holds payoffs.
func IsPayoffName(c Cell) bool { return !IsPayoff(c) && lexicon.NamesPayoffs(c.Text) }

// IsSeries reports whether labels are a series such as V1, V2 or L, M, R, so that
// none is a heading of another kind.
func IsSeries(labels Row) bool {
	stem := func(c Cell) string { return strings.TrimRight(c.Text, "0123456789") }
	isCapital := func(c Cell) bool { return len(c.Text) == 1 && 'A' <= c.Text[0] && c.Text[0] <= 'Z' }
	return labels.All(func(c Cell) bool { return stem(c) == stem(labels[0]) }) || labels.All(isCapital)
}

// An Aggregate makes one number of several, as a sum or a minimum does.
type Aggregate func([]*big.Rat) *big.Rat

// A Summary is what a label such as "Row minimum" promises.
type Summary struct {
	Of            Aggregate // nil if the table cannot confirm it
	MayBeStrategy bool      // as "Max" may
}

func Sum(values []*big.Rat) *big.Rat {
	total := new(big.Rat)
	for _, x := range values {
		total.Add(total, x)
	}
	return total
}

func Mean(values []*big.Rat) *big.Rat {
	return new(big.Rat).Quo(Sum(values), big.NewRat(int64(len(values)), 1))
}

func Least(values []*big.Rat) *big.Rat    { return slices.MinFunc(values, (*big.Rat).Cmp) }
func Greatest(values []*big.Rat) *big.Rat { return slices.MaxFunc(values, (*big.Rat).Cmp) }

// SummaryOf returns what a label promises, or nil if it has any other word.
func SummaryOf(label string) *Summary {
	const (
		filler    lexicon.Vocabulary = lexicon.PayoffWords + "row rows col column columns of the grand value case "
		ambiguous lexicon.Vocabulary = " total all min minimum max maximum average worst "
	)
	var s *Summary
	words := lexicon.NameWords(label)
	for _, word := range words {
		switch {
		case lexicon.Vocabulary(" total totals all sum sums summe gesamt somme suma σ ").Has(word):
			s = &Summary{Of: Sum}
		case lexicon.Vocabulary(" min minimum minima maximin maxmin worst ").Has(word):
			s = &Summary{Of: Least}
		case lexicon.Vocabulary(" max maximum maxima minimax minmax ").Has(word):
			s = &Summary{Of: Greatest}
		case lexicon.Vocabulary(" mean average avg ").Has(word):
			s = &Summary{Of: Mean, MayBeStrategy: word == "mean"}
		case lexicon.Vocabulary(" probability probabilities prob expected ev ").Has(word):
			s = &Summary{}
		case !filler.Has(word):
			return nil
		}
	}
	if s != nil && len(words) == 1 && ambiguous.Has(words[0]) {
		s.MayBeStrategy = true
	}
	return s
}

// HasAggregate reports whether the cells are numbers, and a function of them is the
// number in another cell. It does not try long fractions, since the denominator of
// their sum grows without bound.
func (r Row) HasAggregate(of Aggregate, result Cell) bool {
	const mostBits = 1 << 14
	values, bits := make([]*big.Rat, len(r)), 0
	for k, c := range r {
		if values[k] = cellValue(c); values[k] == nil {
			return false
		}
		bits += values[k].Denom().BitLen() - 1
	}
	x := cellValue(result)
	return x != nil && bits <= mostBits && of(values).Cmp(x) == 0
}

// PayoffPrefix and a player's name head the column of that player's payoffs.
const PayoffPrefix = "Payoff "

// In a table of head counts, CountPrefix or PayoffPrefix, a role's name, RoleSeparator and a
// strategy's name head a column.
const CountPrefix, RoleSeparator = "Count ", ": "

// IsCountHeader reports whether r is like "Count A, Count B, Payoff A, Payoff B".
func IsCountHeader(r Row) bool {
	n := len(r) / 2
	return len(r) == 2*n && slices.EqualFunc(r[:n], r[n:], func(count, payoff Cell) bool {
		label, found := strings.CutPrefix(count.Text, CountPrefix)
		return found && payoff.Text == PayoffPrefix+label
	})
}

// IsPlainHeader reports whether r is like "A, B, Payoff A, Payoff B".
func IsPlainHeader(r Row) bool {
	n := len(r) / 2
	return len(r) == 2*n && slices.EqualFunc(r[:n], r[n:], func(name, payoff Cell) bool { return payoff.Text == PayoffPrefix+name.Text })
}
