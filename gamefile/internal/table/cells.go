package table

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/tex"
)

// A Cell is an [input.Token] in a table.
type Cell struct {
	Text    string
	At      int
	Stored  bool
	Kind    Kind
	Claimed bool // the reading of the table has given the cell a meaning
}

// Token returns the cell as a piece of the input.
func (c Cell) Token() input.Token { return input.Token{Text: c.Text, At: c.At, Stored: c.Stored} }

// A Kind is what a cell of a table looks like, whatever its place.
type Kind uint8

const (
	EmptyCell    Kind = iota
	WordCell          // text that can be a label, a name or a note
	NumberCell        // 3 or 0.5
	NumberOrPair      // 3,4: a pair, or a number with a decimal comma
	TupleCell         // "3, 4": several numbers that cannot be one
	FaultyCell        // meant as a payoff, by its looks, but none: "-", "(3)", "a, b", a date
	UnsavedCell       // a formula without a saved value
)

func IsFilled(c Cell) bool { return c.Text != "" }
func IsWord(c Cell) bool   { return c.Kind == WordCell }
func IsNumber(c Cell) bool { return c.Kind == NumberCell || c.Kind == NumberOrPair }
func IsTuple(c Cell) bool  { return c.Kind == TupleCell || c.Kind == NumberOrPair }
func IsPayoff(c Cell) bool { return IsNumber(c) || c.Kind == TupleCell }
func IsFaulty(c Cell) bool { return c.Kind == FaultyCell || c.Kind == UnsavedCell }

func IsPlainTuple(c Cell) bool { return c.Kind == TupleCell }
func IsUnsaved(c Cell) bool    { return c.Kind == UnsavedCell }

// MeantAsPayoff is true of payoffs and of faulty cells, but for an arrow or a star
// that points at a row.
func MeantAsPayoff(c Cell) bool {
	return IsPayoff(c) || IsFaulty(c) && !strings.ContainsAny(c.Text, "<←*")
}

// KindOf classifies the text of a cell.
func KindOf(text string) Kind {
	if text == "" {
		return EmptyCell
	}
	if isPlainNumber(text) {
		return NumberCell
	}
	bare := withoutMarks(text)
	parts := splitTuple(bare)
	switch numeric := number.LooksNumeric(bare); {
	case parts == nil && numeric && !strings.HasSuffix(bare, ","): // "3," is half a pair
		return NumberCell
	case parts == nil && looksFaulty(text):
		return FaultyCell
	case parts == nil:
		return WordCell
	case !numeric:
		return TupleCell
	case len(parts) == 2 && number.IsDigits(parts[1]) && number.IsDigits(strings.TrimLeft(parts[0], "+-")):
	default:
		if _, err := number.Parse(bare); err != nil && !strings.Contains(err.Error(), number.TwoReadings(bare)) {
			return TupleCell
		}
	}
	if last := parts[len(parts)-1]; len(last) > 1 && last[0] == '0' && number.IsDigits(last[:2]) {
		return NumberCell // 1,000 and 3,05 are no pairs
	}
	return NumberOrPair
}

// isPlainNumber reports whether text is like -3 or 0.25, as most payoffs are.
func isPlainNumber(text string) bool {
	whole, decimals, hasPoint := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	return number.IsDigits(whole) && (!hasPoint || number.IsDigits(decimals))
}

// PayoffCells returns the number in a cell or, if asTuple, its several numbers.
// A cell that is neither comes back as it is, for an error to quote.
func PayoffCells(c Cell, asTuple bool) Row {
	if !asTuple || !IsTuple(c) {
		return Row{Unmarked(c)}
	}
	var numbers Row
	for _, part := range splitTuple(withoutMarks(c.Text)) {
		numbers = append(numbers, Cell{Text: part, At: c.At, Kind: NumberCell})
	}
	return numbers
}

// Unmarked returns a cell without the marks on its number.
func Unmarked(c Cell) Cell {
	if IsNumber(c) && !isPlainNumber(c.Text) {
		c.Text = withoutMarks(c.Text)
	}
	return c
}

// withoutMarks removes the stars, bold and underlining with which people mark
// best replies. A mark between digits, as in 2*3, is none and stays.
func withoutMarks(text string) string {
	const marks = "*_`\u0332\u0333∗★☆⋆†"
	if !strings.ContainsAny(text, marks+"<\\") {
		return text
	}
	if strings.ContainsAny(text, `<\^`) {
		for _, tag := range []string{"u", "b", "i", "em", "ins", "mark", "strong", "sup"} {
			text = strings.ReplaceAll(strings.ReplaceAll(text, "<"+tag+">", "*"), "</"+tag+">", "*")
		}
		if text = strings.NewReplacer("^{*}", "*", "^*", "*", `\*`, "*").Replace(text); strings.Contains(text, `\`) {
			text = tex.Text(text)
		}
	}
	var b strings.Builder
	afterDigit, marked := false, false
	for _, r := range text {
		switch {
		case r == '\u0332' || r == '\u0333': // these underline each digit of a number
		case strings.ContainsRune(marks, r):
			marked = true
		case marked && afterDigit && (unicode.IsDigit(r) || r == '.'):
			return text
		default:
			b.WriteRune(r)
			if r != ' ' {
				afterDigit, marked = unicode.IsDigit(r), false
			}
		}
	}
	return strings.TrimSpace(b.String())
}

// splitTuple returns the numbers of a text such as "3, 4" or "(1,5; 2)", or nil
// if it is not two or more numbers.
func splitTuple(text string) []string {
	if !strings.ContainsAny(text, ",;|([") || len(text) > input.MaxPlayers*input.MaxDigits {
		return nil
	}
	if strings.HasPrefix(text, "$(") {
		text = strings.Trim(text, "$")
	}
	bracketed := len(text) > 2 && strings.Contains("([", text[:1]) && strings.Contains(")]", text[len(text)-1:])
	if bracketed {
		text = text[1 : len(text)-1]
	}
	for _, separator := range []string{";", "|", ", ", ",", " "} {
		if !strings.Contains(text, separator) || separator == " " && !bracketed {
			continue
		}
		var numbers []string
		for part := range strings.SplitSeq(strings.TrimSpace(text), separator) {
			if part == "" && separator == " " {
				continue
			}
			if !number.LooksNumeric(part) {
				return nil
			}
			numbers = append(numbers, strings.TrimSpace(part))
		}
		if len(numbers) > 1 {
			return numbers
		}
	}
	return nil
}

// looksFaulty reports whether a text that is no payoff seems meant as one: a
// placeholder, a spreadsheet's error, digits and signs without a letter, or a
// pair of formulas such as "a, b" or "1-c, 0". A range such as 10-20 is a label.
func looksFaulty(text string) bool {
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		from, to, _ := strings.Cut(number.PlainSymbols(text), "-")
		return !number.LooksNumeric(from) || !number.LooksNumeric(to)
	}
	const longestPlaceholder = 8
	if len(text) <= longestPlaceholder {
		placeholders := []string{"na", "n/a", "n.a.", "nan", "null", "tbd", "inf", "-inf", "#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!"}
		if slices.Contains(placeholders, strings.ToLower(text)) {
			return true
		}
	}
	if !strings.ContainsAny(text, ",;") {
		return false
	}
	previous := ' '
	for _, r := range text {
		if unicode.IsLetter(r) && unicode.IsLetter(previous) {
			return false
		}
		previous = r
	}
	return !strings.ContainsFunc(text, unicode.IsUpper) || slices.ContainsFunc(strings.Split(strings.Trim(text, "()"), ","), number.LooksNumeric)
}

// cellValue returns the number in a cell, or nil.
func cellValue(c Cell) *big.Rat {
	if !IsNumber(c) {
		return nil
	}
	value, _ := number.Parse(withoutMarks(c.Text))
	return value
}

// NotAPayoff records the fault of a cell that stands where a number should.
func NotAPayoff(in *input.File, c Cell) {
	switch c.Kind {
	case EmptyCell:
		in.Failf(c.At, "a payoff is missing: its cell is empty")
	case UnsavedCell:
		in.Failf(c.At, "this formula has no saved value; open the workbook in a spreadsheet program and save it")
	default:
		in.Failf(c.At, "%s is not a number", input.Quote(c.Text))
	}
}

// AsText marks a cell as text that is no payoff, whatever it looks like.
func AsText(c Cell) Cell {
	if c.Text != "" {
		c.Kind = WordCell
	}
	return c
}
