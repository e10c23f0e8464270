package gamefile

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// parse reads a whole file.
func (p *parser) parse(data []byte) (*game.Game, error) {
	if err := p.checkOptions(); err != nil {
		return nil, err
	}
	g, err := p.parseFormat(data)
	if err == nil && p.opts.Matrix != "" && !p.usedMatrix {
		return nil, p.errorf(nowhere, "--%s is for a single matrix, but this file gives every player's payoffs", p.opts.Matrix)
	}
	return g, err
}

func (p *parser) checkOptions() error {
	o := p.opts
	switch {
	case o.Format != "" && !slices.Contains(ReadFormats(), o.Format):
		return p.errorf(nowhere, "unknown format %s", quote(string(o.Format)))
	case o.Layout != "" && o.Layout != ByPlayer && o.Layout != ByProfile:
		return p.errorf(nowhere, "unknown layout %s", quote(string(o.Layout)))
	case o.Matrix != "" && o.Matrix != ZeroSum && o.Matrix != Symmetric:
		return p.errorf(nowhere, "unknown kind of matrix %s", quote(string(o.Matrix)))
	case o.Decimal != "" && o.Decimal != Point && o.Decimal != Comma:
		return p.errorf(nowhere, "unknown decimal mark %s", quote(string(o.Decimal)))
	}
	return nil
}

// parseFormat hands the file to the reader of its format.
func (p *parser) parseFormat(data []byte) (*game.Game, error) {
	format := p.opts.Format
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, p.errorf(nowhere, "this is an old .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV")
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		return nil, p.errorf(nowhere, "this file is compressed with gzip; unpack it first")
	case format == XLSX, format == "" && bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return p.readWorkbook(data)
	}
	if err := p.decode(data); err != nil {
		return nil, err
	}
	s := &scanner{text: p.text}
	if s.peek() == 0 {
		return nil, p.errorf(nowhere, "the file is empty")
	}
	if format == "" {
		format = p.detect(*s)
	}
	switch format {
	case NFG:
		return p.readNFG(s)
	case GBT:
		return p.readGBT()
	case GTE:
		return p.readGTE()
	case GAM:
		return p.readGAM(s)
	case LRS:
		return p.readLRS(s)
	case JSON:
		return p.readJSON(s)
	case GAMUT:
		return p.readGAMUT(s)
	}
	return p.readTextTable(format)
}

// detect names the format of a text by how it starts. What fits nothing else is
// taken for a table.
func (p *parser) detect(s scanner) Format {
	s.skipComments()
	start := s
	first := s.peek()
	switch {
	case first == '<' && strings.Contains(s.text, "<gte") && !strings.Contains(s.text, "<nfgfile>"):
		return GTE
	case first == '<' && strings.Contains(s.text, "</"):
		return GBT
	case first == '{':
		return JSON
	case strings.Contains(s.text, "] :\t["):
		return GAMUT
	case first == '[' || first == '(':
		return detectBrackets(s)
	}
	word, next := strings.ToUpper(s.word(nfgStops).text), s.word(nfgStops).text
	switch {
	case (word == "NFG" || word == "EFG") && isDigits(next) && len(s.word(nfgStops).text) <= 1:
		return NFG
	case isDigits(word) && isDigits(next) && p.opts.Matrix == "":
		// A grid may start with numbered columns, after an empty corner.
		if third := s.word("").text; !strings.HasSuffix(s.text[:start.at], "\t") && (third == "" || looksNumeric(third)) {
			return p.detectBareNumbers(start)
		}
	}
	return CSV
}

// detectBrackets tells nested arrays from GAMUT's profiles and from a grid of
// pairs.
func detectBrackets(s scanner) Format {
	first := s.peek()
	s.take(first)
	_, rest, _ := strings.Cut(s.text[s.at:], "]")
	switch rest = strings.TrimSpace(rest); {
	case s.peek() == '[' || s.peek() == '(' || s.peek() == '{':
		return JSON
	case first == '[' && strings.HasPrefix(rest, ":"):
		return GAMUT
	case first == '[' && rest == "":
		return JSON
	}
	return CSV
}

// detectBareNumbers tells .gam from lrsnash files by the count of numbers, which
// never fits both: 1 + N + N·∏sizes against 2 + 2mn. If it fits neither, the
// first line decides whose error message is given.
func (p *parser) detectBareNumbers(s scanner) Format {
	const misfit = "by its count of numbers this is read as %s, but its lines look like %s with a number too many or too few; --from settles it"
	head, start := s, s.at
	sizes := leadingCounts(head.words("", MaxPlayers+1))
	total, firstLine, lines, even := 0, 0, 0, true
	for s.peek() != 0 {
		line, words := scanner{text: s.line().text}, 0
		for line.word("").text != "" {
			words++
		}
		if lines++; lines == 1 {
			firstLine = words
		}
		total, even = total+words, even && words == firstLine
	}
	switch {
	case even && lines > 1 && (firstLine > 2 || firstLine == 2 && lines <= 4 && !strings.Contains(strings.TrimSpace(s.text[start:]), "\n\n")):
		return CSV // a matrix
	case len(sizes) > 1 && sizes[0] < len(sizes) && fitsCount(sizes[1:sizes[0]+1], total-1-sizes[0]):
		if firstLine == 2 && !even {
			p.warnf(start, misfit, GAM, LRS)
		}
		return GAM
	case len(sizes) > 1 && fitsCount(sizes[:2], total-2):
		if firstLine == 1 && !even {
			p.warnf(start, misfit, LRS, GAM)
		}
		return LRS
	case firstLine == 1:
		return GAM
	case firstLine == 2:
		return LRS
	}
	return CSV
}

// leadingCounts returns the whole numbers with which words start.
func leadingCounts(words []token) []int {
	var counts []int
	for _, w := range words {
		n, err := strconv.Atoi(w.text)
		if err != nil || n < 0 {
			break
		}
		counts = append(counts, n)
	}
	return counts
}

// fitsCount reports whether a game of this shape has so many payoffs.
func fitsCount(shape []int, payoffs int) bool {
	return CheckShape(shape) == nil && len(shape)*product(shape) == payoffs
}
