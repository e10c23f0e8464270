package input

import (
	"encoding/xml"
	"errors"
	"io"
)

// WalkXML visits the tokens that next gives, until the file has a fault. It returns
// an error of next, or ErrTooDeep.
func (in *File) WalkXML(next func() (xml.Token, error), visit func(xml.Token)) error {
	return in.WalkDeepXML(next, MaxNesting, visit)
}

// WalkDeepXML is [File.WalkXML] with another limit on the depth.
func (in *File) WalkDeepXML(next func() (xml.Token, error), deepest int, visit func(xml.Token)) error {
	for depth := 0; in.Err == nil; {
		t, err := next()
		if errors.Is(err, io.EOF) && depth == 0 {
			break
		} else if err != nil {
			return err
		}
		switch t.(type) {
		case xml.StartElement:
			if depth++; depth > deepest {
				return ErrTooDeep
			}
		case xml.EndElement:
			depth--
		}
		visit(t)
	}
	return nil
}

// ByElement returns a visitor that calls start for each element, and end with its
// name and the text at its end. Either may be nil.
func ByElement(start func(xml.StartElement), end func(name string, text []byte)) func(xml.Token) {
	var text []byte
	return func(t xml.Token) {
		switch t := t.(type) {
		case xml.StartElement:
			if text = text[:0]; start != nil {
				start(t)
			}
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			if end != nil {
				end(t.Name.Local, text)
			}
			text = text[:0]
		}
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
