package mpoly

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// MarshalText writes the number of variables, and then for each term its coefficient and
// exponents, as in "2 3,1,0 -1,0,0" for 3x − 1 in x and y.
func (p Poly) MarshalText() ([]byte, error) {
	text := strconv.AppendInt(nil, int64(p.NumVars()), 10)
	for _, t := range p.Terms() {
		text = t.Coeff.Append(append(text, ' '), 10)
		for _, e := range t.Exp {
			text = strconv.AppendInt(append(text, ','), int64(e), 10)
		}
	}
	return text, nil
}

// UnmarshalText reads what MarshalText writes.
func (p *Poly) UnmarshalText(text []byte) error {
	bad := func() error { return fmt.Errorf("%.40q is no polynomial", text) }
	words := strings.Split(string(text), " ")
	n, err := strconv.ParseUint(words[0], 10, 16)
	if err != nil {
		return bad()
	}
	var terms []Term
	for _, word := range words[1:] {
		numbers := strings.Split(word, ",")
		c, ok := new(big.Int).SetString(numbers[0], 10)
		if !ok || len(numbers) != int(n)+1 {
			return bad()
		}
		t := Term{Coeff: c}
		for _, number := range numbers[1:] {
			e, err := strconv.ParseUint(number, 10, 16)
			if t.Exp = append(t.Exp, int(e)); err != nil {
				return bad()
			}
		}
		terms = append(terms, t)
	}
	*p = FromTerms(int(n), terms)
	return nil
}
