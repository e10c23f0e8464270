package degenerate

import (
	"context"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/algebra/semialg"
	"github.com/exnash/exnash/internal/engine/formula"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/system"
)

// A formulaWriter writes the formulas of one family.
type formulaWriter struct {
	formula.Writer
	sys           *system.System
	piece         *semialg.Piece
	probabilities [][]*expr.Expr
	payoffs       []*expr.Expr
}

// newFormulaWriter writes the probabilities and payoffs, which are the piece's [outputs].
func newFormulaWriter(ctx context.Context, sys *system.System, piece *semialg.Piece) *formulaWriter {
	w := &formulaWriter{Writer: formula.At(ctx, piece.Sample, make([]string, len(sys.Vars))), sys: sys, piece: piece}
	for k, v := range piece.Parameters {
		w.Names[v] = solution.ParameterName(k, len(piece.Parameters))
	}
	values := piece.Outputs
	for i, own := range sys.Support {
		row := slices.Repeat([]*expr.Expr{expr.Small(0)}, sys.Game.NumStrategies(i))
		for _, s := range own {
			row[s], values = w.Fraction(values[0]), values[1:]
		}
		payoff := values[0]
		_, den := sys.Payoff(i)
		payoff.Scale = new(big.Rat).Quo(payoff.Scale, new(big.Rat).SetInt(den))
		w.probabilities, w.payoffs, values = append(w.probabilities, row), append(w.payoffs, w.Fraction(payoff)), values[1:]
	}
	return w
}

// describe returns the formulas, with the parameters held to a region.
func (w *formulaWriter) describe(region semialg.Region) solution.Description[qbar.Real] {
	d := solution.Description[qbar.Real]{Probabilities: w.probabilities, Payoffs: w.payoffs, Conditions: solution.Map(region.Relations, w.Condition)}
	for k, v := range w.piece.Parameters {
		x := w.sys.Vars[v]
		d.Parameters = append(d.Parameters, solution.Parameter[qbar.Real]{Name: w.Names[v], Player: x.Player, Strategy: x.Strategy, Ranges: formula.Ranges(region.Ranges[k])})
	}
	return d
}
