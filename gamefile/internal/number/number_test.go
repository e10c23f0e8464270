package number

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"

	"github.com/exnash/exnash/gamefile/internal/input"
)

func TestParseNumber(t *testing.T) {
	for want, spellings := range map[string][]string{
		"0":        {"0", "-0.0", ".0", "0e9", "0/5"},
		"1/10":     {"0.1", ".1", "0,1", "1e-1", "1.E-01", "10%", "10 %", "+1/10", " 1 / 10 ", "'1/10", "０．１", "0,100"},
		"-3/2":     {"-1.5", "−1,5", "–3/2", "3/-2", "-1 1/2", "-1½", "-$1.50", "$-1.5", "-1,50\u00a0€", "-0.3/0.2", "-150%"},
		"617/500":  {"1.234", "1,234e0"},
		"1234567":  {"1,234,567", "1.234.567", "1 234 567", "1'234'567", "1\u202f234\u202f567,0", "1234567."},
		"2469/2":   {"1,234.5", "1.234,5", "1 234,5"},
		"10":       {"010"},
		"1/100000": {"1e-3%"},
	} {
		for _, text := range spellings {
			if got, err := Parse(text); err != nil || got.RatString() != want {
				t.Errorf("Parse(%q) = %v, %v; want %s", text, got, err, want)
			}
		}
	}
	for _, text := range []string{
		"", ".", "-", "NaN", "Inf", "0x10", "1_000", "1/0", "1/2/3", "--1", "1e", "e5", "1e1.5", "1/2e3", "1e99999999999999999999",
		"1,234", "1.2.3", "1,23,456", "12 34", "1,2.3", "(5)", "2²", "1-2", "about 5",
	} {
		if got, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) = %v, want an error", text, got)
		}
	}
}

func TestRoundedFractionsAreRecognised(t *testing.T) {
	for den := int64(3); den <= 30; den++ {
		for num := int64(-40); num <= 40; num++ {
			want := big.NewRat(num, den)
			if _, isDecimal := want.FloatPrec(); isDecimal {
				continue
			}
			for _, places := range []int{6, 9, 16, 30} {
				rounded, _ := new(big.Rat).SetString(want.FloatString(places))
				if got := roundedFrom(game.ValueOf(rounded), places); got == nil || got.Cmp(want) != 0 {
					t.Fatalf("%s rounded to %d places is taken for %v", want, places, got)
				}
			}
		}
	}
}

func TestRandomDecimalsRarelyLookRounded(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	const draws = 20000
	for places := 3; places <= 9; places++ {
		scale, suspects := powerOfTen(places).Int64(), 0
		for range draws {
			if roundedFrom(game.Fraction(r.Int64N(scale), scale), places) != nil {
				suspects++
			}
		}
		if suspects > draws/150 {
			t.Errorf("%d of %d decimals with %d places look rounded", suspects, draws, places)
		}
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{"-1.5e3", "1 1/2", "1.234,5 €", "−½", "12%"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Parse(text)
		if err != nil {
			return
		}
		// Package big reads a leading 0 of a fraction as octal.
		if want, ok := new(big.Rat).SetString(text); ok && want.Cmp(got) != 0 && !strings.Contains(text, "/") {
			t.Fatalf("%q is read as %s, but package big reads %s", text, got, want)
		}
		if spelled := Format(got); len(spelled) <= input.MaxDigits {
			if again, err := Parse(spelled); err != nil || again.Cmp(got) != 0 {
				t.Fatalf("%s is written as %q and read as %v, %v", got, spelled, again, err)
			}
		}
	})
}
