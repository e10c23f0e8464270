package input

import (
	"math"
	"strings"
)

// A List is a view of tokens, which need not be stored. The zero value is empty.
type List struct {
	Len int
	At  func(k int) Token
}

// ListOf returns a view of a slice.
func ListOf(tokens []Token) List { return List{len(tokens), func(k int) Token { return tokens[k] }} }

// Concat returns a view of one or more lists of one length, one after the other.
func Concat(lists []List) List {
	n := lists[0].Len
	return List{n * len(lists), func(k int) Token { return lists[k/n].At(k % n) }}
}

// From returns a view of the tokens from position start on.
func (l List) From(start int) List {
	return List{l.Len - start, func(k int) Token { return l.At(start + k) }}
}

// All yields each token with its position in the list.
func (l List) All(yield func(int, Token) bool) {
	for k := 0; k < l.Len && yield(k, l.At(k)); k++ {
	}
}

// Count returns the number of tokens that pass the test.
func (l List) Count(test func(Token) bool) int {
	n := 0
	for _, t := range l.All {
		if test(t) {
			n++
		}
	}
	return n
}

// Slice returns the tokens.
func (l List) Slice() []Token {
	tokens := make([]Token, l.Len)
	for k := range tokens {
		tokens[k] = l.At(k)
	}
	return tokens
}

// Tokens stores many tokens. One that stands in the source as it is takes 8 bytes.
type Tokens struct {
	Source string
	spans  Chunks[span]
	others Chunks[Token]
}

// A span is a token at some position, whose text starts skip bytes further on. If the length
// is 0, it is a position among the other tokens.
type span struct {
	at           uint32
	skip, length uint16
}

// Len returns the number of tokens.
func (s *Tokens) Len() int { return s.spans.len }

// List returns a view of the tokens that there are now.
func (s *Tokens) List() List { return List{s.Len(), s.At} }

// At returns the token at position k.
func (s *Tokens) At(k int) Token {
	p := *s.spans.At(k)
	if p.length == 0 {
		return *s.others.At(int(p.at))
	}
	return Token{Text: s.Source[int(p.at)+int(p.skip):][:p.length], At: int(p.at)}
}

// Append adds a token at the end.
func (s *Tokens) Append(t Token) { s.spans.Append(s.spanOf(t)) }

// Set replaces the token at position k.
func (s *Tokens) Set(k int, t Token) {
	if p := s.spans.At(k); p.length == 0 {
		*s.others.At(int(p.at)) = t
	} else {
		*p = s.spanOf(t)
	}
}

// Truncate drops the tokens from position n on.
func (s *Tokens) Truncate(n int) { s.spans.len = n }

// Reorder moves to each position start+k the token that was at start+from(k).
func (s *Tokens) Reorder(start int, from func(k int) int) {
	moved := make([]span, s.Len()-start)
	for k := range moved {
		moved[k] = *s.spans.At(start + from(k))
	}
	for k, p := range moved {
		*s.spans.At(start + k) = p
	}
}

func (s *Tokens) spanOf(t Token) span {
	const mostSkipped = 2 // a quote, and a spreadsheet's mark of text
	for skip := 0; skip <= mostSkipped && t.At >= 0 && t.At+skip < len(s.Source); skip++ {
		if !t.Stored && t.Text != "" && len(t.Text) <= math.MaxUint16 && strings.HasPrefix(s.Source[t.At+skip:], t.Text) {
			return span{uint32(t.At), uint16(skip), uint16(len(t.Text))}
		}
	}
	s.others.Append(t)
	return span{at: uint32(s.others.len - 1)}
}

// Chunks is a list that grows without being copied, which would double its memory.
type Chunks[T any] struct {
	parts [][]T
	len   int
}

const chunkSize = 1 << 14

// Len returns the number of items.
func (c *Chunks[T]) Len() int { return c.len }

// At returns the item at position k.
func (c *Chunks[T]) At(k int) *T { return &c.parts[k/chunkSize][k%chunkSize] }

// Append adds an item at the end.
func (c *Chunks[T]) Append(x T) {
	part := c.len / chunkSize
	if part == len(c.parts) {
		c.parts = append(c.parts, make([]T, 0, min(c.len, chunkSize)))
	}
	c.parts[part] = append(c.parts[part][:c.len%chunkSize], x)
	c.len++
}
