package gamefile

import (
	"cmp"
	"encoding/xml"
	"net/url"
	"path"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// A workbook is an .xlsx file: a zip archive of XML parts (ECMA-376).
type workbook struct {
	*archive
	strings []string // the text that cells share
	isDate  []bool   // by cell style
	err     error    // the first of readPart
}

// readWorkbook reads the game in an Excel workbook. It finds the sheets by the
// archive's relationships.
func (p *parser) readWorkbook() (*game.Game, error) {
	a, err := p.openArchive()
	if err != nil {
		return nil, err
	}
	w := &workbook{archive: a}
	_, byKind := w.readRelations("")
	main := cmp.Or(byKind["officeDocument"], "xl/workbook.xml")
	if strings.HasSuffix(main, ".bin") {
		return nil, cmp.Or(w.err, p.errorf(nowhere, "this is a binary .xlsb workbook; save it as .xlsx or CSV"))
	}
	byID, byKind := w.readRelations(main)
	var sheets []sheet
	w.readPart(main, func(e xml.StartElement) error {
		if state, part := attribute(e, "state"), byID[attribute(e, "id")]; e.Name.Local == "sheet" {
			name, load := attribute(e, "name"), func(p *parser) (*table, error) { return w.readSheet(p, part) }
			sheets = append(sheets, sheet{name: name, hidden: state != "" && state != "visible", place: placeInSheet(name), load: load})
		}
		return nil
	}, nil)
	if sheets == nil {
		return nil, cmp.Or(w.err, p.errorf(nowhere, "this archive is not an .xlsx or .ods workbook; save it as one or as CSV, or unpack it"))
	}
	w.readStrings(byKind["sharedStrings"])
	if w.readStyles(byKind["styles"]); w.err != nil {
		return nil, w.err
	}
	return p.readSheets(sheets, "sheet")
}

// readPart visits the elements of a part other than a sheet, unless one has failed.
func (w *workbook) readPart(part string, start func(xml.StartElement) error, end func(name string, text []byte) error) {
	if w.err == nil {
		w.err = w.walk(part, byElement(start, end))
	}
}

// readRelations returns the names of the parts to which a part refers. The part
// "" is the archive itself.
func (w *workbook) readRelations(part string) (byID, byKind map[string]string) {
	byID, byKind = map[string]string{}, map[string]string{}
	folder, name := path.Split(part)
	w.readPart(folder+"_rels/"+name+".rels", func(e xml.StartElement) error {
		target := attribute(e, "Target")
		if unescaped, err := url.PathUnescape(target); err == nil && w.parts[path.Join(folder, partName(target))] == nil {
			target = unescaped
		}
		target, absolute := strings.CutPrefix(partName(target), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		byID[attribute(e, "Id")], byKind[path.Base(attribute(e, "Type"))] = target, target
		return nil
	}, nil)
	return byID, byKind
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

func (w *workbook) readStrings(part string) {
	var current richText
	w.readPart(part, nil, func(name string, text []byte) error {
		if current.end(name, text); name == "si" {
			w.strings = append(w.strings, current.take())
		}
		if len(w.strings) > maxCells {
			return w.errorAt(nowhere, errTooManyCells)
		}
		return nil
	})
}

// readStyles finds the styles that show a number as a date or a time.
func (w *workbook) readStyles(part string) {
	custom, inCellStyles := map[int]string{}, false
	w.readPart(part, func(e xml.StartElement) error {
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
