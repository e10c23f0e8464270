// Package tex turns a piece of LaTeX into the text that it prints.
package tex

import (
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/lexicon"
	"github.com/exnash/exnash/gamefile/internal/number"
)

// Text returns the text without the commands that only change its looks. Any
// other command stays, so that \sqrt{2} is never taken for 2.
func Text(source string) string {
	var b strings.Builder
	printText(&b, source, 0)
	return strings.Join(strings.Fields(b.String()), " ")
}

func printText(b *strings.Builder, source string, depth int) {
	if depth > input.MaxNesting {
		b.WriteString(source)
		return
	}
	for s := (&input.Scanner{Text: source}); s.At < len(s.Text); {
		rest := s.Rest()
		switch {
		case s.TakePrefix("{,}"): // a decimal comma, or one between thousands
			if after := s.Rest(); len(after)-len(strings.TrimLeft(after, "0123456789")) == 3 {
				b.WriteString("{,}") // it could be either, so it stays no number
			} else {
				b.WriteByte('.')
			}
		case s.TakePrefix("--"):
			b.WriteString("–")
		case s.TakePrefix("^"):
			power := &strings.Builder{}
			printText(power, Argument(s), depth+1)
			if text := power.String(); strings.Trim(text, "* ") != "" {
				b.WriteByte('^')
			}
			b.WriteString(power.String())
		case rest[0] == '\\':
			printCommand(b, s, depth)
		default:
			if rest[0] == '~' {
				b.WriteByte(' ')
			} else if !strings.Contains("${}", rest[:1]) {
				b.WriteByte(rest[0])
			}
			s.At++
		}
	}
}

// commandName reads \name, or a backslash and one other character.
func commandName(s *input.Scanner) string {
	rest := s.Text[s.At+1:]
	end := strings.IndexFunc(rest, func(r rune) bool { return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') })
	if end < 0 {
		end = len(rest)
	} else if end == 0 {
		_, end = utf8.DecodeRuneInString(rest)
	}
	s.At += 1 + end
	return rest[:end]
}

// Argument reads a group in braces or brackets, a command or one character.
func Argument(s *input.Scanner) string {
	opening := s.Peek()
	start := s.At
	switch opening {
	case 0:
		return ""
	case '\\':
		commandName(s)
		return s.Text[start:s.At]
	case '{', '[':
	default:
		_, size := utf8.DecodeRuneInString(s.Rest())
		s.At += size
		return s.Text[start:s.At]
	}
	depth := 0
	for s.At++; s.At < len(s.Text); s.At++ {
		switch c := s.Text[s.At]; {
		case depth == 0 && (c == '}' || c == ']' && opening == '['):
			s.At++
			return s.Text[start+1 : s.At-1]
		case c == '{':
			depth++
		case c == '}':
			depth--
		case c == '\\' && s.At+1 < len(s.Text):
			s.At++
		}
	}
	return s.Text[start+1:]
}

// hiddenArguments returns how many arguments of a command print nothing, and
// whether the command only changes the looks of what follows them.
func hiddenArguments(name string) (int, bool) {
	const (
		none lexicon.Vocabulary = " ( ) [ ] ! / hline toprule midrule bottomrule addlinespace endhead endfirsthead centering noindent hfill left right big Big bigl bigr" +
			" bf it em rm sf tt sc bfseries itshape small footnotesize scriptsize large Large displaystyle textstyle boldmath strut" +
			" textbf textit emph textrm textsf texttt textsc textnormal text mbox mathbf mathit mathrm mathsf boldsymbol bm pmb ensuremath" +
			" underline uline ul overline boxed fbox framebox circled makecell thead shortstack num "
		one lexicon.Vocabulary = " cline cmidrule hhline color cellcolor rowcolor textcolor colorbox phantom hphantom vphantom hspace vspace" +
			" rotatebox raisebox parbox scalebox label noalign begin end "
		two lexicon.Vocabulary = " multicolumn multirow rule fcolorbox setlength renewcommand "
	)
	for n, names := range []lexicon.Vocabulary{none, one, two} {
		if name != " " && names.Has(name) {
			return n, true
		}
	}
	return 0, false
}

// printCommand prints the command at which s stands.
func printCommand(b *strings.Builder, s *input.Scanner, depth int) {
	const spaces lexicon.Vocabulary = ` , ; : \ quad qquad enspace thinspace newline `
	name := commandName(s)
	skipOptions := func() {
		for s.StartsWith("[") {
			Argument(s)
		}
	}
	argument := func() string {
		var own strings.Builder
		printText(&own, Argument(s), depth+1)
		return strings.TrimSpace(own.String())
	}
	hidden, onlyLooks := hiddenArguments(name)
	switch {
	case name == " " || name == "\n" || spaces.Has(name):
		b.WriteByte(' ')
	case lexicon.Vocabulary(" $ % & # _ { } ").Has(name):
		b.WriteString(name)
	case lexicon.Vocabulary(" ast star dagger textasteriskcentered ").Has(name):
		b.WriteByte('*')
	case name == "backslash" || name == "textbackslash" || name == "setminus":
		b.WriteString(` \ `)
	case lexicon.Vocabulary(" frac dfrac tfrac nicefrac sfrac ").Has(name):
		top, bottom := argument(), argument()
		// Only 2\frac{1}{2} is a mixed number; anything else before it is a factor.
		if before := strings.TrimRight(b.String(), " "); before != "" && number.IsDigits(before[len(before)-1:]) {
			b.WriteByte(' ')
		}
		if strings.ContainsAny(top+bottom, " /,") {
			top, bottom = "("+top+")", "("+bottom+")"
		}
		b.WriteString(top + "/" + bottom)
		if rest := s.Rest(); rest != "" && number.IsDigits(rest[:1]) {
			b.WriteString("·")
		}
	case lexicon.Vocabulary(" diagbox backslashbox slashbox ").Has(name):
		skipOptions()
		b.WriteString(argument() + ` \ ` + argument())
	case onlyLooks:
		if hidden > 0 && s.StartsWith("*") {
			s.At++
		}
		if name == "cmidrule" && s.StartsWith("(") {
			s.Word("{")
		}
		for range hidden {
			skipOptions()
			Argument(s)
		}
		if name == "multirow" || name == "makecell" || name == "addlinespace" || name == "shortstack" {
			skipOptions()
		}
	default:
		b.WriteString(`\` + name)
		if s.StartsWith("{") {
			b.WriteString("{" + argument() + "}")
		}
	}
}
