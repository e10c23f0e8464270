package gamefile

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"strings"
)

// An archive is a zip file: a workbook, or NumPy's arrays.
type archive struct {
	*parser
	files []*zip.File
	parts map[string]*zip.File // by partName; each is read once
}

func partName(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// isArchive reports whether data starts like a zip file.
func isArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// holds reports whether the file is a sound archive that passes the test.
func (p *parser) holds(test func(*archive) bool) bool {
	if !isArchive(p.data) {
		return false
	}
	a, err := p.openArchive()
	return err == nil && test(a)
}

// openArchive reads the archive's list of parts, and checks their total size.
func (p *parser) openArchive() (*archive, error) {
	r, err := zip.NewReader(bytes.NewReader(p.data), int64(len(p.data)))
	if err != nil {
		return nil, p.errorf(nowhere, "this is no workbook or .npz file, or it is damaged: %v", err)
	}
	a := &archive{parser: p, files: r.File, parts: map[string]*zip.File{}}
	// Package zip refuses a part that is longer than it claims.
	room := uint64(MaxUnpackedSize)
	for _, f := range r.File {
		if f.UncompressedSize64 > room {
			return nil, p.errorAt(nowhere, errUnpacksTooLarge)
		}
		room -= f.UncompressedSize64
		a.parts[partName(f.Name)] = f
	}
	return a, nil
}

func (a *archive) damaged(part string, err error) error {
	return a.errorf(nowhere, "the file is damaged: %s: %s", quote(part), quote(err.Error()))
}

// walk visits the tokens of an XML part. A missing part has none.
func (a *archive) walk(part string, visit func(xml.Token) error) error {
	f := a.parts[part]
	if f == nil {
		return nil
	}
	delete(a.parts, part)
	r, err := f.Open()
	if err == nil {
		defer r.Close()
		err = walkXML(xml.NewDecoder(r).RawToken, visit)
	}
	if _, fromVisit := errors.AsType[*Error](err); fromVisit || err == nil {
		return err
	} else if errors.Is(err, errTooDeep) {
		return a.errorAt(nowhere, err)
	}
	return a.damaged(part, err)
}
