// Package input holds a file while it is read: its bytes or decoded text, the
// options and limits, and what has been said about it. A reader keeps pieces of the
// file as tokens with positions, which become lines and columns only in a message.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/tree"
)

// Options are those of package gamefile, which explains them and checks their values.
type Options struct {
	Name, Encoding, Sheet string
	Fractions, Trees      bool
	Layout                Layout
	Labels                Labels
	Matrix                Matrix
	Decimal               DecimalMark
}

// The types of options, as in package gamefile.
type (
	Layout      string
	Labels      string
	Matrix      string
	DecimalMark string
)

// The values of options, as in package gamefile.
const (
	ByPlayer, ByProfile       Layout      = "by-player", "by-profile"
	Long, Grid                Layout      = "long", "grid"
	Stacked, SideBySide       Layout      = "stacked", "side-by-side"
	PairedRows, PairedColumns Layout      = "paired-rows", "paired-columns"
	HeadCounts                Layout      = "head-counts"
	RowLabels, ColumnLabels   Labels      = "rows", "columns"
	NoLabels, BothLabels      Labels      = "none", "both"
	ZeroSum, Symmetric        Matrix      = "zero-sum", "symmetric"
	Point, Comma              DecimalMark = "point", "comma"
)

func (l Layout) IsForArrays() bool { return l == ByPlayer || l == ByProfile }
func (l Layout) IsGrid() bool      { return l != "" && l != Long && l != HeadCounts && !l.IsForArrays() }
func (l Labels) OnRows() bool      { return l == RowLabels || l == BothLabels }
func (l Labels) OnColumns() bool   { return l == ColumnLabels || l == BothLabels }

// A File holds what the readers of all formats share while one file is read.
//
// Like a bufio.Writer, it keeps the first error. A check only records its fault, and
// the reader goes on up to the next step that relies on the check or costs much,
// where it looks at Err. No game is made from a file with a fault.
type File struct {
	Options  Options
	Data     []byte          // the bytes, until they are decoded
	Source   string          // the decoded text
	PlaceAt  func(int) Place // turns a token's position into a place
	Warnings []Message
	Err      error // the first fault

	SingleMatrix bool  // the file was found to be a single matrix
	Ignored      Token // the first cell that the reading of a table has left out
	FreeForm     bool  // the layout was found from the content

	// HeadCounts is the game, if it is given by head counts. Its reader then returns no table.
	HeadCounts *headcount.Game
	// Tree is the game, if it is a tree. Its reader then returns no table.
	Tree *tree.Game
}

// A Token is a piece of the input as typed. In text its position is a byte
// offset; in a workbook it encodes the cell.
type Token struct {
	Text   string
	At     int
	Stored bool // the file holds it as a number, so its point is a decimal point
}

// Nowhere is the position of a fault in the file as a whole.
const Nowhere = -1

// Load reads up to the size limit. A file's size is checked before reading.
func (in *File) Load(r io.Reader) error {
	var data bytes.Buffer
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil {
			if info.IsDir() {
				return in.Errorf(Nowhere, "this is a folder, not a game file")
			}
			if info.Size() > MaxFileSize {
				return in.Errorf(Nowhere, "%v", errTooLarge)
			}
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := data.ReadFrom(io.LimitReader(r, MaxFileSize+1)); err != nil {
		return fmt.Errorf("reading the game: %w", err)
	}
	if in.Data = data.Bytes(); len(in.Data) > MaxFileSize {
		in.Fail(Nowhere, errTooLarge)
	}
	return in.Err
}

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
	const mostCharacters = 40
	count := 0
	for at := range text {
		if count++; count > mostCharacters {
			return strconv.Quote(text[:at] + "…")
		}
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
