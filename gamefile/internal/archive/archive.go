// Package archive opens the zip files that hold workbooks and NumPy's arrays,
// within the limit on their unpacked size.
package archive

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
)

// An Archive is a zip file: a workbook, or NumPy's arrays.
type Archive struct {
	Files []*zip.File
	Parts map[string]*zip.File // by PartName; each is read once
}

// PartName maps the spellings of a part's name to one.
func PartName(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// IsZip reports whether data starts like a zip file.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Matches reports whether the file is a sound archive that passes the test.
func Matches(in *input.File, test func(*Archive) bool) bool {
	if !IsZip(in.Data) {
		return false
	}
	scratch := input.File{Data: in.Data}
	return test(Open(&scratch, input.MaxUnpackedSize)) && scratch.Err == nil
}

// Open reads the archive's list of parts, and checks their total size against a limit.
func Open(in *input.File, limit int) *Archive {
	const mostParts, partMark = 1 << 20, "PK\x01\x02" // package zip stores the whole list
	a := &Archive{Parts: map[string]*zip.File{}}
	if bytes.Count(in.Data, []byte(partMark)) > mostParts {
		in.Failf(input.Nowhere, "the archive has more parts than the limit of %d", mostParts)
		return a
	}
	r, err := zip.NewReader(bytes.NewReader(in.Data), int64(len(in.Data)))
	if err != nil {
		in.Failf(input.Nowhere, "this is no workbook or .npz file, or it is damaged: %v", err)
		return a
	}
	// Package zip refuses a part that is longer than it claims.
	room := uint64(limit)
	for _, f := range r.File {
		if f.UncompressedSize64 > room {
			in.Fail(input.Nowhere, input.UnpacksTooLarge(limit))
			return a
		}
		room -= f.UncompressedSize64
		a.Parts[PartName(f.Name)] = f
	}
	a.Files = r.File
	return a
}

// Damaged returns the cause of the fault for a part that cannot be read.
func Damaged(part string, err error) error {
	return fmt.Errorf("the file is damaged: %s: %s", input.Quote(part), input.Quote(err.Error()))
}

// Walk visits the tokens of an XML part, until the file has a fault. A missing part
// has none. It returns the cause if the part itself is at fault.
func (a *Archive) Walk(in *input.File, part string, visit func(xml.Token)) error {
	f := a.Parts[part]
	if f == nil {
		return nil
	}
	delete(a.Parts, part)
	r, err := f.Open()
	if err == nil {
		defer r.Close()
		err = in.WalkXML(xml.NewDecoder(r).RawToken, visit)
	}
	if err == nil || errors.Is(err, input.ErrTooDeep) {
		return err
	}
	return Damaged(part, err)
}
