package delimited

import (
	"strings"

	"github.com/exnash/exnash/gamefile/internal/counted"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/table"
)

// countHeader returns the cells of the next line if they are surely a header of head counts.
func (s splitter) countHeader() table.Row {
	s.Text = s.Text[:s.At+len(input.FirstLine(s.Rest()))]
	r, _ := s.splitRow(nil)
	if h := counted.ParseHeader(r); h != nil && h.Sure {
		return r
	}
	return nil
}

// HasCountHeader reports whether a text is a table of head counts separated by tabs. With its
// empty cells, that could pass for a list of bare numbers.
func HasCountHeader(text string) bool {
	s := input.Scanner{Text: text}
	for range table.MaxTitleRows + 1 {
		if start := s; strings.Contains(s.Line().Text, "\t") && (splitter{Scanner: start, separator: '\t'}).countHeader() != nil {
			return true
		}
	}
	return false
}
