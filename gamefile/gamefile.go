// Package gamefile reads and writes normal-form games in the files that people
// keep them in: Gambit's, GameTracer's, lrsnash's, GAMUT's and Game Theory
// Explorer's, arrays in JSON, NumPy's files and source code, and tables in text,
// workbooks, Markdown and LaTeX. A game may also be given by head counts, in a
// table or in the JSON of egtaonline/gameanalysis: see [Options.HeadCounts].
// For games in extensive form, see [ReadTree] and [WriteTree].
//
// [Read] finds the format and the text encoding from the content. Numbers are
// exact as typed: 0.1 is 1/10. Input that can be read in two ways is refused
// with an [*Error] that gives the place, the cause and the option that settles
// it. Messages name options by the flags of the exnash command; each field of
// [Options] says which flag it stands for.
package gamefile

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/counted"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/tree"
)

// A Format is a kind of game file.
type Format string

// The formats that [Read] knows.
const (
	NFG   Format = "nfg"   // Gambit's normal form, with payoffs or outcomes
	EFG   Format = "efg"   // Gambit's game trees
	Tree  Format = "tree"  // a game tree as indented text
	GBT   Format = "gbt"   // a Gambit workspace
	GAM   Format = "gam"   // GameTracer and QuantEcon
	LRS   Format = "lrs"   // lrsnash's two matrices
	JSON  Format = "json"  // named players, or bare nested arrays
	CSV   Format = "csv"   // a text table, with any usual separator
	TSV   Format = "tsv"   // a text table separated by tabs
	XLSX  Format = "xlsx"  // an Excel workbook
	GAMUT Format = "gamut" // GAMUT's SimpleOutput
	GTE   Format = "gte"   // Game Theory Explorer's XML

	ODS      Format = "ods"      // an OpenDocument spreadsheet
	Markdown Format = "markdown" // a table in Markdown
	LaTeX    Format = "latex"    // a tabular, a matrix or a game of the sgame package
	Code     Format = "code"     // arrays as written or printed in Python, NumPy, MATLAB or Julia
	NPY      Format = "npy"      // one array saved by NumPy
	NPZ      Format = "npz"      // several arrays saved by NumPy
)

// A Layout says how nested arrays of payoffs are indexed, or how a table is laid
// out.
type Layout string

// The layouts of nested arrays.
const (
	ByPlayer  Layout = "by-player"  // [player][s1]…[sN], as in pygambit and Nashpy
	ByProfile Layout = "by-profile" // [s1]…[sN][player], as in QuantEcon
)

// The layouts of tables.
const (
	Long          Layout = "long"           // a row for each profile
	Grid          Layout = "grid"           // one grid, all of whose rows and columns are strategies
	Stacked       Layout = "stacked"        // a matrix for each player, one above the other
	SideBySide    Layout = "side-by-side"   // a matrix for each player, the first on the left
	PairedColumns Layout = "paired-columns" // each pair of payoffs in two cells side by side
	PairedRows    Layout = "paired-rows"    // each pair of payoffs in two cells, one above the other
	HeadCounts    Layout = "head-counts"    // a row for each head count, whose counts are of all players unless the header says otherwise
)

// Layouts lists the layouts of arrays and of tables.
func Layouts() []Layout {
	return []Layout{ByPlayer, ByProfile, Long, Grid, Stacked, SideBySide, PairedColumns, PairedRows, HeadCounts}
}

// Labels says which strategies of a grid have labels, where its cells do not show
// that.
type Labels string

// The places of labels.
const (
	NoLabels     Labels = "none"    // every row and column of numbers is payoffs
	RowLabels    Labels = "rows"    // the first column labels the rows
	ColumnLabels Labels = "columns" // the first row labels the columns
	BothLabels   Labels = "both"
)

// LabelPlaces lists the places of labels.
func LabelPlaces() []Labels { return []Labels{NoLabels, RowLabels, ColumnLabels, BothLabels} }

// A Matrix says which two-player game a single matrix of the first player's
// payoffs stands for.
type Matrix string

// The games that one matrix can stand for.
const (
	ZeroSum   Matrix = "zero-sum"  // the second player gets the negative
	Symmetric Matrix = "symmetric" // the second player gets the transpose
)

// A DecimalMark is what stands between a number's whole part and its decimals.
type DecimalMark string

// The decimal marks.
const (
	Point DecimalMark = "point" // 1,234.5
	Comma DecimalMark = "comma" // 1.234,5
)

// Options settle what a file leaves open. With the zero value everything is
// found from the content.
type Options struct {
	Name      string      // what messages call the input
	Format    Format      // --from
	Layout    Layout      // --layout
	Matrix    Matrix      // --zero-sum, --symmetric
	Decimal   DecimalMark // --decimal
	Fractions bool        // --fractions: read 0.3333333 as 1/3
	Encoding  string      // --encoding: a code page such as windows-1251, for text that is not Unicode
	Sheet     string      // --sheet: the name of a workbook's sheet, or the number of a LaTeX table
	Labels    Labels      // --labels
	// HeadCounts keeps a game that is given by head counts as it is. Otherwise [Inspect]
	// expands it to a full table, or refuses it if that is too large, as [Read] always does.
	HeadCounts bool
	// Trees lets [Inspect] read a game tree. Otherwise it refuses one, as [Read] always does.
	Trees bool
}

// A Reading is a game with what is known of how it was read.
type Reading struct {
	Game *game.Game
	// HeadCounts is set in place of Game, if [Options.HeadCounts] is and the file has head counts.
	HeadCounts *headcount.Game
	// Tree is set in place of Game, if [Options.Trees] is and the file has a game tree.
	Tree *tree.Game
	// Warnings say where the game may not be the one that was meant.
	Warnings []Warning
	// FreeForm reports that the file's format does not fix which numbers are whose
	// payoffs, so that its author should be shown the game.
	FreeForm bool
}

// Inspect reads a game. Faults in the content are reported as an [*Error].
func Inspect(r io.Reader, opts Options) (Reading, error) {
	in := &input.File{Options: input.Options{
		Name: opts.Name, Encoding: opts.Encoding, Sheet: opts.Sheet, Fractions: opts.Fractions, Trees: opts.Trees,
		Layout: input.Layout(opts.Layout), Labels: input.Labels(opts.Labels),
		Matrix: input.Matrix(opts.Matrix), Decimal: input.DecimalMark(opts.Decimal),
	}}
	g, err := read(in, r, opts)
	if err == nil && in.HeadCounts != nil && !opts.HeadCounts {
		g, err = expand(in)
		in.HeadCounts = nil
	}
	if m, ok := errors.AsType[*input.Message](err); ok {
		return Reading{}, &Error{Place(m.Place), m.Text}
	} else if err != nil {
		return Reading{}, err
	}
	return Reading{Game: g, HeadCounts: in.HeadCounts, Tree: in.Tree, Warnings: asWarnings(in.Warnings), FreeForm: in.FreeForm}, nil
}

// Read is [Inspect] for those who need only the game and the warnings.
func Read(r io.Reader, opts Options) (*game.Game, []Warning, error) {
	opts.HeadCounts, opts.Trees = false, false
	reading, err := Inspect(r, opts)
	return reading.Game, reading.Warnings, err
}

// ReadFile is [Read] for the file at path.
func ReadFile(path string, opts Options) (*game.Game, []Warning, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, nil, err
	}
	defer f.Close()
	if opts.Name == "" {
		opts.Name = path
	}
	return Read(f, opts)
}

// Limits on input. They keep a small or damaged file from using up the memory. Formats that
// need much more of it for each payoff, such as workbooks, have lower ones.
const (
	MaxFileSize     = input.MaxFileSize     // bytes in a file: 512 MiB
	MaxUnpackedSize = input.MaxUnpackedSize // bytes in an .npz file, unpacked: 512 MiB, and half that in a workbook
	MaxPlayers      = input.MaxPlayers      // players: 32
	MaxStrategies   = input.MaxStrategies   // strategies of one player: 2,000,000
	MaxProfiles     = input.MaxProfiles     // pure strategy profiles: 10,000,000
	MaxPayoffs      = input.MaxPayoffs      // players times profiles: 30,000,000
	MaxNesting      = input.MaxNesting      // levels of lists, XML elements or LaTeX groups: 64
	MaxDigits       = input.MaxDigits       // characters in one number: 10,000
	MaxExponent     = input.MaxExponent     // the size of n in 1e±n: 5,000
	MaxTotalDigits  = input.MaxTotalDigits  // digits of all payoffs, written out as fractions: 1,200,000,000
)

// MaxHeadCountStrategies limits the strategies of all roles together in a file of head counts:
// 1,000. The limits on its players and payoffs are those of package headcount.
const MaxHeadCountStrategies = counted.MaxStrategies

// CheckShape reports why a game in which the players have these numbers of
// strategies is impossible or past a limit, or nil if it is neither.
func CheckShape(shape []int) error { return input.CheckShape(shape) }

// ParseNumber reads one payoff exactly as typed. It accepts whole numbers,
// decimals with a point or a comma, fractions (-1/3, 1 1/2, ½), exponents,
// percentages, grouped thousands, currency signs and the typographic minus. It
// refuses 1,234, which has two readings; 1.234 is a decimal.
func ParseNumber(text string) (*big.Rat, error) { return number.Parse(text) }

// FormatNumber spells a payoff exactly, so that [ParseNumber] reads it back: as
// a decimal if it is a short one, and else as a fraction.
func FormatNumber(r *big.Rat) string { return number.Format(r) }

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
