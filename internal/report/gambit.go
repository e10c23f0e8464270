package report

import (
	"bufio"
	"context"
	"io"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
)

// NewDecimalDocument is [NewDocument] with only the decimals of the
// probabilities, which is all that [WriteGambit] shows.
func NewDecimalDocument(ctx context.Context, r *exnash.Result, digits int) (*Document, error) {
	number := func(x algebraic.Number) (Number, error) {
		decimal, err := x.DecimalContext(ctx, digits)
		return Number{Decimal: decimal, Value: x}, err
	}
	numbers := func(xs []algebraic.Number) ([]Number, error) { return convertAll(xs, number) }
	d := newOutline(r, digits)
	var err error
	d.Equilibria, err = convertAll(r.Equilibria, func(e exnash.Equilibrium) (Equilibrium, error) {
		probabilities, err := convertAll(e.Probabilities, numbers)
		return Equilibrium{Probabilities: probabilities, Support: e.Support}, err
	})
	return d, err
}

// WriteGambit writes a line NE,p,p,… for each equilibrium, as Gambit's tools do.
// The format has no place for families, or for what is proved.
func WriteGambit(w io.Writer, d *Document) error {
	b := bufio.NewWriter(w)
	var line []byte
	for _, e := range d.Equilibria {
		line = append(line[:0], "NE"...)
		for _, probabilities := range e.Probabilities {
			for _, p := range probabilities {
				line = append(append(line, ','), p.Decimal...)
			}
		}
		if _, err := b.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return b.Flush()
}
