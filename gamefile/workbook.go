package gamefile

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// A workbook is an .xlsx file: a zip archive of XML parts (ECMA-376).
type workbook struct {
	*parser
	parts   map[string]*zip.File // by name in lower case; each is read once
	sheets  []sheet
	strings []string // the text that cells share
	isDate  []bool   // by cell style
}

type sheet struct {
	name, part string
	hidden     bool
}

// readWorkbook reads the sheet that the options name, or else the only one that
// holds a game.
func (p *parser) readWorkbook(data []byte) (*game.Game, error) {
	w, err := p.openWorkbook(data)
	if err != nil {
		return nil, err
	}
	var games, failures []sheetResult
	var names []string
	for _, s := range w.sheets {
		names = append(names, quote(s.name))
		if p.opts.Sheet == "" && !s.hidden || strings.EqualFold(p.opts.Sheet, s.name) {
			if r := w.trySheet(s); r.err == nil {
				games = append(games, r)
			} else {
				failures = append(failures, r)
			}
		}
		if len(games) > 1 {
			return nil, p.errorf(nowhere, "the sheets %s and %s both hold a game; choose one with --sheet", quote(games[0].name), quote(games[1].name))
		}
	}
	var likeliest sheetResult
	for _, r := range failures {
		if likeliest.err == nil || r.numbers > likeliest.numbers {
			likeliest = r
		}
	}
	switch {
	case len(games) == 1:
		*p = games[0].parser
		if 2*likeliest.numbers >= games[0].numbers {
			p.warnf(nowhere, "this sheet was read; %s also holds numbers, but no game, and --sheet %[1]s says why", quote(likeliest.name))
		}
		return games[0].game, nil
	case likeliest.err != nil:
		return nil, likeliest.err
	}
	return nil, p.errorf(nowhere, "there is no such sheet to read; choose one with --sheet: %s", strings.Join(names[:min(len(names), 10)], ", "))
}

// A sheetResult is what came of reading one sheet as a game.
type sheetResult struct {
	name    string
	parser  parser
	numbers int // cells that hold payoffs, by their looks
	game    *game.Game
	err     error
}

func (w *workbook) trySheet(s sheet) sheetResult {
	r := sheetResult{name: s.name, parser: *w.parser}
	r.parser.place = func(at int) Place {
		if at == nowhere {
			return Place{Sheet: s.name}
		}
		return Place{Sheet: s.name, Line: at/sheetColumns + 1, Column: at%sheetColumns + 1}
	}
	t, err := w.readSheet(&r.parser, s.part)
	for _, cells := range t.rows {
		r.numbers += cells.count(isNumber) + cells.count(isTuple)
	}
	if r.err = err; err == nil {
		r.game, r.err = r.parser.readTable(t)
	}
	return r
}

func (p *parser) openWorkbook(data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, p.errorf(nowhere, "this is not an .xlsx workbook, or it is damaged: %v", err)
	}
	w := &workbook{parser: p, parts: map[string]*zip.File{}}
	// Package zip refuses a part that is longer than it claims.
	room := uint64(MaxUnpackedSize)
	for _, f := range archive.File {
		if f.UncompressedSize64 > room {
			return nil, p.errorf(nowhere, "the workbook unpacks to more than the limit of %d MiB", MaxUnpackedSize>>20)
		}
		room -= f.UncompressedSize64
		w.parts[strings.ToLower(f.Name)] = f
	}
	const main = "xl/workbook.xml"
	if w.parts[main] == nil {
		return nil, p.errorf(nowhere, "this archive is not an .xlsx workbook; save it as .xlsx or CSV, or unpack it")
	}
	byID, byKind, err := w.readRelations()
	if err != nil {
		return nil, err
	}
	err = w.walk(main, func(e xml.StartElement) error {
		if state := attribute(e, "state"); e.Name.Local == "sheet" {
			w.sheets = append(w.sheets, sheet{attribute(e, "name"), byID[attribute(e, "id")], state != "" && state != "visible"})
		}
		return nil
	}, nil)
	if err == nil {
		err = w.readStrings(byKind["sharedStrings"])
	}
	if err == nil {
		err = w.readStyles(byKind["styles"])
	}
	return w, err
}

// readRelations returns the names of the workbook's parts.
func (w *workbook) readRelations() (byID, byKind map[string]string, err error) {
	byID, byKind = map[string]string{}, map[string]string{}
	err = w.walk("xl/_rels/workbook.xml.rels", func(e xml.StartElement) error {
		part, absolute := strings.CutPrefix(strings.ToLower(attribute(e, "Target")), "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		byID[attribute(e, "Id")], byKind[path.Base(attribute(e, "Type"))] = part, part
		return nil
	}, nil)
	return byID, byKind, err
}

// walk calls start for each element of a part, and end with its name and the text
// at its end. Either may be nil. A missing part has no elements.
func (w *workbook) walk(part string, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	f := w.parts[part]
	if f == nil {
		return nil
	}
	delete(w.parts, part)
	damaged := func(err error) error {
		return w.errorf(nowhere, "the workbook is damaged: %s: %s", quote(part), quote(err.Error()))
	}
	r, err := f.Open()
	if err != nil {
		return damaged(err)
	}
	defer r.Close()
	d := xml.NewDecoder(r)
	var text []byte
	for depth := 0; err == nil; {
		var t xml.Token
		if t, err = d.RawToken(); errors.Is(err, io.EOF) && depth == 0 {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		switch t := t.(type) {
		case xml.StartElement:
			if depth++; depth > MaxNesting {
				return w.tooDeep(nowhere)
			}
			if text = text[:0]; start != nil {
				err = start(t)
			}
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			if depth--; end != nil {
				err = end(t.Name.Local, text)
			}
			text = text[:0]
		}
	}
	return err
}

// richText collects the runs of one string, without its phonetic guides.
type richText struct {
	text []byte
	last int // where the last run starts
}

func (r *richText) end(name string, text []byte) {
	switch name {
	case "t":
		r.last, r.text = len(r.text), append(r.text, text...)
	case "rPh":
		r.text = r.text[:r.last]
	}
}

// take returns the string, in which Excel writes some characters as _x001B_.
func (r *richText) take() string {
	var b strings.Builder
	for rest := r.text; len(rest) > 0; {
		if len(rest) >= 7 && rest[0] == '_' && rest[1] == 'x' && rest[6] == '_' {
			if code, err := strconv.ParseUint(string(rest[2:6]), 16, 16); err == nil {
				b.WriteRune(rune(code))
				rest = rest[7:]
				continue
			}
		}
		b.WriteByte(rest[0])
		rest = rest[1:]
	}
	r.text, r.last = r.text[:0], 0
	return strings.TrimFunc(b.String(), isBlank)
}

func (w *workbook) readStrings(part string) error {
	var current richText
	return w.walk(part, nil, func(name string, text []byte) error {
		if current.end(name, text); name == "si" {
			w.strings = append(w.strings, current.take())
		}
		if len(w.strings) > maxCells {
			return w.tooManyCells(nowhere)
		}
		return nil
	})
}

// readStyles finds the styles that show a number as a date or a time.
func (w *workbook) readStyles(part string) error {
	custom, inCellStyles := map[int]string{}, false
	return w.walk(part, func(e xml.StartElement) error {
		id, _ := strconv.Atoi(attribute(e, "numFmtId"))
		switch e.Name.Local {
		case "numFmt":
			custom[id] = attribute(e, "formatCode")
		case "cellXfs":
			inCellStyles = true
		case "xf":
			if inCellStyles {
				w.isDate = append(w.isDate, isDateFormat(id, custom[id]))
			}
		}
		return nil
	}, func(name string, _ []byte) error {
		inCellStyles = inCellStyles && name != "cellXfs"
		return nil
	})
}

// isDateFormat knows Excel's built-in dates by number, and others by a letter for
// a part of a date outside quotes and brackets.
func isDateFormat(id int, code string) bool {
	const longest = 255 // Excel's limit
	if code == "" {
		return 14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58
	}
	code = strings.ReplaceAll(strings.ToLower(code[:min(len(code), longest)]), "standard", "")
	for at := 0; at < len(code); at++ {
		switch code[at] {
		case '"':
			at += strings.IndexByte(code[at+1:], '"') + 1
		case '[':
			at += strings.IndexByte(code[at+1:], ']') + 1
		case '\\', '_', '*':
			at++
		case 'd', 'm', 'y', 'h', 's':
			return true
		}
	}
	return false
}
