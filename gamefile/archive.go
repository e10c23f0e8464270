package gamefile

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// An archive is a zip file: a workbook, or NumPy's arrays.
type archive struct {
	*parser
	files []*zip.File
	parts map[string]*zip.File // by partName; each is read once
}

func partName(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

func (p *parser) openArchive(data []byte) (*archive, error) {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, p.errorf(nowhere, "this is no workbook or .npz file, or it is damaged: %v", err)
	}
	a := &archive{parser: p, files: r.File, parts: map[string]*zip.File{}}
	// Package zip refuses a part that is longer than it claims.
	room := uint64(MaxUnpackedSize)
	for _, f := range r.File {
		if f.UncompressedSize64 > room {
			return nil, p.unpacksTooLarge(nowhere)
		}
		room -= f.UncompressedSize64
		a.parts[partName(f.Name)] = f
	}
	return a, nil
}

// archiveFormat names the format of a zip file by its parts.
func (p *parser) archiveFormat(data []byte) Format {
	a, err := p.openArchive(data)
	switch {
	case err != nil:
	case a.parts["content.xml"] != nil:
		return ODS
	case len(a.files) > 0 && strings.HasSuffix(a.files[0].Name, ".npy"):
		return NPZ
	}
	return XLSX
}

func (a *archive) damaged(part string, err error) error {
	return a.errorf(nowhere, "the file is damaged: %s: %s", quote(part), quote(err.Error()))
}

// walk calls start for each element of an XML part, and end with its name and the
// text at its end. Either may be nil. A missing part has no elements.
func (a *archive) walk(part string, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	var text []byte
	return a.eachToken(part, func(t xml.Token) (err error) {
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
	})
}

// eachToken visits the tokens of an XML part.
func (a *archive) eachToken(part string, visit func(xml.Token) error) error {
	f := a.parts[part]
	if f == nil {
		return nil
	}
	delete(a.parts, part)
	r, err := f.Open()
	if err != nil {
		return a.damaged(part, err)
	}
	defer r.Close()
	d := xml.NewDecoder(r)
	for depth := 0; ; {
		t, err := d.RawToken()
		if errors.Is(err, io.EOF) && depth == 0 {
			return nil
		} else if err != nil {
			return a.damaged(part, err)
		}
		switch t.(type) {
		case xml.StartElement:
			if depth++; depth > MaxNesting {
				return a.tooDeep(nowhere)
			}
		case xml.EndElement:
			depth--
		}
		if err := visit(t); err != nil {
			return err
		}
	}
}
