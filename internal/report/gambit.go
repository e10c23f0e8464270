package report

import (
	"bufio"
	"context"
	"io"
	"slices"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
)

// NewDecimalDocument is [NewDocument] with only the decimals of the equilibria's
// probabilities, which is all that [WriteGambit] shows.
func NewDecimalDocument(ctx context.Context, r *exnash.Result, digits int) *Document {
	points := *r
	points.Families, points.Equilibria = nil, slices.Clone(r.Equilibria)
	for k := range points.Equilibria {
		points.Equilibria[k].Payoffs = nil
	}
	d := newDocument(ctx, &points, digits, func(ctx context.Context, x algebraic.Number, digits int) (Number, error) {
		decimal, err := x.DecimalContext(ctx, digits)
		return Number{Decimal: decimal, Value: x}, err
	})
	d.Result.Families = r.Families
	return d
}

// WriteGambit writes a line NE,p,p,… for each equilibrium, as Gambit's tools do.
// The format has no place for families, or for what is proved.
func WriteGambit(w io.Writer, d *Document) error {
	b := bufio.NewWriter(w)
	var line []byte
	for e := range d.Equilibria.All() {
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
