package input

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Place is gamefile.Place without its methods.
type Place struct {
	Name, Sheet  string
	Line, Column int
}

// A Message is an error or a warning about the content of a file.
type Message struct {
	Place Place
	Text  string
}

func (m *Message) Error() string { return m.Text }

// PlaceOf turns the position of a token into a place.
func (in *File) PlaceOf(at int) Place {
	var place Place
	if in.PlaceAt != nil {
		place = in.PlaceAt(at)
	}
	place.Name = in.Options.Name
	return place
}

// placeInText returns the line and column of a byte offset.
func (in *File) placeInText(at int) Place {
	if at == Nowhere {
		return Place{}
	}
	before := in.Source[:min(at, len(in.Source))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return Place{Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(line) + 1}
}

// Failf records a fault at a position, unless the file has one already.
func (in *File) Failf(at int, format string, args ...any) {
	if in.Err == nil {
		in.Err = &Message{in.PlaceOf(at), fmt.Sprintf(format, args...)}
	}
}

// Errorf is Failf that returns the file's first fault.
func (in *File) Errorf(at int, format string, args ...any) error {
	in.Failf(at, format, args...)
	return in.Err
}

// Fail is Failf for a cause that may be nil, which is no fault.
func (in *File) Fail(at int, cause error) {
	if cause != nil {
		in.Failf(at, "%v", cause)
	}
}

// WithHint adds advice to a fault.
func WithHint(err error, hint string) error {
	if m, ok := errors.AsType[*Message](err); ok {
		m.Text += "; " + hint
	}
	return err
}

// Warnf adds a warning about a position.
func (in *File) Warnf(at int, format string, args ...any) {
	in.Warnings = append(in.Warnings, Message{in.PlaceOf(at), fmt.Sprintf(format, args...)})
}

// Quote shows a piece of the input in a message: escaped, and cut short.
func Quote(text string) string {
	if start := fmt.Sprintf("%.40s", text); start != text {
		text = start + "…"
	}
	return strconv.Quote(text)
}

// CellName returns a spreadsheet's name for a cell counted from 0, such as C7.
func CellName(row, column int) string {
	letters := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters + strconv.Itoa(row+1)
}
