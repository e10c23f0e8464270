package report

import (
	"io"
	"path/filepath"
	"strings"
)

// A Format is one way to write a document of type D.
type Format[D any] struct {
	// Name is what --format takes.
	Name string
	// Extension ends the name of a file in this format.
	Extension string
	Write     func(io.Writer, D) error
}

// Formats lists the ways to write one kind of document, the default first.
type Formats[D any] []Format[D]

// Names returns the names of the formats, in order.
func (fs Formats[D]) Names() []string {
	names := make([]string, len(fs))
	for k, f := range fs {
		names[k] = f.Name
	}
	return names
}

// ForFile returns the format that a file's extension suggests.
func (fs Formats[D]) ForFile(path string) (Format[D], bool) {
	for _, f := range fs {
		if strings.EqualFold(f.Extension, filepath.Ext(path)) {
			return f, true
		}
	}
	return Format[D]{}, false
}
