package gamefile

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/exnash/exnash/internal/shapes"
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
	for s.peek() == '#' || strings.HasPrefix(s.text[s.at:], "//") {
		s.line()
	}
}

// expected returns the error that something else stands where what should.
func (p *parser) expected(s *scanner, what string) error {
	if s.peek() == 0 {
		return p.errorf(s.at, "expected %s, but the file ends", what)
	}
	found := s.word("")
	return p.errorf(found.at, "expected %s, but found %s", what, quote(found.text))
}

// count reads a number of players or strategies, or an index.
func (p *parser) count(t token, what string) (int, error) {
	n, err := strconv.Atoi(t.text)
	if errors.Is(err, strconv.ErrRange) {
		return 0, p.errorf(t.at, "%s is too large for %s", quote(t.text), what)
	}
	if err != nil || n < 0 {
		return 0, p.errorf(t.at, "expected %s, but found %s", what, quote(t.text))
	}
	return n, nil
}

// splitAtCommas returns words as they are if there are as many as wanted: a
// comma inside one is then part of the number. Otherwise commas separate.
func splitAtCommas(words []token, want int) []token {
	if len(words) >= want {
		return words
	}
	var pieces []token
	for _, w := range words {
		for piece := range strings.SplitSeq(w.text, ",") {
			if len(pieces) <= want {
				pieces = append(pieces, token{text: piece, at: w.at})
			}
			w.at += len(piece) + 1
		}
	}
	return pieces
}

// checkCount reports too few or too many numbers, of which whose needs want.
// The list ended at position end.
func (p *parser) checkCount(numbers []token, want, end int, whose, what string) error {
	if len(numbers) == want {
		return nil
	}
	for _, t := range numbers {
		if _, err := splitNumber(t.text); err != nil {
			return p.errorf(t.at, "%v", err)
		}
	}
	if len(numbers) > want {
		extra := numbers[want]
		return p.errorf(extra.at, "too many %s: %s needs %d, and %s comes after the last", what, whose, want, quote(extra.text))
	}
	if len(numbers) > 0 {
		last := numbers[len(numbers)-1]
		end = last.at + len(last.text)
	}
	return p.errorf(end, "too few %s: %s needs %d, but there are only %d", what, whose, want, len(numbers))
}

// finalList reads the numbers that end the file.
func (p *parser) finalList(s *scanner, shape []int, want int, what string) ([]token, error) {
	tokens := splitAtCommas(s.words("=#", want+1), want)
	// GAMUT's DoubleOutput repeats the game after a line of equals signs.
	if s.skipComments(); s.peek() != 0 && len(tokens) <= want && !strings.HasPrefix(s.text[s.at:], "===") {
		return nil, p.expected(s, "only "+what+" up to the end")
	}
	return tokens, p.checkCount(tokens, want, s.at, "a "+shapes.Name(shape)+" game", what)
}
