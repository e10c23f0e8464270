package gamefile

import (
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
)

// readCSV reads a table with any of the usual separators.
func (p *parser) readCSV() (*game.Game, error) { return p.readTextTable(splitter{}) }

// readTSV reads a table separated by tabs.
func (p *parser) readTSV() (*game.Game, error) { return p.readTextTable(splitter{separator: '\t'}) }

// readMarkdown reads a table in Markdown, and passes over the text around it.
func (p *parser) readMarkdown() (*game.Game, error) {
	return p.readTextTable(splitter{separator: '|', markdown: true})
}

// readTextTable reads a table with a splitter, which need not have a separator yet.
func (p *parser) readTextTable(s splitter) (*game.Game, error) {
	s.text = p.source
	header := s.scanner
	if line := strings.Trim(header.line().text, `" `); len(line) == len("sep=;") && strings.EqualFold(line[:4], "sep=") {
		s = splitter{scanner: header, separator: line[4]} // Excel's way to name it
	} else if s.separator == 0 {
		s.separator = guessSeparator(s.scanner)
	}
	if err := p.checkTextTableSize(s.separator); err != nil {
		return nil, err
	}
	narrow := func(p *parser) (*game.Game, error) {
		t, err := p.splitTable(s)
		if err != nil {
			return nil, err
		}
		t.joinProse()
		return p.readTable(t)
	}
	if s.separator != ' ' || !strings.Contains(p.source, "  ") || strings.Contains(p.source, "\t") {
		return narrow(p)
	}
	linedUp, joined := false, false
	aligned := p.try(func(p *parser) (*game.Game, error) {
		wide := s
		wide.wide = true
		t, err := p.splitTable(wide)
		if err != nil {
			return nil, err
		}
		if linedUp, joined = t.lineUp(p.source); !linedUp {
			return nil, nil
		}
		return p.readTable(t)
	})
	quiet := func(a attempt) bool { return a.plausible() && len(a.warnings) == len(p.warnings) }
	if linedUp && quiet(aligned) {
		return p.adopt(aligned)
	}
	// Cells may line up by chance.
	if a := p.try(narrow); !linedUp || quiet(a) || a.plausible() && !joined && !aligned.plausible() {
		return p.adopt(a)
	}
	return p.adopt(aligned)
}

// splitTable cuts the text into a table.
func (p *parser) splitTable(s splitter) (*table, error) {
	t := &table{usual: Point, spaced: s.separator == ' '}
	if s.separator == ';' {
		t.usual = Comma
	}
	var r row
	for s.at < len(s.text) {
		rest := s.scanner
		whole := rest.line()
		text := strings.TrimLeft(whole.text, " ")
		l := line{indented: text != whole.text || t.spaced && strings.HasPrefix(text, "\t"), quoted: strings.HasPrefix(text, `"`)}
		if comment, ok := cutComment(text); ok {
			p.readComment(t, s, comment, whole)
			s.scanner = rest
			continue
		}
		var unclosed int
		if s.markdown && !strings.Contains(text, "|") {
			s.scanner, r = rest, append(r[:0], prose(cell{text: withoutEmphasis(strings.TrimSpace(text)), at: whole.at}))
		} else if r, unclosed = s.splitRow(r[:0]); unclosed != nowhere {
			return nil, p.errorf(unclosed, "this quote is never closed")
		}
		for t.spaced && len(r) > 1 && !isFilled(r[len(r)-1]) {
			r = r[:len(r)-1] // spaces at the end of the line
		}
		if s.isRule(r, t) {
			if !s.markdown {
				t.gap++
			}
			continue
		}
		if err := p.addTableRow(t, r, l); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// prose marks a cell as text that is no payoff, whatever it looks like.
func prose(c cell) cell {
	if c.text != "" {
		c.kind = wordCell
	}
	return c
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
func (p *parser) readComment(t *table, s splitter, comment string, whole token) {
	s.scanner = scanner{s.text[:whole.at+len(whole.text)], whole.at + strings.Index(whole.text, comment)}
	r, _ := s.splitRow(nil)
	for k := range r {
		r[k].kind = kindOf(r[k].text)
	}
	switch payoffs := r.count(isPayoff); {
	case len(t.rows) == 0 && payoffs == 0 && len(r) > 2 && isPayoffName(r[len(r)-1]) && len(r) == s.cellsInNextRow(p.source) && !r.has(isFiller):
		_ = p.addTableRow(t, r, line{}) // if it is past a limit, so is the next row
		return
	case payoffs > 1 && 2*payoffs > len(r) && !t.commentedOut && comment != "" && !strings.HasPrefix(strings.TrimSpace(whole.text), "//"):
		t.commentedOut = true
		p.warnf(whole.at, "this line is a comment, so its numbers are ignored")
	}
	t.addComment(comment)
}

// isFiller reports whether a word shows that its line is a sentence.
func isFiller(c cell) bool {
	return (captionWords + "the a of for ").spells(c.text) && !payoffWords.spells(c.text)
}

// cellsInNextRow returns the length of the row that follows in the whole text.
func (s splitter) cellsInNextRow(text string) int {
	s.text = text
	s.peek()
	r, _ := s.splitRow(nil)
	return r.filled()
}

// joinProse makes one cell of each line that is a sentence with a number in it,
// like "Player 1" or "A 2 by 3 game", in a table separated by spaces.
func (t *table) joinProse() {
	if !t.spaced {
		return
	}
	fits := func(r row, k int) bool {
		return 0 <= k && k < len(t.rows) && t.rows[k].has(isPayoff) && (len(t.rows[k]) == len(r) || t.rows[k].count(isPayoff) > 1 && len(t.rows[k])+1 == len(r))
	}
	for k, r := range t.rows {
		if at := slices.IndexFunc(r, func(c cell) bool { return c.text == `\` }); at > 0 && 2*at < len(r) && at <= 2 {
			// The corner "Worker \ Boss" is one cell.
			r = slices.Concat(row{prose(cell{text: r[:2*at+1].sentence(), at: r[0].at})}, r[2*at+1:])
			t.rows[k] = r
		}
		payoffs, captioned := r.count(isPayoff), 0
		isCaption := len(r) > 2 && captionWords.spells(r[0].text) && (strings.HasSuffix(r[1].text, ":") || r[2].text == "=" || choiceWords.spells(r[2].text))
		if payoffs == 0 && !isCaption || isPayoff(r[0]) || payoffs > maxTitleRows {
			continue
		}
		for n, c := range r[1:] {
			if isPayoff(c) && !isTuple(c) && captionWords.spells(r[n].text) {
				captioned++
			}
		}
		sentence := payoffs <= 2 && r.count(isWord) > 2 && !hasBackslashedNames(r[0].text) && !r.has(isTuple) && !fits(r, k-1) && !fits(r, k+1)
		if captioned == payoffs || sentence || isCaption && payoffs < 2 {
			t.rows[k] = row{prose(cell{text: r.sentence(), at: r[0].at})}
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
		return latexText(text)
	}
	return text
}

// checkTextTableSize refuses a table that is plainly too large, before any cell is
// stored.
func (p *parser) checkTextTableSize(separator byte) error {
	lines := strings.Count(p.source, "\n")
	if rows := lines - strings.Count(p.source, "\n\n"); rows > MaxProfiles+maxTitleRows {
		return p.errorf(nowhere, "the table has more rows than the limit of %d", MaxProfiles)
	}
	if separator != ' ' && lines+strings.Count(p.source, string(rune(separator))) > maxCells {
		return p.errorAt(nowhere, errTooManyCells)
	}
	return nil
}

// isRule reports whether a row is dashes that draw a line. Single dashes are
// cells, except under the header of a Markdown table.
func (s *splitter) isRule(r row, t *table) bool {
	long := s.markdown && (len(t.rows) == 0 || !t.rows[len(t.rows)-1].has(isPayoff) || len(t.rows) == 1)
	for _, c := range r {
		if strings.Trim(c.text, "-=:+|─━═┼ ") != "" {
			return false
		}
		long = long || len(c.text) > 1
	}
	return long && r.has(isFilled)
}

// hasMarkdownRule reports whether a line of the text is like |---|:-:|.
func hasMarkdownRule(text string) bool {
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

// hasOwnHeader reports whether the text is a table as Write makes it, whatever its
// labels look like.
func hasOwnHeader(s scanner) bool {
	s.text = s.text[:s.at+len(firstLine(s.rest()))]
	for _, separator := range []byte{',', '\t'} {
		if r, _ := (&splitter{scanner: s, separator: separator}).splitRow(nil); isPlainHeader(r) {
			return true
		}
	}
	return false
}
