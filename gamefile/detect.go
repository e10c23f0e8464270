package gamefile

import (
	"bytes"
	"path/filepath"
	"strings"

	"github.com/exnash/exnash/gamefile/internal/archive"
	"github.com/exnash/exnash/gamefile/internal/arrays"
	"github.com/exnash/exnash/gamefile/internal/delimited"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/latex"
	"github.com/exnash/exnash/gamefile/internal/literal"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/structured"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/gamefile/internal/trees"
)

// detect returns the format of a file, which is the given one unless that is "".
// It decodes the file if the format is text.
func detect(in *input.File, given Format) Format {
	if given == "" {
		if given = markedFormat(in, true); given == "" && archive.IsZip(in.Data) {
			given = XLSX // whose reader says what is wrong with any other archive
		}
	}
	if in.Err != nil || formatNamed(given).binary {
		return given
	}
	in.Decode()
	s := input.Scanner{Text: in.Source}
	switch {
	case s.Peek() == 0:
		in.Failf(input.Nowhere, "the file is empty")
	case given == CSV && delimited.HasMarkdownRule(in.Source) && !delimited.HasOwnHeader(s):
		return Markdown
	case given != "":
		return given
	}
	refuseActionGraph(in, s)
	// The first name in a table from Write may look like the mark of another format.
	if s.SkipComments(); delimited.HasOwnHeader(s) && !structured.IsNFG(in) && !structured.IsEFG(in) && !trees.IsText(in) {
		return CSV
	}
	if format := markedFormat(in, false); format != "" {
		return format
	}
	// A tree with a fault in its first lines has no mark, and would be taken for a table.
	if strings.EqualFold(filepath.Ext(in.Options.Name), "."+string(Tree)) && strings.Contains(s.Text, ":") {
		return Tree
	}
	return guessFormat(in, s)
}

// markedFormat returns the binary or text format whose mark the file has, or "".
func markedFormat(in *input.File, binary bool) Format {
	for _, f := range formats {
		if f.binary == binary && f.matches != nil && f.matches(in) {
			return f.name
		}
	}
	return ""
}

// refuseUnread names the formats that are known but not read.
func refuseUnread(in *input.File) {
	data := in.Data
	for _, f := range []struct{ start, advice string }{
		{"\xd0\xcf\x11\xe0", "this is an old .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV"},
		{"\x1f\x8b", "this file is compressed with gzip; unpack it first"},
		{"MATLAB ", "this is a MATLAB .mat file, which is not read; save the matrices as text with writematrix"},
		{"%PDF-", "this is a PDF file, which is not read; copy the table into a text file"},
	} {
		if bytes.HasPrefix(data, []byte(f.start)) && (f.start != "MATLAB " || bytes.Contains(data[:min(len(data), 32)], []byte("MAT-file"))) {
			in.Failf(input.Nowhere, "%s", f.advice)
		}
	}
}

// refuseActionGraph knows Gambit's action-graph games by their first line or their
// file's name. They are lists of numbers that could pass for another format.
func refuseActionGraph(in *input.File, s input.Scanner) {
	first := strings.ToLower(strings.TrimSpace(s.Line().Text))
	for _, kind := range []string{"agg", "bagg"} {
		if strings.HasPrefix(first, "#") && strings.TrimLeft(first, "# ") == kind || strings.EqualFold(filepath.Ext(in.Options.Name), "."+kind) {
			in.Failf(input.Nowhere, "this is an action-graph game (.%s), which is not read; write it out as .nfg with Gambit", kind)
		}
	}
}

// guessFormat names the format of a text that has no format's mark. What fits
// nothing else is taken for a table.
func guessFormat(in *input.File, s input.Scanner) Format {
	switch first := s.Peek(); {
	case latex.HasTable(s.Text) && first != '[':
		return LaTeX
	case strings.Contains(s.Text, "] :\t["):
		return GAMUT
	case first == '[' || first == '(':
		return detectBrackets(s)
	case delimited.HasMarkdownRule(s.Text):
		return Markdown
	case looksLikeCode(s):
		return Code
	}
	return detectBareNumbers(in, s)
}

// detectBrackets tells arrays from GAMUT's profiles and from a grid of pairs.
func detectBrackets(s input.Scanner) Format {
	first := s.Peek()
	s.Take(first)
	closing := map[rune]string{'[': "]", '(': ")"}[first]
	inside, rest, _ := strings.Cut(s.Rest(), closing)
	alone := strings.Trim(input.FirstLine(rest), " \t,;'") == ""
	switch {
	case s.Peek() == '{':
		return JSON
	case s.Peek() == '[' || s.Peek() == '(':
		return Code
	case first == '[' && strings.HasPrefix(strings.TrimSpace(rest), ":"):
		return GAMUT
	case alone && s.Peek() != ',' && (first == '[' || strings.Count(inside, ",") > 1), strings.Contains(inside, "(["):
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

func countBareLines(s input.Scanner) bareLines {
	b := bareLines{even: true}
	for end := s.At; s.Peek() != 0; {
		if b.lines > 0 && strings.Contains(s.Text[end:s.At], "\n") {
			b.gaps++
			b.firstApart = b.firstApart || b.lines == 1
		}
		line, words := input.Scanner{Text: s.Line().Text}, 0
		for w := line.Word(""); w.Text != ""; w = line.Word("") {
			if words++; words == 1 && !number.LooksNumeric(strings.TrimRight(w.Text, ",")) {
				b.header = b.lines == 1
				return b
			}
		}
		if b.lines++; b.lines == 1 {
			b.inFirst = words
		}
		b.numbers, b.even, end = b.numbers+words, b.even && words == b.inFirst, s.At
	}
	return b
}

// detectBareNumbers tells .gam from lrsnash files by the count of numbers, which
// never fits both: 1 + N + N·∏sizes against 2 + 2mn. If it fits neither, the
// first line decides whose error message is given. Lines of one length are a
// table, unless they are two columns that have just lrsnash's form.
func detectBareNumbers(in *input.File, s input.Scanner) Format {
	const misfit = "by its count of numbers this is read as %s, but its lines look like %s with a number too many or too few; --from settles it"
	titled := structured.SkipTitles(&s)
	head, start := s, s.At
	words := head.Words("", input.MaxPlayers+1)
	sizes := input.LeadingCounts(words)
	// A grid may start with numbered columns, after an empty corner.
	if len(sizes) < 2 || strings.HasSuffix(s.Text[:start], "\t") || len(words) > 2 && !number.LooksNumeric(words[2].Text) || strings.HasPrefix(s.Text[start+len(words[0].Text):], ",") {
		return CSV
	}
	b := countBareLines(s)
	isGAM := sizes[0] < len(sizes) && fitsCount(sizes[1:sizes[0]+1], b.numbers-1-sizes[0])
	isLRS := fitsCount(sizes[:2], b.numbers-2)
	firstApart := b.firstApart && b.gaps < b.lines-1
	switch {
	case b.header || in.Options.Layout != "" && !in.Options.Layout.IsForArrays() || in.Options.Labels != "" || delimited.HasCountHeader(s.Text):
		return CSV
	case b.even && b.lines > 1 && b.inFirst > 1:
		if b.inFirst == 2 && (isLRS && sizes[1] == 2 && (b.gaps > 0 || b.lines > 4 && in.Options.Matrix == "") || firstApart && !titled && in.Options.Matrix == "" && b.lines > 3) {
			return LRS
		}
		return CSV
	case isGAM && (!titled || b.inFirst == 1 && sizes[0] > 1) && (in.Options.Matrix == "" || b.inFirst == 1):
		if b.inFirst == 2 && !b.even {
			in.Warnf(start, misfit, GAM, LRS)
		}
		return GAM
	case isLRS && (!titled || b.inFirst == 2) && !hasNumberedHeader(s, b):
		if b.inFirst == 1 && !b.even {
			in.Warnf(start, misfit, LRS, GAM)
		}
		return LRS
	case titled || in.Options.Matrix != "" || hasNumberedHeader(s, b):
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
func hasNumberedHeader(s input.Scanner, b bareLines) bool {
	indented := strings.HasSuffix(s.Text[:s.At], " ")
	return indented && table.RowOf(s.Words("", b.inFirst)).CountsUp()
}

// fitsCount reports whether a game of this shape has so many payoffs.
func fitsCount(shape []int, payoffs int) bool {
	return input.CheckShape(shape) == nil && len(shape)*input.NumProfiles(shape) == payoffs
}

// looksLikeCode reports whether one of the first lines is an array, gives one a
// name, or is a call with one in it.
func looksLikeCode(s input.Scanner) bool {
	const sampleLines, sampleBytes = 50, 200
	for n := 0; n < sampleLines && s.Peek() != 0; n++ {
		s.SkipComments()
		rest := input.Scanner{Text: strings.TrimLeft(s.Text[s.At:min(len(s.Text), s.At+sampleBytes)], "> ")}
		rest.Text = strings.TrimPrefix(strings.TrimPrefix(rest.Text, "julia> "), "const ")
		s.Line()
		named := literal.CutAssignment(&rest) != ""
		function := rest.Word(literal.Stops).Text
		line := input.FirstLine(rest.Text[rest.At:])
		isCall := function != "" && strings.HasPrefix(line, "(") && (arrays.HoldsList(line[1:]) || strings.TrimSpace(line) == "(" || strings.HasPrefix(line, "(c("))
		// A caption such as "Cy = (a, b)" has no number after its bracket.
		opens := strings.TrimLeft(line, "[( ")
		isList := named && (function == "" || strings.HasPrefix(line, "[")) && opens != line && (opens == "" || strings.ContainsAny(opens[:1], `0123456789+-.'"#%`) || strings.Contains(opens, "("))
		if isCall || isList || n < table.MaxTitleRows && strings.HasPrefix(rest.Text, "[") && detectBrackets(input.Scanner{Text: rest.Text}) == Code {
			return true
		}
	}
	return false
}
