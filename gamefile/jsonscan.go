package gamefile

import (
	"encoding/json"
	"strings"
)

// A jsonParser reads JSON, keeping numbers as typed and positions for messages.
// It also takes what people paste from Python or leave when editing: tuples,
// single quotes, a comma after the last item, and comment lines.
type jsonParser struct{ *textParser }

// jsonStops end a number or a bare word.
const jsonStops = `,:[](){}"#`

// next skips white space and comments, and returns the next character.
func (j jsonParser) next() rune {
	j.skipComments()
	return j.peek()
}

// atList reports whether a list or a tuple starts here.
func (j jsonParser) atList() bool   { return j.next() == '[' || j.next() == '(' }
func (j jsonParser) atString() bool { return j.next() == '"' || j.next() == '\'' }

// expectEnd fails unless only comments follow.
func (j jsonParser) expectEnd() {
	if j.next() != 0 {
		j.expected("the end of the file")
	}
}

// items calls item for each entry of the list or object that starts here.
func (j jsonParser) items(item func()) {
	opening := j.next()
	closing := rune("])}"[strings.IndexRune("[({", opening)])
	j.take(opening)
	for j.skipComments(); j.until(closing); j.skipComments() {
		if item(); j.next() != closing && !j.take(',') {
			j.expected("a comma or " + string(closing))
		}
	}
}

// list is items where a list must start. Messages call its entries what.
func (j jsonParser) list(what string, item func()) {
	if j.atList() {
		j.items(item)
	} else {
		j.expected("a list of " + what)
	}
}

// maxKeys bounds the warnings about keys that mean nothing here.
const maxKeys = 1000

// object calls field with each key, in lower case, to read its value.
func (j jsonParser) object(field func(key token)) {
	seen := map[string]bool{}
	j.items(func() {
		if !j.atString() {
			j.expected("a key in quotes")
		}
		key := j.scalar()
		if key.text = strings.ToLower(strings.TrimSpace(key.text)); seen[key.text] {
			j.failf(key.at, "the key %s appears twice", quote(key.text))
		}
		if seen[key.text] = true; len(seen) > maxKeys {
			j.failf(key.at, "an object has more keys than the limit of %d", maxKeys)
		}
		j.expect(':', "a colon")
		field(key)
	})
}

// scalar reads a string, a number or a bare word.
func (j jsonParser) scalar() token {
	if !j.atString() {
		word := j.word(jsonStops)
		if word.text == "" {
			j.expected("a number or a string")
		}
		return word
	}
	start, mark := j.at, j.text[j.at]
	for j.at++; j.at < len(j.text) && j.text[j.at] != mark && j.text[j.at] != '\n'; j.at++ {
		if j.text[j.at] == '\\' {
			j.at++
		}
	}
	if j.at >= len(j.text) || j.text[j.at] != mark {
		j.failf(start, "this quote is never closed")
		return token{}
	}
	t := token{text: j.text[start+1 : j.at], at: start}
	j.at++
	if strings.Contains(t.text, `\`) && json.Unmarshal([]byte(`"`+t.text+`"`), &t.text) != nil {
		j.failf(start, "this string has a backslash that JSON does not allow")
	}
	return t
}

// name reads a string or a number as text, and null as no text.
func (j jsonParser) name() string {
	quoted := j.atString()
	if text := j.scalar().text; quoted || text != "null" && text != "None" {
		return text
	}
	return ""
}

// skip passes over any value that stands at some depth of nesting.
func (j jsonParser) skip(depth int) {
	switch {
	case depth > MaxNesting:
		j.fail(j.at, errTooDeep)
	case j.atList():
		j.items(func() { j.skip(depth + 1) })
	case j.next() == '{':
		j.object(func(token) { j.skip(depth + 1) })
	default:
		j.scalar()
	}
}

// ignore passes over the value of a key, with a warning.
func (j jsonParser) ignore(key token) {
	j.warnf(key.at, "the key %s means nothing here and is ignored", quote(key.text))
	j.skip(0)
}
