package delimited

import (
	"slices"
	"strings"
	"unicode"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/internal/csvtext"
)

// This file finds the separator of a text table, and cuts its lines into cells.

// separators are those of text tables. Where two fit, the earlier is meant,
// since cells of the earlier may hold the later. A space stands for any run of
// white space.
const separators = "\t;|, "

// A splitter cuts text into cells.
type splitter struct {
	input.Scanner
	separator byte
	wide      bool // with spaces as separators, a single one does not count
	markdown  bool // lines without a bar are prose, and labels may be bold
	warned    bool // a comment with payoffs has been reported
}

// guessSeparator picks the separator under which the first rows look most like
// labels and payoffs. Each line votes for the separator that splits it best,
// with more weight the more payoffs it has, so that titles count little.
func guessSeparator(s input.Scanner) byte {
	const sampleRows, sampleBytes = 200, 1 << 18
	s.Text = s.Text[:min(len(s.Text), s.At+sampleBytes)]
	var votes [len(separators)]int
	var r table.Row
	for n := 0; n < sampleRows && s.Peek() != 0; n++ {
		s.At = strings.LastIndexByte(s.Text[:s.At], '\n') + 1
		start := s.At
		text := s.Line().Text
		if _, isComment := cutComment(strings.TrimSpace(text)); isComment {
			continue
		}
		best, bestScore, weight := 0, 0, 0
		for k := range separators {
			sample := splitter{Scanner: input.Scanner{Text: s.Text[:start+len(text)], At: start}, separator: separators[k]}
			if r, _ = sample.splitRow(r[:0]); n == 0 && separators[k] != ' ' && (table.IsPlainHeader(r) || table.IsCountHeader(r)) {
				return separators[k]
			}
			if score, payoffs := scoreRow(r, strings.TrimSuffix(separators[:k], ",")); score > bestScore {
				best, bestScore, weight = k, score, score*(3*payoffs-2)
			}
		}
		votes[best] += weight
	}
	for k, count := range votes {
		if count > 0 && 2*count >= slices.Max(votes[:]) {
			return separators[k]
		}
	}
	return ','
}

// scoreRow gives a point to a row of several cells that holds a payoff, and
// another if no cell looks like digits split in the wrong place. It also counts
// the payoffs.
func scoreRow(r table.Row, earlierSeparators string) (score, payoffs int) {
	badlySplit := false
	for _, c := range r {
		switch kind := table.KindOf(c.Text); kind {
		case table.TupleCell, table.NumberOrPair:
			payoffs += 2
		case table.NumberCell:
			payoffs++
			badlySplit = badlySplit || strings.Contains(c.Text, "  ")
		default:
			if strings.Contains(c.Text, "   ") && strings.ContainsAny(c.Text, "0123456789") {
				return 0, 0 // these are columns lined up with spaces
			}
			badlySplit = badlySplit || strings.ContainsAny(c.Text, earlierSeparators) && !strings.HasPrefix(c.Text, "(") ||
				kind == table.FaultyCell && strings.ContainsAny(c.Text, "0123456789") && !strings.ContainsFunc(c.Text, unicode.IsLetter)
		}
	}
	switch {
	case len(r) < 2 || payoffs == 0:
		return 0, 0
	case badlySplit:
		return 1, payoffs
	}
	return 2, payoffs
}

// splitRow appends the cells of the next row to r. It also returns the position
// of a quote that is never closed, or input.Nowhere.
func (s *splitter) splitRow(r table.Row) (_ table.Row, unclosed int) {
	for len(r) <= table.MaxColumns+1 {
		for s.At < len(s.Text) && (s.Text[s.At] == ' ' || s.Text[s.At] == '\t' && s.separator != '\t') {
			s.At++
		}
		start := s.At
		text, closed := s.cutCell()
		if !closed {
			s.At = len(s.Text)
			return r, start
		}
		r = append(r, s.cell(strings.TrimFunc(text, input.IsBlank), start))
		if s.At == len(s.Text) {
			break
		}
		if s.At++; s.Text[s.At-1] == '\n' {
			break
		}
	}
	return r, input.Nowhere
}

// cell returns a cell without the notation of its format.
func (s *splitter) cell(text string, at int) table.Cell {
	if s.markdown {
		return table.Cell{Text: withoutEmphasis(strings.ReplaceAll(text, `\|`, "|")), At: at}
	}
	if strings.HasPrefix(text, "[,") || strings.HasSuffix(text, ",]") {
		if digits := strings.Trim(text, "[,]"); number.IsDigits(digits) { // how R prints a matrix without names
			return table.AsText(table.Cell{Text: digits, At: at})
		}
	}
	return table.Cell{Text: csvtext.Unescape(text), At: at}
}

// cutCell reads up to the separator or line end after a cell. Neither quotes nor
// the brackets of a pair are split.
func (s *splitter) cutCell() (text string, closed bool) {
	rest := s.Rest()
	end, quoted := 0, 0
	if strings.HasPrefix(rest, `"`) && !s.markdown {
		if quoted = closingQuote(rest); quoted < 0 {
			return "", false
		}
		end = quoted + 1
	} else if rest != "" && (rest[0] == '(' || rest[0] == '[') {
		// Stopping at the next opening bracket keeps reading linear.
		if at := strings.IndexAny(rest[1:], "()[]\n\t") + 1; at > 0 && (rest[at] == ')' || rest[at] == ']') {
			end = at
		}
	}
	for end < len(rest) && rest[end] != '\n' && !s.separatesAt(rest, end) {
		end++
	}
	s.At += end
	if quoted > 0 {
		return strings.ReplaceAll(rest[1:quoted], `""`, `"`) + rest[quoted+1:end], true
	}
	return rest[:end], true
}

// closingQuote returns the end of the quoted text at the start of s, or -1.
func closingQuote(s string) int {
	for at := 1; at < len(s); at++ {
		if s[at] == '"' {
			if at+1 == len(s) || s[at+1] != '"' {
				return at
			}
			at++
		}
	}
	return -1
}

// separatesAt reports whether text[at] ends a cell. The spaces in "3, 4" and
// "3,  4" do not.
func (s *splitter) separatesAt(text string, at int) bool {
	if s.separator != ' ' {
		return text[at] == s.separator && (!s.markdown || at == 0 || text[at-1] != '\\')
	}
	if text[at] != ' ' && text[at] != '\t' || s.wide && text[at] == ' ' && !strings.HasPrefix(text[at:], "  ") {
		return false
	}
	if text[at] == '\t' {
		return at == 0 || text[at-1] != ','
	}
	const mostPadding = 2
	before := strings.TrimRight(text[max(0, at-mostPadding):at], " ")
	return !strings.HasSuffix(before, ",")
}
