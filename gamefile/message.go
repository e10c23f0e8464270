package gamefile

import (
	"fmt"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
)

// A Place is where in the input something stands. Fields that do not apply are
// zero.
type Place struct {
	Name         string // [Options.Name]
	Sheet        string // in a workbook; Line and Column are then the cell's
	Line, Column int    // counted from 1; columns of text count characters
}

// String returns the place as in "game.csv: line 3, column 7".
func (p Place) String() string {
	var parts []string
	if p.Sheet != "" {
		parts = append(parts, "sheet "+input.Quote(p.Sheet))
	}
	switch {
	case p.Line > 0 && p.Sheet != "":
		parts = append(parts, "cell "+input.CellName(p.Line-1, p.Column-1))
	case p.Line > 0:
		parts = append(parts, fmt.Sprintf("line %d, column %d", p.Line, p.Column))
	}
	return joinParts(p.Name, strings.Join(parts, ", "))
}

// An Error says where and why input is not a game. Text from the input is
// quoted in it, with control characters escaped.
type Error struct {
	Place Place
	Cause string
}

// Error returns the place and the cause.
func (e *Error) Error() string { return joinParts(e.Place.String(), e.Cause) }

// A Warning says that a game was read in a way that may not have been meant,
// or that something was lost in writing it.
type Warning struct {
	Place   Place
	Message string
}

// String returns the place and the message.
func (w Warning) String() string { return joinParts(w.Place.String(), w.Message) }

func joinParts(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + ": " + b
}

func asWarnings(messages []input.Message) (warnings []Warning) {
	for _, m := range messages {
		warnings = append(warnings, Warning{Place(m.Place), m.Text})
	}
	return warnings
}
