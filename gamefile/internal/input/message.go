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

// Errorf returns a *Message about a position.
func (in *File) Errorf(at int, format string, args ...any) error {
	return &Message{in.PlaceOf(at), fmt.Sprintf(format, args...)}
}

// ErrorAt gives a cause its place. It returns nil if the cause is nil.
func (in *File) ErrorAt(at int, cause error) error {
	if cause == nil {
		return nil
	}
	return in.Errorf(at, "%v", cause)
}

// WithHint returns an error from Errorf with more advice.
func WithHint(err error, hint string) error {
	if e, ok := errors.AsType[*Message](err); ok {
		return &Message{e.Place, e.Text + "; " + hint}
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
