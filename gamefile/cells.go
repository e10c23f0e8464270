package gamefile

import (
	"slices"
	"strings"
	"unicode"
)

// A cell is a token in a table.
type cell struct {
	text    string
	at      int
	stored  bool
	kind    cellKind
	claimed bool // the reading of the table has given the cell a meaning
}

// token returns the cell as a piece of the input.
func (c cell) token() token { return token{text: c.text, at: c.at, stored: c.stored} }

// A cellKind is what a cell of a table looks like, whatever its place.
type cellKind uint8

const (
	emptyCell    cellKind = iota
	wordCell              // text that can be a label, a name or a note
	numberCell            // 3 or 0.5
	numberOrPair          // 3,4: a pair, or a number with a decimal comma
	tupleCell             // "3, 4": several numbers that cannot be one
	faultyCell            // meant as a payoff, by its looks, but none: "-", "(3)", "a, b", a date
	unsavedCell           // a formula without a saved value
)

func isFilled(c cell) bool { return c.text != "" }
func isWord(c cell) bool   { return c.kind == wordCell }
func isNumber(c cell) bool { return c.kind == numberCell || c.kind == numberOrPair }
func isTuple(c cell) bool  { return c.kind == tupleCell || c.kind == numberOrPair }
func isPayoff(c cell) bool { return isNumber(c) || c.kind == tupleCell }
func isFaulty(c cell) bool { return c.kind == faultyCell || c.kind == unsavedCell }

func isPlainTuple(c cell) bool { return c.kind == tupleCell }
func isUnsaved(c cell) bool    { return c.kind == unsavedCell }

// meantAsPayoff is true of payoffs and of faulty cells, but for an arrow or a star
// that points at a row.
func meantAsPayoff(c cell) bool {
	return isPayoff(c) || isFaulty(c) && !strings.ContainsAny(c.text, "<←*")
}

// kindOf classifies the text of a cell.
func kindOf(text string) cellKind {
	if text == "" {
		return emptyCell
	}
	if isDigits(strings.TrimPrefix(text, "-")) {
		return numberCell
	}
	bare := withoutMarks(text)
	parts := splitTuple(bare)
	switch numeric := looksNumeric(bare); {
	case parts == nil && numeric && !strings.HasSuffix(bare, ","): // "3," is half a pair
		return numberCell
	case parts == nil && looksFaulty(text):
		return faultyCell
	case parts == nil:
		return wordCell
	case !numeric:
		return tupleCell
	case len(parts) == 2 && isDigits(parts[1]) && isDigits(strings.TrimLeft(parts[0], "+-")):
	default:
		if _, err := ParseNumber(bare); err != nil && !strings.Contains(err.Error(), twoReadings(bare)) {
			return tupleCell
		}
	}
	if last := parts[len(parts)-1]; len(last) > 1 && last[0] == '0' && isDigits(last[:2]) {
		return numberCell // 1,000 and 3,05 are no pairs
	}
	return numberOrPair
}

// payoffCells returns the number in a cell or, if asTuple, its several numbers.
// A cell that is neither comes back as it is, for an error to quote.
func payoffCells(c cell, asTuple bool) row {
	if !asTuple || !isTuple(c) {
		return row{unmarked(c)}
	}
	var numbers row
	for _, part := range splitTuple(withoutMarks(c.text)) {
		numbers = append(numbers, cell{text: part, at: c.at, kind: numberCell})
	}
	return numbers
}

// unmarked returns a cell without the marks on its number.
func unmarked(c cell) cell {
	if isNumber(c) {
		c.text = withoutMarks(c.text)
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
			text = latexText(text)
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
	if !strings.ContainsAny(text, ",;|([") || len(text) > MaxPlayers*MaxDigits {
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
			if !looksNumeric(part) {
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
		from, to, _ := strings.Cut(plainSymbols(text), "-")
		return !looksNumeric(from) || !looksNumeric(to)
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
	return !strings.ContainsFunc(text, unicode.IsUpper) || slices.ContainsFunc(strings.Split(strings.Trim(text, "()"), ","), looksNumeric)
}

// isPayoffName reports whether a cell is a heading that says its column holds payoffs.
func isPayoffName(c cell) bool { return !isPayoff(c) && namesPayoffs(c.text) }
