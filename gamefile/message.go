package gamefile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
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
		parts = append(parts, "sheet "+quote(p.Sheet))
	}
	switch {
	case p.Line > 0 && p.Sheet != "":
		parts = append(parts, "cell "+cellName(p.Line-1, p.Column-1))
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

func (p *parser) placeOf(at int) Place {
	var place Place
	if p.place != nil {
		place = p.place(at)
	}
	place.Name = p.opts.Name
	return place
}

// placeInText returns the line and column of a byte offset.
func (p *parser) placeInText(at int) Place {
	if at == nowhere {
		return Place{}
	}
	before := p.source[:min(at, len(p.source))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return Place{Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(line) + 1}
}

func (p *parser) errorf(at int, format string, args ...any) error {
	return &Error{p.placeOf(at), fmt.Sprintf(format, args...)}
}

// errorAt gives a cause its place. It returns nil if the cause is nil.
func (p *parser) errorAt(at int, cause error) error {
	if cause == nil {
		return nil
	}
	return p.errorf(at, "%v", cause)
}

// withHint returns an error from errorf with more advice.
func withHint(err error, hint string) error {
	if e, ok := errors.AsType[*Error](err); ok {
		return &Error{e.Place, e.Cause + "; " + hint}
	}
	return err
}

func (p *parser) warnf(at int, format string, args ...any) {
	p.warnings = append(p.warnings, Warning{p.placeOf(at), fmt.Sprintf(format, args...)})
}

// quote shows a piece of the input in a message: escaped, and cut short.
func quote(text string) string {
	if start := fmt.Sprintf("%.40s", text); start != text {
		text = start + "…"
	}
	return strconv.Quote(text)
}

// cellName returns a spreadsheet's name for a cell counted from 0, such as C7.
func cellName(row, column int) string {
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(row+1)
}
