package trees

import (
	"strings"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/tree"
)

// A line is a node of the text form, from its first character to the end of the line.
type line struct {
	start, end int32
	// next is the following line with the same parent, or None.
	next int32
	// isMove reports that lines are indented under this one.
	isMove bool
}

// nextLine skips empty lines and comments, and returns the next line without its indentation.
// At the end its text is empty.
func nextLine(s *input.Scanner) (indentation string, content input.Token) {
	for s.At < len(s.Text) {
		whole := s.Line()
		text := strings.TrimLeftFunc(whole.Text, input.IsBlank)
		if skipped := len(whole.Text) - len(text); text != "" && text[0] != '#' {
			return whole.Text[:skipped], input.Token{Text: text, At: whole.At + skipped}
		}
	}
	return "", input.Token{At: s.At}
}

// outline finds the shape of the tree in the rest of the text. Indentation is compared as it is
// typed, so that the width of a tab never matters.
func outline(in *input.File, s input.Scanner) []line {
	type level struct {
		line        int
		indentation string
	}
	var lines []line
	var open []level
	for in.Err == nil {
		indentation, content := nextLine(&s)
		if content.Text == "" {
			break
		}
		above, depth := len(lines)-1, len(open)-1
		for depth >= 0 && len(open[depth].indentation) > len(indentation) {
			depth--
		}
		switch {
		case len(lines) == 0:
		case len(lines) == tree.MaxNodes:
			in.Failf(content.At, "a tree has at most %d nodes", tree.MaxNodes)
		case depth >= 0 && !strings.HasPrefix(indentation, open[depth].indentation):
			in.Failf(content.At, "this line is indented with other characters than those above it; use only spaces or only tabs")
		case depth <= 0 && len(indentation) <= len(open[0].indentation):
			in.Failf(content.At, "this line must be indented, since a tree has one first move and all actions stand under it")
		case indentation == open[depth].indentation:
			lines[open[depth].line].next, open = int32(len(lines)), open[:depth]
		case open[depth].line == above:
			lines[above].isMove = true
		default:
			in.Failf(content.At, "this line's indentation lines up with no action above it; indent the actions of one move alike, with only spaces or only tabs")
		}
		open = append(open, level{len(lines), indentation})
		lines = append(lines, line{start: int32(content.At), end: int32(content.At + len(content.Text)), next: tree.None})
	}
	return lines
}
