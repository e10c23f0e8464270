package solution

import (
	"fmt"

	"github.com/exnash/exnash/internal/algebra/expr"
)

// Steps is a worked example.
type Steps []Step

// A Step is one paragraph of a worked example.
type Step struct {
	Title string `json:"title"`
	Lines []Line `json:"lines"`
}

// A Line is one line of plain text.
type Line struct {
	Text string
	// Left and Right are the two sides if the line is an equation, and else nil.
	Left, Right *expr.Expr
}

// Equation returns the line that says that two formulas are equal.
func Equation(indent string, left, right *expr.Expr) Line {
	return Line{fmt.Sprintf("%s%v = %v", indent, left, right), left, right}
}

// MarshalText makes a line a string in JSON.
func (l Line) MarshalText() ([]byte, error) { return []byte(l.Text), nil }

// Beginf adds a step with the given title.
func (s *Steps) Beginf(format string, args ...any) {
	*s = append(*s, Step{fmt.Sprintf(format, args...), []Line{}})
}

// Add adds a line to the last step.
func (s Steps) Add(line Line) { s[len(s)-1].Lines = append(s[len(s)-1].Lines, line) }

// Linef adds a line of text to the last step.
func (s Steps) Linef(format string, args ...any) { s.Add(Line{Text: fmt.Sprintf(format, args...)}) }
