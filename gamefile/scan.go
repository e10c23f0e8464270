package gamefile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A scanner walks through text, which is the file up to some end, so that its
// positions are the file's.
type scanner struct {
	text string
	at   int
}

// isBlank reports whether r is white space or invisible.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' }

// peek skips white space and returns the next character, or 0 at the end.
func (s *scanner) peek() rune {
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if !isBlank(r) {
			return r
		}
		s.at += size
	}
	return 0
}

// take consumes the next character if it is c.
func (s *scanner) take(c rune) bool {
	if s.peek() != c {
		return false
	}
	s.at += utf8.RuneLen(c)
	return true
}

// word returns the text up to the next white space or character of stops.
func (s *scanner) word(stops string) token {
	s.peek()
	rest := s.text[s.at:]
	end := strings.IndexFunc(rest, func(r rune) bool {
		return (r < '0' || r > '9') && (isBlank(r) || strings.ContainsRune(stops, r))
	})
	if end < 0 {
		end = len(rest)
	}
	s.at += end
	return token{text: rest[:end], at: s.at - end}
}

// words returns the words up to the end or a character of stops, but no more
// than most. Commas at their ends are dropped.
func (s *scanner) words(stops string, most int) []token {
	var words []token
	for len(words) < most {
		for s.take(',') {
		}
		w := s.word(stops)
		if w.text == "" {
			break
		}
		w.text = strings.TrimRight(w.text, ",")
		words = append(words, w)
	}
	return words
}

// line returns the rest of the line and moves to the next.
func (s *scanner) line() token {
	text, _, _ := strings.Cut(s.text[s.at:], "\n")
	t := token{text: text, at: s.at}
	s.at = min(s.at+len(text)+1, len(s.text))
	return t
}

// skipComments moves past lines that start with # or //.
func (s *scanner) skipComments() {
	for s.peek() == '#' || s.startsWith("//") {
		s.line()
	}
}

// leadingCounts returns the whole numbers with which words start.
func leadingCounts(words []token) []int {
	var counts []int
	for _, w := range words {
		n, err := strconv.Atoi(w.text)
		if err != nil || n < 0 {
			break
		}
		counts = append(counts, n)
	}
	return counts
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// start returns a scanner after the comments and white space that open the text.
func (p *parser) start() scanner {
	s := scanner{text: p.source}
	s.skipComments()
	return s
}

// rest returns the text that has not been read.
func (s *scanner) rest() string { return s.text[s.at:] }

// startsWith reports whether the text goes on with a prefix.
func (s *scanner) startsWith(prefix string) bool { return strings.HasPrefix(s.text[s.at:], prefix) }

// takePrefix moves past a prefix, if the text goes on with it.
func (s *scanner) takePrefix(prefix string) bool {
	found := s.startsWith(prefix)
	if found {
		s.at += len(prefix)
	}
	return found
}

// A textParser reads text that has a grammar. It keeps the first error and then
// stands at the end of the text, where every further step fails without effect. So
// a reader checks err once, before it uses what it has read, and in any loop that
// the end of the text does not stop.
type textParser struct {
	*parser
	scanner
	err error
}

// parse returns a textParser at the start of the text.
func (p *parser) parse() *textParser { return &textParser{parser: p, scanner: scanner{text: p.source}} }

// fail records a cause with its place, unless it is nil.
func (t *textParser) fail(at int, cause error) {
	if t.err == nil {
		t.err = t.errorAt(at, cause)
	}
	if t.err != nil {
		t.at = len(t.text)
	}
}

// failf is fail with a cause formatted as by fmt.Errorf.
func (t *textParser) failf(at int, format string, args ...any) {
	t.fail(at, fmt.Errorf(format, args...))
}

// expected fails because something else stands where what should.
func (t *textParser) expected(what string) {
	if found := t.word(""); found.text == "" {
		t.failf(found.at, "expected %s, but the file ends", what)
	} else {
		t.failf(found.at, "expected %s, but found %s", what, quote(found.text))
	}
}

// expect consumes the character c, which messages call what.
func (t *textParser) expect(c rune, what string) {
	if !t.take(c) {
		t.expected(what)
	}
}

// until is the condition of a loop over the items of a list that ends with c. It
// consumes c, and is false after that or an error.
func (t *textParser) until(c rune) bool { return t.err == nil && !t.take(c) }

// count returns a word as a number of players or strategies, or as an index.
func (t *textParser) count(word token, what string) int {
	n, err := strconv.Atoi(word.text)
	if errors.Is(err, strconv.ErrRange) {
		t.failf(word.at, "%s is too large for %s", quote(word.text), what)
	} else if err != nil || n < 0 {
		t.failf(word.at, "expected %s, but found %s", what, quote(word.text))
	}
	return n
}
