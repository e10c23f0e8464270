package gamefile

import (
	"bytes"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"
)

// This file names the format of a file by its content.

// binaryFormat names the format of a file that is not text, or returns "".
func (p *parser) binaryFormat(data []byte) Format {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return p.archiveFormat(data)
	case bytes.HasPrefix(data, []byte(npyMagic)):
		return NPY
	}
	return ""
}

// refuseUnread names the formats that are known but not read.
func (p *parser) refuseUnread(data []byte) error {
	for _, f := range []struct{ start, advice string }{
		{"\xd0\xcf\x11\xe0", "this is an old .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV"},
		{"\x1f\x8b", "this file is compressed with gzip; unpack it first"},
		{"MATLAB ", "this is a MATLAB .mat file, which is not read; save the matrices as text with writematrix"},
		{"%PDF-", "this is a PDF file, which is not read; copy the table into a text file"},
	} {
		if bytes.HasPrefix(data, []byte(f.start)) && (f.start != "MATLAB " || bytes.Contains(data[:min(len(data), 32)], []byte("MAT-file"))) {
			return p.errorf(nowhere, "%s", f.advice)
		}
	}
	return nil
}

// refuseActionGraph knows Gambit's action-graph games by their first line or their
// file's name. They are lists of numbers that could pass for another format.
func (p *parser) refuseActionGraph(s scanner) error {
	s.peek()
	first := strings.ToLower(strings.TrimSpace(s.line().text))
	for _, kind := range []string{"agg", "bagg"} {
		if strings.HasPrefix(first, "#") && strings.TrimLeft(first, "# ") == kind || strings.EqualFold(filepath.Ext(p.opts.Name), "."+kind) {
			return p.errorf(nowhere, "this is an action-graph game (.%s), which is not read; write it out as .nfg with Gambit", kind)
		}
	}
	return nil
}

// textFormat names the format of a text by how it starts. What fits nothing else
// is taken for a table.
func (p *parser) textFormat(s scanner) Format {
	s.skipComments()
	start := s
	first := s.peek()
	word, next := strings.ToUpper(s.word(nfgStops).text), s.word(nfgStops).text
	switch {
	case (word == "NFG" || word == "EFG") && isDigits(next) && len(s.word(nfgStops).text) <= 1:
		return NFG
	case hasOwnHeader(start):
		return CSV
	case first == '<' && strings.Contains(s.text, "<gte") && !strings.Contains(s.text, "<nfgfile>"):
		return GTE
	case first == '<' && strings.Contains(s.text, "</") && !strings.HasPrefix(s.text[start.at:], "<u>") && !strings.HasPrefix(s.text[start.at:], "<b>"):
		return GBT
	case startsDictionary(&scanner{s.text, start.at}):
		return Code
	case first == '{' && !strings.HasPrefix(s.text[start.at:], `{\`):
		return JSON
	case looksLikeLaTeX(s.text) && first != '[':
		return LaTeX
	case strings.Contains(s.text, "] :\t["):
		return GAMUT
	case first == '[' || first == '(':
		return detectBrackets(start)
	case hasMarkdownRule(s.text):
		return Markdown
	case looksLikeCode(start):
		return Code
	}
	return p.detectBareNumbers(start)
}

// hasOwnHeader reports whether the text is a table as Write makes it, whatever its
// labels look like.
func hasOwnHeader(s scanner) bool {
	s.text = s.text[:s.at+len(firstLine(s.text[s.at:]))]
	for _, separator := range []byte{',', '\t'} {
		if r, _ := (&splitter{scanner: s, separator: separator}).splitRow(nil); isPlainHeader(r) {
			return true
		}
	}
	return false
}

// detectBrackets tells arrays from GAMUT's profiles and from a grid of pairs.
func detectBrackets(s scanner) Format {
	first := s.peek()
	s.take(first)
	closing := map[rune]string{'[': "]", '(': ")"}[first]
	inside, rest, _ := strings.Cut(s.text[s.at:], closing)
	alone := strings.Trim(firstLine(rest), " \t,;'") == ""
	switch {
	case s.peek() == '{':
		return JSON
	case s.peek() == '[' || s.peek() == '(':
		return Code
	case first == '[' && strings.HasPrefix(strings.TrimSpace(rest), ":"):
		return GAMUT
	case alone && s.peek() != ',' && (first == '[' || strings.Count(inside, ",") > 1), strings.Contains(inside, "(["):
		return Code
	}
	return CSV
}

// bareLines describes the lines of numbers with which a text starts.
type bareLines struct {
	lines, numbers, inFirst int
	even                    bool // all have as many numbers
	firstApart              bool // an empty line follows the first
	header                  bool // a word starts the second line
	gaps                    int  // places with empty lines
}

func countBareLines(s scanner) bareLines {
	b := bareLines{even: true}
	for end := s.at; s.peek() != 0; {
		if b.lines > 0 && strings.Contains(s.text[end:s.at], "\n") {
			b.gaps++
			b.firstApart = b.firstApart || b.lines == 1
		}
		line, words := scanner{text: s.line().text}, 0
		for w := line.word(""); w.text != ""; w = line.word("") {
			if words++; words == 1 && !looksNumeric(strings.TrimRight(w.text, ",")) {
				b.header = b.lines == 1
				return b
			}
		}
		if b.lines++; b.lines == 1 {
			b.inFirst = words
		}
		b.numbers, b.even, end = b.numbers+words, b.even && words == b.inFirst, s.at
	}
	return b
}

// detectBareNumbers tells .gam from lrsnash files by the count of numbers, which
// never fits both: 1 + N + N·∏sizes against 2 + 2mn. If it fits neither, the
// first line decides whose error message is given. Lines of one length are a
// table, unless they are two columns that have just lrsnash's form.
func (p *parser) detectBareNumbers(s scanner) Format {
	const misfit = "by its count of numbers this is read as %s, but its lines look like %s with a number too many or too few; --from settles it"
	titled := skipTitles(&s)
	head, start := s, s.at
	words := head.words("", MaxPlayers+1)
	sizes := leadingCounts(words)
	// A grid may start with numbered columns, after an empty corner.
	if len(sizes) < 2 || strings.HasSuffix(s.text[:start], "\t") || len(words) > 2 && !looksNumeric(words[2].text) || strings.HasPrefix(s.text[start+len(words[0].text):], ",") {
		return CSV
	}
	b := countBareLines(s)
	isGAM := sizes[0] < len(sizes) && fitsCount(sizes[1:sizes[0]+1], b.numbers-1-sizes[0])
	isLRS := fitsCount(sizes[:2], b.numbers-2)
	firstApart := b.firstApart && b.gaps < b.lines-1
	switch {
	case b.header || p.opts.Layout != "" && !p.opts.Layout.isForArrays() || p.opts.Labels != "":
		return CSV
	case b.even && b.lines > 1 && b.inFirst > 1:
		if b.inFirst == 2 && (isLRS && sizes[1] == 2 && (b.gaps > 0 || b.lines > 4 && p.opts.Matrix == "") || firstApart && !titled && p.opts.Matrix == "" && b.lines > 3) {
			return LRS
		}
		return CSV
	case isGAM && (!titled || b.inFirst == 1 && sizes[0] > 1) && (p.opts.Matrix == "" || b.inFirst == 1):
		if b.inFirst == 2 && !b.even {
			p.warnf(start, misfit, GAM, LRS)
		}
		return GAM
	case isLRS && (!titled || b.inFirst == 2) && !hasNumberedHeader(s, b):
		if b.inFirst == 1 && !b.even {
			p.warnf(start, misfit, LRS, GAM)
		}
		return LRS
	case titled || p.opts.Matrix != "" || hasNumberedHeader(s, b):
		return CSV
	case b.inFirst == 1:
		return GAM
	case b.inFirst == 2:
		return LRS
	}
	return CSV
}

// hasNumberedHeader reports whether the first line numbers the columns of a grid,
// as pandas prints it: indented, and counting.
func hasNumberedHeader(s scanner, b bareLines) bool {
	indented := strings.HasSuffix(s.text[:s.at], " ")
	return indented && row(s.words("", b.inFirst)).counts()
}

// skipTitles moves past the first few lines, as long as they start with a word.
// It reports whether there were any.
func skipTitles(s *scanner) bool {
	s.skipComments()
	start := s.at
	for n := 0; n < maxTitleRows && unicode.IsLetter(s.peek()); n++ {
		s.line()
		s.skipComments()
	}
	return s.at > start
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
