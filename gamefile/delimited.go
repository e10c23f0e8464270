package gamefile

import (
	"slices"
	"strings"
	"unicode"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/cell"
)

// separators are those of text tables. Where two fit, the earlier is meant,
// since cells of the earlier may hold the later. A space stands for any run of
// white space.
const separators = "\t;|, "

// readTextTable reads a table with any of the separators.
func (p *parser) readTextTable(format Format) (*game.Game, error) {
	s := scanner{text: p.text}
	var separator byte
	header := s
	if line := strings.Trim(header.line().text, `" `); len(line) == len("sep=;") && strings.EqualFold(line[:4], "sep=") {
		s, separator = header, line[4] // Excel's way to name it
	} else if format == TSV {
		separator = '\t'
	} else {
		separator = guessSeparator(s)
	}
	if err := p.checkTextTableSize(separator); err != nil {
		return nil, err
	}
	t := table{usual: Point}
	if separator == ';' {
		t.usual = Comma
	}
	var r row
	for s.at < len(s.text) {
		var unclosed int
		if r, unclosed = splitRow(&s, separator, r[:0]); unclosed != nowhere {
			return nil, p.errorf(unclosed, "this quote is never closed")
		}
		if len(r) > maxColumns {
			return nil, p.errorf(r[0].at, "this row has more columns than the limit of %d", maxColumns)
		}
		if !s.isRuleOrComment(r) {
			if err := p.addTableRow(&t, r); err != nil {
				return nil, err
			}
		}
	}
	return p.readTable(t)
}

// checkTextTableSize refuses a table that is plainly too large, before any cell is
// stored.
func (p *parser) checkTextTableSize(separator byte) error {
	lines := strings.Count(p.text, "\n")
	if rows := lines - strings.Count(p.text, "\n\n"); rows > MaxProfiles+maxTitleRows {
		return p.errorf(nowhere, "the table has more rows than the limit of %d", MaxProfiles)
	}
	if separator != ' ' && lines+strings.Count(p.text, string(rune(separator))) > maxCells {
		return p.tooManyCells(nowhere)
	}
	return nil
}

// isRuleOrComment reports whether a row is empty or dashes, as in Markdown, or
// starts with //, as GAMUT's comments do.
func (s *scanner) isRuleOrComment(r row) bool {
	for _, c := range r {
		if strings.Trim(c.text, "-=:+ ") != "" {
			return strings.HasPrefix(s.text[r[0].at:], "//")
		}
	}
	return true
}

// guessSeparator picks the separator under which the first rows look most like
// labels and payoffs.
func guessSeparator(s scanner) byte {
	const sampleRows, sampleBytes = 200, 1 << 18
	s.text = s.text[:min(len(s.text), s.at+sampleBytes)]
	var scores [len(separators)]int
	best := 0
	var r row
	for k := range separators {
		sample := s
		for n := 0; n < sampleRows && sample.at < len(sample.text); n++ {
			r, _ = splitRow(&sample, separators[k], r[:0])
			if n == 0 && separators[k] != ' ' && isPlainHeader(r) {
				return separators[k]
			}
			if !s.isRuleOrComment(r) {
				scores[k] += scoreRow(r, strings.TrimSuffix(separators[:k], ","))
			}
		}
		best = max(best, scores[k])
	}
	for k, score := range scores {
		// A title that splits by chance must not tip the balance.
		if score > 0 && 4*score >= 3*best {
			return separators[k]
		}
	}
	return ','
}

// isPlainHeader reports whether r is like "A, B, Payoff A, Payoff B".
func isPlainHeader(r row) bool {
	n := len(r) / 2
	return len(r) == 2*n && slices.EqualFunc(r[:n], r[n:], func(name, payoff token) bool { return payoff.text == payoffPrefix+name.text })
}

// scoreRow gives a point to a row of several cells that holds a payoff, and
// another if no cell looks like digits split in the wrong place.
func scoreRow(r row, stronger string) int {
	payoffs, scraps := false, false
	for _, c := range r {
		isPayoff := looksNumeric(c.text) || splitTuple(c) != nil
		payoffs = payoffs || isPayoff
		scraps = scraps || strings.ContainsAny(c.text, stronger) && !strings.HasPrefix(c.text, "(") ||
			!isPayoff && strings.ContainsAny(c.text, "0123456789") && !strings.ContainsFunc(c.text, unicode.IsLetter)
	}
	switch {
	case len(r) < 2 || !payoffs:
		return 0
	case scraps:
		return 1
	}
	return 2
}

// splitRow appends the cells of the next row to r. It also returns the position
// of a quote that is never closed, or nowhere.
func splitRow(s *scanner, separator byte, r row) (_ row, unclosed int) {
	for len(r) <= maxColumns {
		for s.at < len(s.text) && (s.text[s.at] == ' ' || s.text[s.at] == '\t' && separator != '\t') {
			s.at++
		}
		start := s.at
		text, closed := cutCell(s, separator)
		if !closed {
			s.at = len(s.text)
			return r, start
		}
		r = append(r, token{text: cell.Unmark(strings.TrimFunc(text, isBlank)), at: start})
		if s.at == len(s.text) {
			break
		}
		if s.at++; s.text[s.at-1] == '\n' {
			break
		}
	}
	return r, nowhere
}

// cutCell reads up to the separator or line end after a cell. Neither quotes nor
// the brackets of a pair are split.
func cutCell(s *scanner, separator byte) (text string, closed bool) {
	rest := s.text[s.at:]
	end, quoted := 0, 0
	if strings.HasPrefix(rest, `"`) {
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
	for end < len(rest) && rest[end] != '\n' && !separatesAt(rest, end, separator) {
		end++
	}
	s.at += end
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

// separatesAt reports whether s[at] ends a cell. The space in "3, 4" does not.
func separatesAt(s string, at int, separator byte) bool {
	if separator != ' ' {
		return s[at] == separator
	}
	return (s[at] == ' ' || s[at] == '\t') && (at == 0 || s[at-1] != ',')
}
