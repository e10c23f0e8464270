package number

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/input"
)

// Payoffs reads all of a file's payoffs. They are read together because one
// may show what another means: beside 0,5 the number 1,234 has three decimals.
// usual is the decimal mark that the format leads one to expect. It returns nil if the
// file has a fault.
func Payoffs(in *input.File, tokens input.List, usual input.DecimalMark) *game.Values {
	if tokens.Len > input.MaxPayoffs {
		in.Fail(tokens.At(input.MaxPayoffs).At, input.ErrTooManyPayoffs)
	}
	fileMark := decimalMark(in, tokens, usual)
	if in.Err != nil {
		return nil
	}
	values := new(game.Values)
	values.Grow(tokens.Len)
	savedByOctave := strings.HasPrefix(in.Source, "# Created by Octave")
	var rounded roundings
	known, long := memo[payoff]{}, 0
	for _, t := range tokens.All {
		if n, ok := smallInteger(t.Text); ok {
			values.Append(game.Fraction(n, 1))
			continue
		}
		p, err := known.get(t, func() (payoff, error) { return readPayoff(t, fileMark, savedByOctave) })
		if rounded.note(t, p); p.fraction != nil && in.Options.Fractions {
			p.value = game.ValueOf(p.fraction)
		}
		if _, _, small := p.value.Small(); !small {
			if long++; long > input.MaxLongPayoffs {
				err = input.ErrTooManyLong
			}
		}
		if err != nil {
			in.Fail(t.At, err)
			return nil
		}
		values.Append(p.value)
	}
	if !in.Options.Fractions {
		rounded.warn(in)
	}
	return values
}

// smallInteger reads a number like -12, as most payoffs are.
func smallInteger(text string) (n int64, ok bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if len(digits) > smallDigits || !IsDigits(digits) {
		return 0, false
	}
	for i := range len(digits) {
		n = 10*n + int64(digits[i]-'0')
	}
	if negative {
		n = -n
	}
	return n, true
}

// A memo keeps what was made of the first tokens, since a large game has few distinct payoffs.
type memo[T any] map[input.Token]T

func (m memo[T]) get(t input.Token, compute func() (T, error)) (x T, err error) {
	const mostKept = 1 << 14 // a guess
	t.At = 0
	x, known := m[t]
	if !known {
		if x, err = compute(); err == nil && len(m) < mostKept {
			m[t] = x
		}
	}
	return x, err
}

// A payoff is the meaning of a token.
type payoff struct {
	value    game.Value
	text     string // that was read
	places   int
	fraction *big.Rat // that the value seems to be rounded from, or nil
}

// readPayoff reads a token that decimalMark has checked.
func readPayoff(t input.Token, fileMark input.DecimalMark, savedByOctave bool) (p payoff, err error) {
	p.text = shortestFloat(t.Text, savedByOctave)
	n, _ := Split(p.text)
	mark, sure := n.mark()
	if !sure && !t.Stored {
		mark = fileMark
	}
	p.value, p.places, err = n.value(mark)
	p.fraction = roundedFrom(p.value, p.places)
	return p, err
}

// shortestFloat returns the shortest decimal of the float64 that a text spells in
// full: with the 19 digits of numpy.savetxt or, if anyLength, as Octave does. Any
// other text comes back as it is.
func shortestFloat(text string, anyLength bool) string {
	const savetxtLength = len("1.000000000000000056e-01")
	if len(text) < savetxtLength && !anyLength {
		return text
	}
	x, err := strconv.ParseFloat(text, 64)
	if err == nil && (strconv.FormatFloat(x, 'e', 18, 64) == text || anyLength && strconv.FormatFloat(x, 'g', 17, 64) == text) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return text
}

// decimalMark checks the spelling and the size of all numbers, and returns the
// decimal mark to use for those, like 1,234, that do not show their own.
func decimalMark(in *input.File, tokens input.List, usual input.DecimalMark) input.DecimalMark {
	shown := map[input.DecimalMark]bool{}
	doubtful := map[input.DecimalMark]input.Token{}
	exponents, digits := memo[int]{}, int64(0)
	for _, t := range tokens.All {
		if _, ok := smallInteger(t.Text); !ok {
			exponent, err := exponents.get(t, func() (int, error) {
				n, err := Split(t.Text)
				if mark, sure := n.mark(); !sure && !t.Stored && doubtful[mark].Text == "" {
					doubtful[mark] = t
				} else if sure && !t.Stored && mark != "" {
					shown[mark] = true
				}
				return n.exponent, err
			})
			in.Fail(t.At, err)
			digits += int64(max(exponent, -exponent))
		}
		if digits += int64(len(t.Text)); digits > input.MaxTotalDigits {
			in.Fail(t.At, input.ErrTooManyDigits)
		}
		if in.Err != nil {
			break
		}
	}
	switch {
	case in.Options.Decimal != "":
		return in.Options.Decimal
	case shown[input.Point] && !shown[input.Comma]:
		return input.Point
	case shown[input.Comma] && !shown[input.Point] && (usual == input.Comma || doubtful[input.Point].Text == ""):
		return input.Comma
	}
	t := doubtful[input.Comma]
	if t.Text == "" && (usual == input.Comma || shown[input.Comma]) {
		t = doubtful[input.Point]
	}
	if t.Text != "" {
		in.Failf(t.At, "%s; say what the decimal mark is with --decimal point or --decimal comma", TwoReadings(t.Text))
	}
	return input.Point
}

// roundings collects the decimals of a file that look like rounded fractions.
type roundings struct {
	long, suspects int // decimals long enough to be judged, and those that look rounded
	first          input.Token
	fraction       *big.Rat // what first seems to stand for
}

// fewestPlaces is the length of the shortest decimal that can look rounded: 0.333.
const fewestPlaces = 3

func (r *roundings) note(t input.Token, p payoff) {
	if p.places >= fewestPlaces {
		r.long++
	}
	if p.fraction != nil {
		if r.suspects++; r.suspects == 1 {
			r.first, r.fraction = input.Token{Text: p.text, At: t.At}, p.fraction
		}
	}
}

// warn warns of the first suspect, unless they are as rare as chance makes them among
// measured or random decimals, of which under one in 150 looks rounded.
func (r *roundings) warn(in *input.File) {
	const oneIn = 30
	if r.suspects == 0 || r.suspects*oneIn < r.long {
		return
	}
	others := ""
	if r.suspects > 1 {
		others = fmt.Sprintf(" (and %d more like it)", r.suspects-1)
	}
	in.Warnf(r.first.At, "%s%s looks like %s rounded, but is taken exactly as typed, which can change the equilibria; --fractions reads it as the fraction",
		input.Quote(strings.TrimSpace(r.first.Text)), others, r.fraction.RatString())
}

// roundedFrom returns the simple fraction that gives the decimal v when it is
// rounded or cut to so many places, or nil. Denominators go up to 3 for 0.333,
// up to 31 for six places and up to 1000 from nine places on, so that few
// decimals fit by chance. Floating point only proposes the fraction.
func roundedFrom(v game.Value, places int) *big.Rat {
	if places < fewestPlaces {
		return nil
	}
	top, bottom, small := v.Small()
	f := float64(top) / float64(bottom)
	if !small {
		f, _ = v.Rat().Float64()
	}
	if math.Abs(f) > 1e12 {
		return nil
	}
	most := math.Max(3, math.Sqrt(math.Pow10(min(places, 9)-3)))
	den := convergentDenominator(f-math.Floor(f), most)
	num := math.Round(f * den)
	if math.Abs(f-num/den) > 2*math.Pow10(-places)+1e-15*math.Abs(f) {
		return nil
	}
	x, fraction := v.Rat(), big.NewRat(int64(num), int64(den))
	gap := new(big.Rat).Sub(x, fraction)
	unit := new(big.Rat).SetFrac(big.NewInt(1), powerOfTen(places))
	if gap.Sign() != 0 && (gap.Abs(gap).Cmp(unit) < 0 || isFloatNoise(x, gap, unit)) {
		return fraction
	}
	return nil
}

// isFloatNoise reports whether x has no more digits than a printed float64, and
// gap is within the rounding error of one, as for 0.30000000000000004 and 3/10.
func isFloatNoise(x, gap, unit *big.Rat) bool {
	size := new(big.Rat).Abs(x)
	digits := new(big.Rat).Quo(size, unit)
	return digits.Cmp(big.NewRat(1e17, 1)) < 0 && gap.Cmp(size.Mul(size, big.NewRat(1, 1<<51))) <= 0
}

// convergentDenominator returns the largest denominator, up to most, among the
// convergents of the continued fraction of x in [0, 1).
func convergentDenominator(x, most float64) float64 {
	before, den := 0.0, 1.0
	for x > 0 {
		whole, rest := math.Modf(1 / x)
		next := whole*den + before
		if next > most {
			break
		}
		before, den, x = den, next, rest
	}
	return den
}
