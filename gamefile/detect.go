package gamefile

import (
	"bytes"
	"path/filepath"
	"strings"
)

// This file names the format of a file by its content.

// detect returns the format of a file, which is the given one unless that is "".
// It decodes the file if the format is text.
func (p *parser) detect(given Format) (Format, error) {
	if given == "" {
		if given = p.markedFormat(true); given == "" && isArchive(p.data) {
			given = XLSX // whose reader says what is wrong with any other archive
		}
	}
	if formatNamed(given).binary {
		return given, nil
	}
	if err := p.decode(); err != nil {
		return "", err
	}
	s := scanner{text: p.source}
	switch {
	case s.peek() == 0:
		return "", p.errorf(nowhere, "the file is empty")
	case given == CSV && hasMarkdownRule(p.source) && !hasOwnHeader(s):
		return Markdown, nil
	case given != "":
		return given, nil
	}
	if err := p.refuseActionGraph(s); err != nil {
		return "", err
	}
	// The first name in a table from Write may look like the mark of another format.
	if s.skipComments(); hasOwnHeader(s) && !p.isNFG() {
		return CSV, nil
	}
	if format := p.markedFormat(false); format != "" {
		return format, nil
	}
	return p.guessFormat(s), nil
}

// markedFormat returns the binary or text format whose mark the file has, or "".
func (p *parser) markedFormat(binary bool) Format {
	for _, f := range formats {
		if f.binary == binary && f.matches != nil && f.matches(p) {
			return f.name
		}
	}
	return ""
}

// refuseUnread names the formats that are known but not read.
func (p *parser) refuseUnread() error {
	data := p.data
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
	first := strings.ToLower(strings.TrimSpace(s.line().text))
	for _, kind := range []string{"agg", "bagg"} {
		if strings.HasPrefix(first, "#") && strings.TrimLeft(first, "# ") == kind || strings.EqualFold(filepath.Ext(p.opts.Name), "."+kind) {
			return p.errorf(nowhere, "this is an action-graph game (.%s), which is not read; write it out as .nfg with Gambit", kind)
		}
	}
	return nil
}

// guessFormat names the format of a text that has no format's mark. What fits
// nothing else is taken for a table.
func (p *parser) guessFormat(s scanner) Format {
	switch first := s.peek(); {
	case looksLikeLaTeX(s.text) && first != '[':
		return LaTeX
	case strings.Contains(s.text, "] :\t["):
		return GAMUT
	case first == '[' || first == '(':
		return detectBrackets(s)
	case hasMarkdownRule(s.text):
		return Markdown
	case looksLikeCode(s):
		return Code
	}
	return p.detectBareNumbers(s)
}

// detectBrackets tells arrays from GAMUT's profiles and from a grid of pairs.
func detectBrackets(s scanner) Format {
	first := s.peek()
	s.take(first)
	closing := map[rune]string{'[': "]", '(': ")"}[first]
	inside, rest, _ := strings.Cut(s.rest(), closing)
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
	return indented && rowOf(s.words("", b.inFirst)).counts()
}

// fitsCount reports whether a game of this shape has so many payoffs.
func fitsCount(shape []int, payoffs int) bool {
	return CheckShape(shape) == nil && len(shape)*product(shape) == payoffs
}

// looksLikeCode reports whether one of the first lines is an array, gives one a
// name, or is a call with one in it.
func looksLikeCode(s scanner) bool {
	const sampleLines, sampleBytes = 50, 200
	for n := 0; n < sampleLines && s.peek() != 0; n++ {
		s.skipComments()
		rest := scanner{text: strings.TrimLeft(s.text[s.at:min(len(s.text), s.at+sampleBytes)], "> ")}
		rest.text = strings.TrimPrefix(strings.TrimPrefix(rest.text, "julia> "), "const ")
		s.line()
		named := cutAssignment(&rest) != ""
		function := rest.word(literalStops).text
		line := firstLine(rest.text[rest.at:])
		isCall := function != "" && strings.HasPrefix(line, "(") && (holdsList(line[1:]) || strings.TrimSpace(line) == "(" || strings.HasPrefix(line, "(c("))
		// A caption such as "Cy = (a, b)" has no number after its bracket.
		opens := strings.TrimLeft(line, "[( ")
		isList := named && (function == "" || strings.HasPrefix(line, "[")) && opens != line && (opens == "" || strings.ContainsAny(opens[:1], `0123456789+-.'"#%`) || strings.Contains(opens, "("))
		if isCall || isList || n < maxTitleRows && strings.HasPrefix(rest.text, "[") && detectBrackets(scanner{text: rest.text}) == Code {
			return true
		}
	}
	return false
}
