package seqform

import (
	"fmt"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/solution"
)

// write returns a family's probabilities, payoffs, conditions and sample, each on a line.
func write(f solution.Family[qbar.Real]) string {
	var conditions []string
	for _, p := range f.Parameters {
		text := fmt.Sprint(p.Ranges[0].Lower.Value, " <= ", p.Name)
		if upper := p.Ranges[0].Upper; upper != nil {
			text += fmt.Sprint(" <= ", upper.Value)
		}
		conditions = append(conditions, text)
	}
	for _, c := range f.Conditions {
		conditions = append(conditions, fmt.Sprint(c.Left, " ", c.Relation, " ", c.Right))
	}
	rows := solution.Map(f.Probabilities, func(row []*expr.Expr) string { return strings.Join(solution.Map(row, (*expr.Expr).String), ", ") })
	return fmt.Sprintf("%s\n%v\n%s\n%v", strings.Join(rows, " | "), f.Payoffs, strings.Join(conditions, "; "), f.Sample)
}
