package gamefile

import (
	"encoding/json"
	"strings"
)

// jsonParser reads JSON, keeping numbers as typed and positions for messages.
// It also takes what people paste from Python or leave when editing: tuples,
// single quotes, a comma after the last item, and comment lines.
type jsonParser struct {
	*parser
	s *scanner
}

// jsonStops end a number or a bare word.
const jsonStops = `,:[](){}"#`

func (j jsonParser) peek() rune {
	j.s.skipComments()
	return j.s.peek()
}

func (j jsonParser) atList() bool   { return j.peek() == '[' || j.peek() == '(' }
func (j jsonParser) atString() bool { return j.peek() == '"' || j.peek() == '\'' }

// items calls item for each entry of the list or object that starts here.
func (j jsonParser) items(item func() error) error {
	opening := j.peek()
	closing := rune("])}"[strings.IndexRune("[({", opening)])
	j.s.take(opening)
	for j.peek() != closing {
		if err := item(); err != nil {
			return err
		}
		if j.peek() != closing && !j.s.take(',') {
			return j.expected(j.s, "a comma or "+string(closing))
		}
	}
	j.s.take(closing)
	return nil
}

func (j jsonParser) list(what string, item func() error) error {
	if !j.atList() {
		return j.expected(j.s, "a list of "+what)
	}
	return j.items(item)
}

// object calls field with each key, in lower case, to read its value.
func (j jsonParser) object(field func(key token) error) error {
	seen := map[string]bool{}
	return j.items(func() error {
		if !j.atString() {
			return j.expected(j.s, "a key in quotes")
		}
		key, err := j.scalar()
		if err != nil {
			return err
		}
		if key.text = strings.ToLower(strings.TrimSpace(key.text)); seen[key.text] {
			return j.errorf(key.at, "the key %s appears twice", quote(key.text))
		}
		if seen[key.text] = true; len(seen) > mostKeys {
			return j.errorf(key.at, "an object has more keys than the limit of %d", mostKeys)
		}
		if !j.s.take(':') {
			return j.expected(j.s, "a colon")
		}
		return field(key)
	})
}

// mostKeys bounds the warnings about keys that mean nothing here.
const mostKeys = 1000

// scalar reads a string, a number or a bare word.
func (j jsonParser) scalar() (token, error) {
	s := j.s
	if !j.atString() {
		word := s.word(jsonStops)
		if word.text == "" {
			return word, j.expected(s, "a number or a string")
		}
		return word, nil
	}
	start, mark := s.at, s.text[s.at]
	for s.at++; s.at < len(s.text) && s.text[s.at] != mark && s.text[s.at] != '\n'; s.at++ {
		if s.text[s.at] == '\\' {
			s.at++
		}
	}
	if s.at >= len(s.text) || s.text[s.at] != mark {
		return token{}, j.errorf(start, "this quote is never closed")
	}
	t := token{text: s.text[start+1 : s.at], at: start}
	s.at++
	if strings.Contains(t.text, `\`) && json.Unmarshal([]byte(`"`+t.text+`"`), &t.text) != nil {
		return token{}, j.errorf(start, "this string has a backslash that JSON does not allow")
	}
	return t, nil
}

// name reads a string or a number as text, and null as no text.
func (j jsonParser) name() (string, error) {
	quoted := j.atString()
	t, err := j.scalar()
	if !quoted && (t.text == "null" || t.text == "None") {
		return "", err
	}
	return t.text, err
}

// skip passes over any value.
func (j jsonParser) skip(depth int) error {
	switch {
	case depth > MaxNesting:
		return j.tooDeep(j.s.at)
	case j.atList():
		return j.items(func() error { return j.skip(depth + 1) })
	case j.peek() == '{':
		return j.object(func(token) error { return j.skip(depth + 1) })
	}
	_, err := j.scalar()
	return err
}
