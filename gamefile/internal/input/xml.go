package input

import (
	"encoding/xml"
	"errors"
	"io"
)

// WalkXML visits the tokens that next gives. Besides the errors of next and visit,
// it may return ErrTooDeep.
func WalkXML(next func() (xml.Token, error), visit func(xml.Token) error) error {
	for depth := 0; ; {
		t, err := next()
		if errors.Is(err, io.EOF) && depth == 0 {
			return nil
		} else if err != nil {
			return err
		}
		switch t.(type) {
		case xml.StartElement:
			if depth++; depth > MaxNesting {
				return ErrTooDeep
			}
		case xml.EndElement:
			depth--
		}
		if err := visit(t); err != nil {
			return err
		}
	}
}

// ByElement returns a visitor that calls start for each element, and end with its
// name and the text at its end. Either may be nil.
func ByElement(start func(xml.StartElement) error, end func(name string, text []byte) error) func(xml.Token) error {
	var text []byte
	return func(t xml.Token) (err error) {
		switch t := t.(type) {
		case xml.StartElement:
			if text = text[:0]; start != nil {
				err = start(t)
			}
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			if end != nil {
				err = end(t.Name.Local, text)
			}
			text = text[:0]
		}
		return err
	}
}

// Attribute returns the value of an element's attribute, or "".
func Attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
