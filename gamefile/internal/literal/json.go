package literal

import (
	"encoding/json"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
)

// A JSONParser reads JSON, keeping numbers as typed and positions for messages.
// It also takes what people paste from Python or leave when editing: tuples,
// single quotes, a comma after the last item, and comment lines.
type JSONParser struct{ *input.Parser }

// Parse returns a parser that has failed already if the text is plainly too
// large, so that no payoff is stored.
func Parse(in *input.File) JSONParser {
	j := JSONParser{in.Parse()}
	if strings.Count(in.Source, ",") > input.MaxPayoffs+input.MaxProfiles { // one after each payoff and label
		j.Fail(input.Nowhere, input.ErrTooManyPayoffs)
	}
	return j
}

// jsonStops end a number or a bare word.
const jsonStops = `,:[](){}"#`

// Next skips white space and comments, and returns the next character.
func (j JSONParser) Next() rune {
	j.SkipComments()
	return j.Peek()
}

// AtList reports whether a list or a tuple starts here.
func (j JSONParser) AtList() bool   { return j.Next() == '[' || j.Next() == '(' }
func (j JSONParser) atString() bool { return j.Next() == '"' || j.Next() == '\'' }

// ExpectEnd fails unless only comments follow.
func (j JSONParser) ExpectEnd() {
	if j.Next() != 0 {
		j.Expected("the end of the file")
	}
}

// Items calls item for each entry of the list or object that starts here.
func (j JSONParser) Items(item func()) {
	opening := j.Next()
	closing := rune("])}"[strings.IndexRune("[({", opening)])
	j.Take(opening)
	for j.SkipComments(); j.Until(closing); j.SkipComments() {
		if item(); j.Next() != closing && !j.Take(',') {
			j.Expected("a comma or " + string(closing))
		}
	}
}

// List is Items where a list must start. Messages call its entries what.
func (j JSONParser) List(what string, item func()) {
	if j.AtList() {
		j.Items(item)
	} else {
		j.Expected("a list of " + what)
	}
}

// maxKeys bounds the warnings about keys that mean nothing here.
const maxKeys = 1000

// Object calls field with each key, in lower case, to read its value.
func (j JSONParser) Object(field func(key input.Token)) {
	j.members(func(key string) string { return strings.ToLower(strings.TrimSpace(key)) }, field)
}

// Members is Object with the keys as they are typed.
func (j JSONParser) Members(field func(key input.Token)) {
	j.members(func(key string) string { return key }, field)
}

func (j JSONParser) members(fold func(string) string, field func(key input.Token)) {
	seen := map[string]bool{}
	j.Items(func() {
		if !j.atString() {
			j.Expected("a key in quotes")
		}
		key := j.Scalar()
		if key.Text = fold(key.Text); seen[key.Text] {
			j.Failf(key.At, "the key %s appears twice", input.Quote(key.Text))
		}
		if seen[key.Text] = true; len(seen) > maxKeys {
			j.Failf(key.At, "an object has more keys than the limit of %d", maxKeys)
		}
		j.Expect(':', "a colon")
		field(key)
	})
}

// Scalar reads a string, a number or a bare word.
func (j JSONParser) Scalar() input.Token {
	if !j.atString() {
		word := j.Word(jsonStops)
		if word.Text == "" {
			j.Expected("a number or a string")
		}
		return word
	}
	start, mark := j.At, j.Text[j.At]
	for j.At++; j.At < len(j.Text) && j.Text[j.At] != mark && j.Text[j.At] != '\n'; j.At++ {
		if j.Text[j.At] == '\\' {
			j.At++
		}
	}
	if j.At >= len(j.Text) || j.Text[j.At] != mark {
		j.Failf(start, "this quote is never closed")
		return input.Token{}
	}
	t := input.Token{Text: j.Text[start+1 : j.At], At: start}
	j.At++
	if strings.Contains(t.Text, `\`) && json.Unmarshal([]byte(`"`+t.Text+`"`), &t.Text) != nil {
		j.Failf(start, "this string has a backslash that JSON does not allow")
	}
	return t
}

// Name reads a string or a number as text, and null as no text.
func (j JSONParser) Name() string {
	quoted := j.atString()
	if text := j.Scalar().Text; quoted || text != "null" && text != "None" {
		return text
	}
	return ""
}

// Skip passes over any value that stands at some depth of nesting.
func (j JSONParser) Skip(depth int) {
	switch {
	case depth > input.MaxNesting:
		j.Fail(j.At, input.ErrTooDeep)
	case j.AtList():
		j.Items(func() { j.Skip(depth + 1) })
	case j.Next() == '{':
		j.Members(func(input.Token) { j.Skip(depth + 1) })
	default:
		j.Scalar()
	}
}

// Ignore passes over the value of a key, with a warning.
func (j JSONParser) Ignore(key input.Token) {
	j.Warnf(key.At, "the key %s means nothing here and is ignored", input.Quote(key.Text))
	j.Skip(0)
}
