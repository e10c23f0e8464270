// Package export writes documents for other programs to read.
package export

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
)

// JSON writes any document as JSON. A list or object stays on one line if
// it is short, or holds no other list or object.
func JSON[D any](w io.Writer, doc D) error {
	text, err := layOutJSON(doc, 0)
	if err == nil {
		_, err = w.Write(append(text, '\n'))
	}
	return err
}

// SolutionJSON is [JSON] that never holds all equilibria or families as text.
func SolutionJSON(w io.Writer, d *document.Solution) error { return streamJSON(w, d.Outline(), d) }

// GaloisJSON is like [SolutionJSON].
func GaloisJSON(w io.Writer, d *document.Galois) error {
	rest := *d
	rest.Solution, rest.Equilibria = d.Outline(), document.List[document.Equilibrium]{}
	return streamJSON(w, &rest, d.Solution)
}

// streamJSON is [JSON] for a document with the [document.Solution.Outline] of a solution. It
// writes the items that this lacks one by one.
func streamJSON[D any](w io.Writer, doc D, d *document.Solution) error {
	s := &jsonStream{w: bufio.NewWriter(w)}
	text := layOutFor(s, doc, 0)
	for i := 0; d.Tree != nil && i < len(d.Names.Players); i++ {
		sets := d.Names.Players[i].Sets
		text = s.fill(text, `"information_sets": [`, sets.Len(), 5, func(k int) { s.write(layOutFor(s, sets.At(k), 5)) })
	}
	const equilibria, families = "\n  \"equilibria\": [", "\n  \"families\": [" // no string holds a line break
	fillFamilies := func(text []byte) []byte {
		return s.fill(text, families, len(d.Families), 2, func(k int) { s.write(layOutFor(s, d.Families[k], 2)) })
	}
	familiesFirst := bytes.Index(text, []byte(families)) < bytes.Index(text, []byte(equilibria))
	if familiesFirst {
		text = fillFamilies(text)
	}
	text = s.fill(text, equilibria, d.Equilibria.Len(), 2, func(k int) {
		if d.Tree == nil {
			s.write(layOutFor(s, d.Equilibria.At(k), 2))
			return
		}
		e := d.Lazily(k)
		rest := s.fillRows(layOutFor(s, e.Rest, 2), `"probabilities": [`, e.Probabilities)
		if len(e.Beliefs) > 0 {
			rest = s.fillRows(rest, `"beliefs": [`, e.Beliefs)
		}
		s.write(rest)
	})
	if !familiesFirst {
		text = fillFamilies(text)
	}
	s.write(text)
	s.write([]byte{'\n'})
	return cmp.Or(s.err, s.w.Flush())
}

// A jsonStream writes JSON piece by piece, until its first error.
type jsonStream struct {
	w   *bufio.Writer
	err error
}

func (s *jsonStream) write(text []byte) {
	if s.err == nil {
		_, s.err = s.w.Write(text)
	}
}

func layOutFor[V any](s *jsonStream, value V, depth int) []byte {
	text, err := layOutJSON(value, depth)
	s.err = cmp.Or(s.err, err)
	return text
}

// fill writes a text up to the opening of an empty list, and then the items at their depth. It
// returns the rest of the text.
func (s *jsonStream) fill(text []byte, opening string, count, depth int, item func(k int)) []byte {
	if s.err != nil {
		return text
	}
	split, separator := bytes.Index(text, []byte(opening))+len(opening), []byte(",\n"+strings.Repeat("  ", depth))
	s.write(text[:split])
	for k := 0; k < count && s.err == nil; k++ {
		s.write(separator[1-min(k, 1):])
		item(k)
	}
	if count > 0 {
		s.write(separator[1 : len(separator)-2])
	}
	return text[split:]
}

// fillRows is [jsonStream.fill] for the rows of an equilibrium.
func (s *jsonStream) fillRows(text []byte, opening string, rows []document.List[document.Number]) []byte {
	// Most numbers of a large tree are 0 or 1.
	whole := map[string][]byte{"0": nil, "1": nil}
	return s.fill(text, opening, len(rows), 4, func(i int) {
		s.write(s.fill([]byte("[]"), "[", rows[i].Len(), 5, func(place int) {
			n := rows[i].At(place)
			written, isWhole := whole[n.Exact.Text]
			if written == nil {
				if written = layOutFor(s, n, 5); isWhole {
					whole[n.Exact.Text] = written
				}
			}
			s.write(written)
		}))
	})
}

// layOutJSON returns the JSON of a value that stands at a depth.
func layOutJSON[V any](value V, depth int) ([]byte, error) {
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	var l jsonLayout
	l.value(bytes.TrimSpace(compact.Bytes()), depth)
	return l.out.Bytes(), nil
}

// shortJSON is the size in bytes up to which a nested value takes one line.
const shortJSON = 72

// A jsonLayout spreads compact, valid JSON over lines.
type jsonLayout struct{ out bytes.Buffer }

// value lays out the value at the start of src and returns what follows it.
func (l *jsonLayout) value(src []byte, depth int) []byte {
	size, nested := measureJSON(src)
	if size <= shortJSON || !nested || isJSONNumber(src) {
		l.oneLine(src[:size])
		return src[size:]
	}
	object := src[0] == '{'
	for src[0] != '}' && src[0] != ']' { // at the opening bracket or a comma
		l.out.WriteByte(src[0])
		l.out.WriteString("\n" + strings.Repeat("  ", depth+1))
		src = src[1:]
		if object {
			key := jsonStringSize(src) + len(":")
			l.oneLine(src[:key])
			src = src[key:]
		}
		src = l.value(src, depth+1)
	}
	l.out.WriteString("\n" + strings.Repeat("  ", depth))
	l.out.WriteByte(src[0])
	return src[1:]
}

// isJSONNumber reports whether src starts with a [document.Number], which reads best as
// one line whatever its length.
func isJSONNumber(src []byte) bool { return bytes.HasPrefix(src, []byte(`{"decimal":`)) }

// oneLine copies src with a space after each comma and colon. In strings it
// escapes the characters that steer a terminal, some of which JSON allows raw.
func (l *jsonLayout) oneLine(src []byte) {
	for len(src) > 0 {
		size := 1
		switch src[0] {
		case '"':
			size = jsonStringSize(src)
			for _, r := range string(src[:size]) {
				if r >= utf8.RuneSelf-1 && label.IsControl(r) {
					fmt.Fprintf(&l.out, `\u%04x`, r)
				} else {
					l.out.WriteRune(r)
				}
			}
		case ',', ':':
			l.out.Write([]byte{src[0], ' '})
		default:
			l.out.WriteByte(src[0])
		}
		src = src[size:]
	}
}

// measureJSON returns the size of the value at the start of src, and whether it
// is a list or object that holds another.
func measureJSON(src []byte) (size int, nested bool) {
	for depth := 0; size < len(src); size++ {
		switch c := src[size]; {
		case c == '"':
			size += jsonStringSize(src[size:]) - 1
		case c == '{' || c == '[':
			depth++
			nested = nested || depth > 1
		case depth == 0 && (c == ',' || c == '}' || c == ']'):
			return size, nested
		case c == '}' || c == ']':
			depth--
		}
	}
	return size, nested
}

func jsonStringSize(src []byte) int {
	size := 1
	for ; src[size] != '"'; size++ {
		if src[size] == '\\' {
			size++
		}
	}
	return size + 1
}
