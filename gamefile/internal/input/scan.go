package input

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Scanner walks through text, which is the file up to some end, so that its
// positions are the file's.
type Scanner struct {
	Text string
	At   int
}

// IsBlank reports whether r is white space or invisible.
func IsBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' }

// Peek skips white space and returns the next character, or 0 at the end.
func (s *Scanner) Peek() rune {
	for s.At < len(s.Text) {
		if c := s.Text[s.At]; ' ' < c && c < utf8.RuneSelf {
			return rune(c)
		}
		r, size := utf8.DecodeRuneInString(s.Text[s.At:])
		if !IsBlank(r) {
			return r
		}
		s.At += size
	}
	return 0
}

// Take consumes the next character if it is c.
func (s *Scanner) Take(c rune) bool {
	if s.Peek() != c {
		return false
	}
	s.At += utf8.RuneLen(c)
	return true
}

// Word returns the text up to the next white space or character of stops.
func (s *Scanner) Word(stops string) Token {
	s.Peek()
	rest := s.Text[s.At:]
	end := strings.IndexFunc(rest, func(r rune) bool {
		return (r < '0' || r > '9') && (IsBlank(r) || strings.ContainsRune(stops, r))
	})
	if end < 0 {
		end = len(rest)
	}
	s.At += end
	return Token{Text: rest[:end], At: s.At - end}
}

// Words returns the words up to the end or a character of stops, but no more
// than most. Commas at their ends are dropped.
func (s *Scanner) Words(stops string, most int) []Token {
	var words []Token
	for len(words) < most {
		w := s.ListWord(stops)
		if w.Text == "" {
			break
		}
		words = append(words, w)
	}
	return words
}

// ListWord is Word that drops the commas around it.
func (s *Scanner) ListWord(stops string) Token {
	for s.Take(',') {
	}
	w := s.Word(stops)
	w.Text = strings.TrimRight(w.Text, ",")
	return w
}

// Line returns the rest of the line and moves to the next.
func (s *Scanner) Line() Token {
	text, _, _ := strings.Cut(s.Text[s.At:], "\n")
	t := Token{Text: text, At: s.At}
	s.At = min(s.At+len(text)+1, len(s.Text))
	return t
}

// SkipComments moves past lines that start with # or //.
func (s *Scanner) SkipComments() {
	for s.Peek() == '#' || s.StartsWith("//") {
		s.Line()
	}
}

// LeadingCounts returns the whole numbers with which words start.
func LeadingCounts(words []Token) []int {
	var counts []int
	for _, w := range words {
		n, err := strconv.Atoi(w.Text)
		if err != nil || n < 0 {
			break
		}
		counts = append(counts, n)
	}
	return counts
}

func FirstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// Scan returns a scanner after the comments and white space that open the text.
func (in *File) Scan() Scanner {
	s := Scanner{Text: in.Source}
	s.SkipComments()
	return s
}

// Rest returns the text that has not been read.
func (s *Scanner) Rest() string { return s.Text[s.At:] }

// StartsWith reports whether the text goes on with a prefix.
func (s *Scanner) StartsWith(prefix string) bool { return strings.HasPrefix(s.Text[s.At:], prefix) }

// TakePrefix moves past a prefix, if the text goes on with it.
func (s *Scanner) TakePrefix(prefix string) bool {
	found := s.StartsWith(prefix)
	if found {
		s.At += len(prefix)
	}
	return found
}

// A Parser reads text that has a grammar. After a fault it stands at the end of the
// text, where every further step fails without effect. So a reader needs to look at
// Err only in a loop that the end of the text does not stop.
type Parser struct {
	*File
	Scanner
}

// Parse returns a Parser at the start of the text.
func (in *File) Parse() *Parser { return &Parser{File: in, Scanner: Scanner{Text: in.Source}} }

// Fail is [File.Fail] that also stops the parser.
func (p *Parser) Fail(at int, cause error) {
	if p.File.Fail(at, cause); p.Err != nil {
		p.At = len(p.Text)
	}
}

// Failf is Fail with a cause formatted as by fmt.Errorf.
func (p *Parser) Failf(at int, format string, args ...any) {
	p.Fail(at, fmt.Errorf(format, args...))
}

// Expected fails because something else stands where what should.
func (p *Parser) Expected(what string) {
	if found := p.Word(""); found.Text == "" {
		p.Failf(found.At, "expected %s, but the file ends", what)
	} else {
		p.Failf(found.At, "expected %s, but found %s", what, Quote(found.Text))
	}
}

// Expect consumes the character c, which messages call what.
func (p *Parser) Expect(c rune, what string) {
	if !p.Take(c) {
		p.Expected(what)
	}
}

// Until is the condition of a loop over the items of a list that ends with c. It
// consumes c, and is false after that or an error.
func (p *Parser) Until(c rune) bool { return p.Err == nil && !p.Take(c) }

// Count returns a word as a number of players or strategies, or as an index.
func (p *Parser) Count(word Token, what string) int {
	n, err := strconv.Atoi(word.Text)
	if errors.Is(err, strconv.ErrRange) {
		p.Failf(word.At, "%s is too large for %s", Quote(word.Text), what)
	} else if err != nil || n < 0 {
		p.Failf(word.At, "expected %s, but found %s", what, Quote(word.Text))
	}
	return n
}
