package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// WriteJSON writes any document as JSON. A list or object stays on one line if
// it is short, or holds no other list or object.
func WriteJSON[D any](w io.Writer, doc D) error {
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(doc); err != nil {
		return err
	}
	var l jsonLayout
	l.value(bytes.TrimSpace(compact.Bytes()), 0)
	l.out.WriteByte('\n')
	_, err := l.out.WriteTo(w)
	return err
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

// isJSONNumber reports whether src starts with a [Number], which reads best as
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
				if r >= utf8.RuneSelf-1 && steers(r) {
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
