// Package archive opens the zip files that hold workbooks and NumPy's arrays,
// within the limit on their unpacked size.
package archive

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
)

// An Archive is a zip file: a workbook, or NumPy's arrays.
type Archive struct {
	*input.File
	Files []*zip.File
	Parts map[string]*zip.File // by PartName; each is read once
}

func PartName(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// IsZip reports whether data starts like a zip file.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Matches reports whether the file is a sound archive that passes the test.
func Matches(in *input.File, test func(*Archive) bool) bool {
	if !IsZip(in.Data) {
		return false
	}
	a, err := Open(in)
	return err == nil && test(a)
}

// Open reads the archive's list of parts, and checks their total size.
func Open(in *input.File) (*Archive, error) {
	r, err := zip.NewReader(bytes.NewReader(in.Data), int64(len(in.Data)))
	if err != nil {
		return nil, in.Errorf(input.Nowhere, "this is no workbook or .npz file, or it is damaged: %v", err)
	}
	a := &Archive{File: in, Files: r.File, Parts: map[string]*zip.File{}}
	// Package zip refuses a part that is longer than it claims.
	room := uint64(input.MaxUnpackedSize)
	for _, f := range r.File {
		if f.UncompressedSize64 > room {
			return nil, in.ErrorAt(input.Nowhere, input.ErrUnpacksTooLarge)
		}
		room -= f.UncompressedSize64
		a.Parts[PartName(f.Name)] = f
	}
	return a, nil
}

func (a *Archive) Damaged(part string, err error) error {
	return a.Errorf(input.Nowhere, "the file is damaged: %s: %s", input.Quote(part), input.Quote(err.Error()))
}

// Walk visits the tokens of an XML part. A missing part has none.
func (a *Archive) Walk(part string, visit func(xml.Token) error) error {
	f := a.Parts[part]
	if f == nil {
		return nil
	}
	delete(a.Parts, part)
	r, err := f.Open()
	if err == nil {
		defer r.Close()
		err = input.WalkXML(xml.NewDecoder(r).RawToken, visit)
	}
	if _, fromVisit := errors.AsType[*input.Message](err); fromVisit || err == nil {
		return err
	} else if errors.Is(err, input.ErrTooDeep) {
		return a.ErrorAt(input.Nowhere, err)
	}
	return a.Damaged(part, err)
}
