package gamefile

import (
	"encoding/xml"
	"strconv"
	"strings"
	"time"
)

// The size of an Excel sheet. A cell's position is row·sheetColumns + column.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
)

// storedDigits is how many digits of a number Excel keeps as typed.
const storedDigits = 15

// A sheetReader turns the elements of a sheet into a table.
type sheetReader struct {
	*parser
	book  *workbook
	table *table

	row, column int // of the open cell, counted from 0
	current     row
	kind, value string
	style       int
	formula     bool
	inline      richText
}

func (w *workbook) readSheet(p *parser, part string) (*table, error) {
	s := &sheetReader{parser: p, book: w, table: &table{usual: Point}, row: -1}
	err := w.walk(part, byElement(s.start, s.end))
	return s.table, err
}

func (s *sheetReader) at() int { return s.row*sheetColumns + s.column }

func (s *sheetReader) start(e xml.StartElement) error {
	switch e.Name.Local {
	case "row":
		s.row, s.column, s.current = s.row+1, -1, s.current[:0]
		if n, err := strconv.Atoi(attribute(e, "r")); err == nil {
			s.table.gap += max(0, min(n, sheetRows)-1-s.row) // empty rows are left out
			s.row = n - 1
		}
	case "c":
		s.column++
		if letters := strings.TrimRight(attribute(e, "r"), "0123456789"); letters != "" {
			s.column = columnNumber(letters)
		}
		if s.row < 0 || s.row >= sheetRows || s.column < len(s.current) || s.column >= sheetColumns {
			return s.errorf(nowhere, "the workbook is damaged: a cell is out of place")
		}
		s.kind, s.value, s.formula = attribute(e, "t"), "", false
		s.style, _ = strconv.Atoi(attribute(e, "s"))
	case "f":
		s.formula = true
	}
	return nil
}

// columnNumber returns 0 for "A" and 26 for "AA", or -1 for no column's name.
func columnNumber(letters string) int {
	n := 0
	for _, letter := range strings.ToUpper(letters) {
		if letter < 'A' || letter > 'Z' || n > sheetColumns {
			return -1
		}
		n = 26*n + int(letter-'A') + 1
	}
	return n - 1
}

func (s *sheetReader) end(name string, text []byte) error {
	s.inline.end(name, text)
	switch name {
	case "v":
		s.value = strings.TrimSpace(string(text))
	case "c":
		return s.endCell()
	case "row":
		r := append(s.current, cell{at: s.row*sheetColumns + min(len(s.current), sheetColumns-1)})
		s.current = r[:0]
		return s.addTableRow(s.table, r, line{})
	}
	return nil
}

func (s *sheetReader) endCell() error {
	c, err := s.cell()
	if err != nil || c.text == "" {
		return err
	}
	for len(s.current) < s.column {
		s.current = append(s.current, cell{at: s.row*sheetColumns + len(s.current)})
	}
	s.current = append(s.current, c)
	return nil
}

// cell returns the open cell. One that cannot be a payoff gets a text that says
// why, which a message then quotes.
func (s *sheetReader) cell() (cell, error) {
	c := cell{text: s.value, at: s.at()}
	inline := s.inline.take()
	switch {
	case s.kind == "inlineStr":
		c.text = inline
	case s.value == "":
		if s.formula && s.kind != "str" {
			c = unsavedFormula(c.at)
		}
	case s.kind == "s":
		k, err := strconv.Atoi(s.value)
		if err != nil || k < 0 || k >= len(s.book.strings) {
			return c, s.errorf(c.at, "the workbook is damaged: this cell's text is missing")
		}
		c.text = s.book.strings[k]
	case s.kind == "b":
		c.text = strings.ToUpper(strconv.FormatBool(s.value != "0"))
	case s.kind == "" || s.kind == "n":
		x, err := strconv.ParseFloat(s.value, 64)
		if err != nil {
			break
		}
		if s.style >= 0 && s.style < len(s.book.isDate) && s.book.isDate[s.style] {
			// Spreadsheets turn a typed 1/2 into a date, and store a count of days.
			return dateCell(time.Date(1899, 12, 30+int(x), 0, 0, 0, 0, time.UTC).Format(time.DateOnly), c.at), nil
		}
		c = storedNumber(s.value, c.at)
	case s.kind == "d":
		c = dateCell(s.value, c.at)
	}
	return c, nil
}

func unsavedFormula(at int) cell { return cell{text: "a formula", at: at, kind: unsavedCell} }

func dateCell(date string, at int) cell {
	return cell{text: "the date " + date, at: at, kind: faultyCell}
}

// storedNumber returns a spreadsheet's number as it was typed.
func storedNumber(value string, at int) cell {
	if x, err := strconv.ParseFloat(value, 64); err == nil && !isDigits(strings.TrimPrefix(value, "-")) {
		value = strconv.FormatFloat(x, 'g', storedDigits, 64)
	}
	return cell{text: value, at: at, stored: true}
}
