// Package delimited cuts text into the cells of a table, at separators, Markdown's
// bars or columns of spaces, and writes CSV and TSV.
package delimited

import (
	"encoding/csv"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/assemble"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/layout"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/gamefile/internal/table"
	"github.com/exnash/exnash/gamefile/internal/tex"
	"github.com/exnash/exnash/internal/csvtext"
)

// ReadCSV reads a table with any of the usual separators.
func ReadCSV(in *input.File) (*game.Game, error) { return readTextTable(in, splitter{}) }

// ReadTSV reads a table separated by tabs.
func ReadTSV(in *input.File) (*game.Game, error) { return readTextTable(in, splitter{separator: '\t'}) }

// ReadMarkdown reads a table in Markdown, and passes over the text around it.
func ReadMarkdown(in *input.File) (*game.Game, error) {
	return readTextTable(in, splitter{separator: '|', markdown: true})
}

// readTextTable reads a table with a splitter, which need not have a separator yet.
func readTextTable(in *input.File, s splitter) (*game.Game, error) {
	s.Text = in.Source
	header := s.Scanner
	if line := strings.Trim(header.Line().Text, `" `); len(line) == len("sep=;") && strings.EqualFold(line[:4], "sep=") {
		s = splitter{Scanner: header, separator: line[4]} // Excel's way to name it
	} else if s.separator == 0 {
		s.separator = guessSeparator(s.Scanner)
	}
	tooLarge := checkTextTableSize(in, s.separator)
	if a := readUnstored(in, s); a.Game != nil || a.Err != nil && (tooLarge != nil || strings.Count(in.Source, "\n") > retriedLines) {
		return assemble.Adopt(in, a)
	}
	if in.Fail(input.Nowhere, tooLarge); in.Err != nil {
		return nil, in.Err
	}
	atEverySpace := func(in *input.File) (*game.Game, error) {
		t := splitTable(in, s)
		joinProse(t)
		return layout.Read(in, t)
	}
	if !s.mayLineUp() {
		return atEverySpace(in)
	}
	linedUp, joined := false, false
	aligned := assemble.Try(in, func(in *input.File) (*game.Game, error) {
		wide := s
		wide.wide = true
		t := splitTable(in, wide)
		if in.Err != nil {
			return nil, in.Err
		}
		if linedUp, joined = lineUp(t, in.Source); !linedUp {
			return nil, nil
		}
		return layout.Read(in, t)
	})
	withoutDoubt := func(a assemble.Attempt) bool { return a.Plausible() && len(a.Warnings) == len(in.Warnings) }
	if linedUp && withoutDoubt(aligned) {
		return assemble.Adopt(in, aligned)
	}
	// Cells may line up by chance.
	if a := assemble.Try(in, atEverySpace); !linedUp || withoutDoubt(a) || a.Plausible() && !joined && !aligned.Plausible() {
		return assemble.Adopt(in, a)
	}
	return assemble.Adopt(in, aligned)
}

// mayLineUp reports whether the columns may be lined up with runs of spaces.
func (s splitter) mayLineUp() bool {
	return s.separator == ' ' && strings.Contains(s.Text, "  ") && !strings.Contains(s.Text, "\t")
}

// splitTable cuts the text into a table.
func splitTable(in *input.File, s splitter) *table.Table {
	t := &table.Table{UsualMark: input.Point, Spaced: s.separator == ' '}
	if s.separator == ';' {
		t.UsualMark = input.Comma
	}
	var r table.Row
	for s.At < len(s.Text) && in.Err == nil {
		rest := s.Scanner
		whole := rest.Line()
		text := strings.TrimLeft(whole.Text, " ")
		l := table.Line{Indented: text != whole.Text || t.Spaced && strings.HasPrefix(text, "\t"), Quoted: strings.HasPrefix(text, `"`)}
		if comment, ok := cutComment(text); ok {
			if t.Commented == nil && len(t.Rows)+t.Gap <= table.MaxTitleRows {
				t.Commented = s.countHeader()
			}
			readComment(in, t, &s, comment, whole)
			s.Scanner = rest
			continue
		}
		var unclosed int
		if s.markdown && !strings.Contains(text, "|") {
			s.Scanner, r = rest, append(r[:0], table.AsText(table.Cell{Text: withoutEmphasis(strings.TrimSpace(text)), At: whole.At}))
		} else if r, unclosed = s.splitRow(r[:0]); unclosed != input.Nowhere {
			in.Failf(unclosed, "this quote is never closed")
		}
		for t.Spaced && len(r) > 1 && !table.IsFilled(r[len(r)-1]) {
			r = r[:len(r)-1] // spaces at the end of the line
		}
		if !s.isRule(r, t) {
			table.AddRow(in, t, r, l)
		} else if !s.markdown {
			t.Gap++
		}
	}
	return t
}

// cutComment returns the text of a line that starts with //, "% " or "# ". A
// spreadsheet's #N/A and a label such as #1 start no comment.
func cutComment(line string) (comment string, ok bool) {
	if line == "" || !strings.Contains("#/%", line[:1]) {
		return "", false
	}
	rest := strings.TrimLeft(line, line[:1])
	return strings.TrimSpace(rest), len(line)-len(rest) > 1 || line[0] != '/' && (rest == "" || rest[0] == ' ')
}

// readComment keeps a comment as a caption, or as the header if it names columns
// of payoffs, as numpy.savetxt's does.
func readComment(in *input.File, t *table.Table, s *splitter, comment string, whole input.Token) {
	s.Scanner = input.Scanner{Text: s.Text[:whole.At+len(whole.Text)], At: whole.At + strings.Index(whole.Text, comment)}
	r, _ := s.splitRow(nil)
	switch payoffs := r.Classified().Count(table.IsPayoff); {
	case len(t.Rows) == 0 && payoffs == 0 && len(r) > 2 && table.IsPayoffName(r[len(r)-1]) && len(r) == s.cellsInNextRow(in.Source) && !r.Has(isSentenceWord):
		table.AddRow(&input.File{}, t, r, table.Line{}) // if it is past a limit, the next row reports that
		return
	case payoffs > 1 && 2*payoffs > len(r) && !s.warned && comment != "" && !strings.HasPrefix(strings.TrimSpace(whole.Text), "//"):
		s.warned = true
		in.Warnf(whole.At, "this line is a comment, so its numbers are ignored")
	}
	t.AddComment(comment)
}

// isSentenceWord reports whether a word shows that its line is a sentence.
func isSentenceWord(c table.Cell) bool {
	return (lexicon.CaptionWords + "the a of for ").Matches(c.Text) && !lexicon.PayoffWords.Matches(c.Text)
}

// cellsInNextRow returns the length of the row that follows in the whole text.
func (s splitter) cellsInNextRow(text string) int {
	s.Text = text
	s.Peek()
	r, _ := s.splitRow(nil)
	return r.Filled()
}

// joinProse makes one cell of each line that is a sentence with a number in it,
// like "Player 1" or "A 2 by 3 game", in a table separated by spaces.
func joinProse(t *table.Table) {
	if !t.Spaced {
		return
	}
	fits := func(r table.Row, k int) bool {
		return 0 <= k && k < len(t.Rows) && t.Rows[k].Has(table.IsPayoff) && (len(t.Rows[k]) == len(r) || t.Rows[k].Count(table.IsPayoff) > 1 && len(t.Rows[k])+1 == len(r))
	}
	for k, r := range t.Rows {
		if at := slices.IndexFunc(r, func(c table.Cell) bool { return c.Text == `\` }); at > 0 && 2*at < len(r) && at <= 2 {
			// The corner "Worker \ Boss" is one cell.
			r = slices.Concat(table.Row{table.AsText(table.Cell{Text: r[:2*at+1].Sentence(), At: r[0].At})}, r[2*at+1:])
			t.Rows[k] = r
		}
		payoffs, captioned := r.Count(table.IsPayoff), 0
		isCaption := len(r) > 2 && lexicon.CaptionWords.Matches(r[0].Text) && (strings.HasSuffix(r[1].Text, ":") || r[2].Text == "=" || lexicon.ChoiceWords.Matches(r[2].Text))
		if payoffs == 0 && !isCaption || table.IsPayoff(r[0]) || payoffs > table.MaxTitleRows {
			continue
		}
		for n, c := range r[1:] {
			if table.IsPayoff(c) && !table.IsTuple(c) && lexicon.CaptionWords.Matches(r[n].Text) {
				captioned++
			}
		}
		sentence := payoffs <= 2 && r.Count(table.IsWord) > 2 && !table.HasBackslashedNames(r[0].Text) && !r.Has(table.IsTuple) && !fits(r, k-1) && !fits(r, k+1)
		if captioned == payoffs || sentence || isCaption && payoffs < 2 {
			t.Rows[k] = table.Row{table.AsText(table.Cell{Text: r.Sentence(), At: r[0].At})}
		}
	}
}

// withoutEmphasis removes the Markdown around a bold or italic label.
func withoutEmphasis(text string) string {
	for _, mark := range []string{"**", "__", "*", "_", "`"} {
		if len(text) > 2*len(mark) && strings.HasPrefix(text, mark) && strings.HasSuffix(text, mark) && strings.Count(text, mark) == 2 {
			text = text[len(mark) : len(text)-len(mark)]
		}
	}
	if len(text) > 2 && text[0] == '$' && text[len(text)-1] == '$' {
		return tex.Text(text)
	}
	return text
}

// isRule reports whether a row is dashes that draw a line. Single dashes are
// cells, except under the header of a Markdown table.
func (s *splitter) isRule(r table.Row, t *table.Table) bool {
	long := s.markdown && (len(t.Rows) == 0 || !t.Rows[len(t.Rows)-1].Has(table.IsPayoff) || len(t.Rows) == 1)
	for _, c := range r {
		if strings.Trim(c.Text, "-=:+|─━═┼ ") != "" {
			return false
		}
		long = long || len(c.Text) > 1
	}
	return long && r.Has(table.IsFilled)
}

// HasMarkdownRule reports whether a line of the text is like |---|:-:|.
func HasMarkdownRule(text string) bool {
	if !strings.Contains(text, "|") {
		return false
	}
	for line := range strings.Lines(text) {
		if strings.Trim(line, "|-: \n") == "" && strings.Contains(line, "|") && (strings.Contains(line, "--") || strings.Contains(line, "|-") || strings.Contains(line, ":-")) {
			return true
		}
	}
	return false
}

// HasOwnHeader reports whether the text is a table as Write makes it, whatever its
// labels look like.
func HasOwnHeader(s input.Scanner) bool {
	s.Text = s.Text[:s.At+len(input.FirstLine(s.Rest()))]
	for _, separator := range []byte{',', '\t'} {
		if r, _ := (&splitter{Scanner: s, separator: separator}).splitRow(nil); table.IsPlainHeader(r) || table.IsCountHeader(r) {
			return true
		}
	}
	return false
}

// WriteCSV writes a row for each profile or head count, separated by commas.
func WriteCSV(w *output.Writer) error { return write(w, ',') }

// WriteTSV writes a row for each profile or head count, separated by tabs.
func WriteTSV(w *output.Writer) error { return write(w, '\t') }

// write writes a table in which labels and fractions stay text when a
// spreadsheet opens it.
func write(w *output.Writer, separator rune) error {
	var body strings.Builder
	out := csv.NewWriter(&body)
	out.Comma = separator
	w.TableRows(func(cells []string, firstPayoff int) {
		for k, text := range cells {
			if k < firstPayoff || !number.IsShortDecimal(text) {
				cells[k] = csvtext.Escape(text)
			}
		}
		_ = out.Write(cells) // Error reports it
	})
	out.Flush()
	if utf8.RuneCountInString(body.String()) < body.Len() {
		w.WriteString(input.ByteOrderMark) // or Excel assumes a code page
	}
	w.WriteString(body.String())
	return out.Error()
}
