// Package number reads numbers exactly as people type them. A number is first taken
// apart into a [Spelling]. What its points and commas mean is decided afterwards,
// since the file's other numbers may show that.
package number

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
)

// Parse reads one number on its own. It refuses 1,234, which has two readings.
func Parse(text string) (*big.Rat, error) {
	n, err := Split(text)
	if err != nil {
		return nil, err
	}
	mark, sure := n.mark()
	if !sure && mark == input.Comma {
		return nil, fmt.Errorf("%s; write %s or %s", TwoReadings(text),
			strings.Replace(n.top, ",", ".", 1), strings.Replace(n.top, ",", "", 1))
	}
	value, _, err := n.value(mark)
	if err != nil {
		return nil, err
	}
	return value.Rat(), nil
}

// TwoReadings says why a number such as 1,234 is refused.
func TwoReadings(text string) string {
	return input.Quote(text) + " may have three decimals or be in the thousands"
}

// A Spelling is a number taken apart, before it is known what its points and
// commas mean. Its value is ±(whole + top/bottom)·10^exponent.
type Spelling struct {
	text     string
	negative bool
	whole    string // of a mixed number, else empty
	top      string // digits, points and commas
	bottom   string // of a fraction, else empty
	exponent int
}

var errNotNumber = errors.New("is not a number")

// Split takes a number apart. An error wraps errNotNumber unless the text
// is a number past a limit.
func Split(text string) (Spelling, error) {
	n := Spelling{text: text}
	if len(text) > input.MaxDigits {
		if strings.Trim(text[:input.MaxDigits], "0123456789+-.,/") != "" {
			return n, n.invalid()
		}
		return n, fmt.Errorf("%s has more digits than the limit of %d", input.Quote(text), input.MaxDigits)
	}
	s := n.cutAffixes(PlainSymbols(text))
	if at := strings.IndexAny(s, "eE"); at >= 0 {
		exponent, err := strconv.Atoi(s[at+1:])
		if err != nil && !errors.Is(err, strconv.ErrRange) || !IsNumeral(s[:at]) {
			return n, n.invalid()
		}
		if exponent > input.MaxExponent || exponent < -input.MaxExponent {
			return n, fmt.Errorf("the exponent of %s is past the limit of ±%d", input.Quote(text), input.MaxExponent)
		}
		s, n.exponent = s[:at], n.exponent+exponent
	}
	if top, bottom, isFraction := strings.Cut(s, "/"); isFraction {
		s, n.bottom = strings.TrimSpace(top), strings.TrimSpace(bottom)
		if rest, negative := strings.CutPrefix(n.bottom, "-"); negative {
			n.bottom, n.negative = rest, !n.negative
		}
		if whole, rest, mixed := strings.Cut(s, " "); mixed && IsDigits(whole) {
			n.whole, s = whole, strings.TrimSpace(rest)
		}
		if !IsNumeral(n.bottom) {
			return n, n.invalid()
		}
	}
	if n.top = ungroup(s, " '"); !IsNumeral(n.top) {
		return n, n.invalid()
	}
	return n, nil
}

func (n *Spelling) invalid() error {
	if strings.TrimSpace(n.text) == "" {
		return fmt.Errorf("an empty cell %w", errNotNumber)
	}
	return fmt.Errorf("%s %w", input.Quote(n.text), errNotNumber)
}

// cutAffixes records and removes the sign and the percent sign.
func (n *Spelling) cutAffixes(s string) string {
	s = strings.TrimPrefix(strings.TrimSpace(s), "'") // how spreadsheets mark text
	if rest, found := strings.CutSuffix(s, "%"); found {
		s, n.exponent = rest, -2
	}
	s = trimCurrency(s)
	if s != "" && (s[0] == '-' || s[0] == '+') {
		s, n.negative = trimCurrency(s[1:]), s[0] == '-'
	}
	return s
}

func trimCurrency(s string) string {
	return strings.TrimFunc(s, func(r rune) bool {
		return r == ' ' || r == '$' || r >= utf8.RuneSelf && unicode.Is(unicode.Sc, r)
	})
}

// PlainSymbols replaces typographic signs, spaces and digits by ASCII.
func PlainSymbols(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '−', unicode.Is(unicode.Pd, r):
			b.WriteByte('-')
		case r == '’':
			b.WriteByte('\'')
		case r == '⁄', r == '∕':
			b.WriteByte('/')
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case unicode.Is(unicode.Cf, r): // invisible
		case '¼' <= r && r <= '¾', '⅐' <= r && r <= '⅞':
			b.WriteString(" " + strings.Replace(norm.NFKC.String(string(r)), "⁄", "/", 1))
		case '！' <= r && r <= '～': // full width
			b.WriteRune(r - '！' + '!')
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func IsDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}

// IsNumeral reports whether s is at least one digit, with points and commas.
func IsNumeral(s string) bool {
	digits := false
	for i := range len(s) {
		if '0' <= s[i] && s[i] <= '9' {
			digits = true
		} else if s[i] != '.' && s[i] != ',' {
			return false
		}
	}
	return digits
}

// ungroup removes the separators from s if they stand between groups of three
// digits, as in 12 345 678.9. Otherwise it returns s.
func ungroup(s, separators string) string {
	first := strings.IndexAny(s, separators)
	if first < 1 || first > 3 || s[0] == '0' || !IsDigits(s[:first]) {
		return s
	}
	end := first
	for end+4 <= len(s) && s[end] == s[first] && IsDigits(s[end+1:end+4]) {
		end += 4
	}
	if end < len(s) && (s[end] == s[first] || s[end] != '.' && s[end] != ',') {
		return s
	}
	return strings.ReplaceAll(s[:end], s[first:first+1], "") + s[end:]
}

// mark returns the decimal mark that the number shows, or "" if it has no point
// or comma. It is not sure for 1,234 and 1.234, where the mark may instead
// separate thousands.
func (n *Spelling) mark() (mark input.DecimalMark, sure bool) {
	s := n.top
	if IsDigits(s) {
		s = n.bottom
	}
	last := strings.LastIndexAny(s, ".,")
	if last < 0 {
		return "", true
	}
	mark, other := input.Point, input.Comma
	if s[last] == ',' {
		mark, other = input.Comma, input.Point
	}
	if strings.IndexByte(s, s[last]) < last {
		return other, true
	}
	return mark, strings.ContainsAny(n.text, "eE") || !IsDigits(ungroup(s, s[last:last+1]))
}

// value returns the number, and how many decimal places it has.
func (n *Spelling) value(mark input.DecimalMark) (v game.Value, places int, err error) {
	top, places, ok := decimal(n.negative, n.top, mark, n.exponent)
	if !ok {
		return v, 0, n.invalid()
	}
	if n.bottom == "" {
		return top, places, nil
	}
	bottom, _, ok := decimal(false, n.bottom, mark, 0)
	if !ok {
		return v, 0, n.invalid()
	}
	if bottom.Cmp(game.Value{}) == 0 {
		return v, 0, fmt.Errorf("%s divides by zero", input.Quote(n.text))
	}
	a, b, smallTop := top.Small()
	if c, d, smallBottom := bottom.Small(); smallTop && smallBottom && b == 1 && d == 1 && n.whole == "" {
		return game.Fraction(a, c), 0, nil
	}
	z := new(big.Rat).Quo(top.Rat(), bottom.Rat())
	if n.whole != "" {
		whole, _, _ := decimal(n.negative, n.whole, mark, n.exponent) // which is digits
		z.Add(z, whole.Rat())
	}
	return game.ValueOf(z), 0, nil
}

// smallDigits is how many digits always fit in an int64.
const smallDigits = 18

// decimal returns ± a numeral times 10^exponent, and the number of decimal places of
// that value.
func decimal(negative bool, numeral string, mark input.DecimalMark, exponent int) (v game.Value, places int, ok bool) {
	point, thousands := ".", ","
	if mark == input.Comma {
		point, thousands = ",", "."
	}
	whole, decimals, _ := strings.Cut(ungroup(numeral, thousands), point)
	decimals = strings.TrimRight(decimals, "0")
	digits := "0" + whole + decimals
	if !IsDigits(digits) {
		return v, 0, false
	}
	if negative {
		digits = "-" + digits
	}
	places = len(decimals) - exponent
	z := new(big.Rat)
	if small, err := strconv.ParseInt(digits, 10, 64); err != nil {
		large, _ := new(big.Int).SetString(digits, 10)
		z.SetInt(large)
	} else if 0 <= places && places <= smallDigits {
		return game.Fraction(small, int64(math.Pow10(places))), places, true // these powers are exact floats
	} else {
		z.SetInt64(small)
	}
	if places > 0 {
		z.SetFrac(z.Num(), powerOfTen(places))
	} else if places < 0 {
		z.Num().Mul(z.Num(), powerOfTen(-places))
	}
	return game.ValueOf(z), max(places, 0), true
}

func powerOfTen(n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// LooksNumeric reports whether text is spelled as a number.
func LooksNumeric(text string) bool {
	if IsDigits(text) {
		return true
	}
	if !strings.ContainsFunc(text, unicode.IsNumber) {
		return false
	}
	_, err := Split(text)
	return !errors.Is(err, errNotNumber)
}

// Format spells a payoff exactly, so that [Parse] reads it back: as
// a decimal if it is a short one, and else as a fraction.
func Format(r *big.Rat) string {
	const mostPlaces = 15
	if r.IsInt() && r.Num().IsInt64() {
		return strconv.FormatInt(r.Num().Int64(), 10)
	}
	// A decimal that looks like a rounded fraction would draw a warning.
	if places, exact := r.FloatPrec(); exact && places <= mostPlaces && roundedFrom(game.ValueOf(r), places) == nil {
		return r.FloatString(places)
	}
	return r.RatString()
}

// StoredDigits is how many digits of a number Excel keeps as typed.
const StoredDigits = 15

// IsShortDecimal reports whether a float64 carries the number unchanged.
func IsShortDecimal(text string) bool {
	return !strings.Contains(text, "/") && len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "-0")) <= StoredDigits
}
