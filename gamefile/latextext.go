package gamefile

import (
	"strings"
	"unicode/utf8"
)

// This file turns a piece of LaTeX into the text that it prints.

// latexText returns the text without the commands that only change its looks. Any
// other command stays, so that \sqrt{2} is never taken for 2.
func latexText(source string) string {
	var b strings.Builder
	printLaTeX(&b, source, 0)
	return strings.Join(strings.Fields(b.String()), " ")
}

func printLaTeX(b *strings.Builder, source string, depth int) {
	if depth > MaxNesting {
		b.WriteString(source)
		return
	}
	for s := (&scanner{text: source}); s.at < len(s.text); {
		rest := s.rest()
		switch {
		case s.takePrefix("{,}"): // a decimal comma, or one between thousands
			if after := s.rest(); len(after)-len(strings.TrimLeft(after, "0123456789")) == 3 {
				b.WriteString("{,}") // it could be either, so it stays no number
			} else {
				b.WriteByte('.')
			}
		case s.takePrefix("--"):
			b.WriteString("–")
		case s.takePrefix("^"):
			power := &strings.Builder{}
			printLaTeX(power, latexArgument(s), depth+1)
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
			s.at++
		}
	}
}

// commandName reads \name, or a backslash and one other character.
func commandName(s *scanner) string {
	rest := s.text[s.at+1:]
	end := strings.IndexFunc(rest, func(r rune) bool { return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') })
	if end < 0 {
		end = len(rest)
	} else if end == 0 {
		_, end = utf8.DecodeRuneInString(rest)
	}
	s.at += 1 + end
	return rest[:end]
}

// latexArgument reads a group in braces or brackets, a command or one character.
func latexArgument(s *scanner) string {
	opening := s.peek()
	start := s.at
	switch opening {
	case 0:
		return ""
	case '\\':
		commandName(s)
		return s.text[start:s.at]
	case '{', '[':
	default:
		_, size := utf8.DecodeRuneInString(s.rest())
		s.at += size
		return s.text[start:s.at]
	}
	depth := 0
	for s.at++; s.at < len(s.text); s.at++ {
		switch c := s.text[s.at]; {
		case depth == 0 && (c == '}' || c == ']' && opening == '['):
			s.at++
			return s.text[start+1 : s.at-1]
		case c == '{':
			depth++
		case c == '}':
			depth--
		case c == '\\' && s.at+1 < len(s.text):
			s.at++
		}
	}
	return s.text[start+1:]
}

// hiddenArguments returns how many arguments of a command print nothing, and
// whether the command only changes the looks of what follows them.
func hiddenArguments(name string) (int, bool) {
	const (
		none vocabulary = " ( ) [ ] ! / hline toprule midrule bottomrule addlinespace endhead endfirsthead centering noindent hfill left right big Big bigl bigr" +
			" bf it em rm sf tt sc bfseries itshape small footnotesize scriptsize large Large displaystyle textstyle boldmath strut" +
			" textbf textit emph textrm textsf texttt textsc textnormal text mbox mathbf mathit mathrm mathsf boldsymbol bm pmb ensuremath" +
			" underline uline ul overline boxed fbox framebox circled makecell thead shortstack num "
		one vocabulary = " cline cmidrule hhline color cellcolor rowcolor textcolor colorbox phantom hphantom vphantom hspace vspace" +
			" rotatebox raisebox parbox scalebox label noalign begin end "
		two vocabulary = " multicolumn multirow rule fcolorbox setlength renewcommand "
	)
	for n, names := range []vocabulary{none, one, two} {
		if name != " " && names.has(name) {
			return n, true
		}
	}
	return 0, false
}

// printCommand prints the command at which s stands.
func printCommand(b *strings.Builder, s *scanner, depth int) {
	const spaces vocabulary = ` , ; : \ quad qquad enspace thinspace newline `
	name := commandName(s)
	skipOptions := func() {
		for s.startsWith("[") {
			latexArgument(s)
		}
	}
	argument := func() string {
		var own strings.Builder
		printLaTeX(&own, latexArgument(s), depth+1)
		return strings.TrimSpace(own.String())
	}
	hidden, onlyLooks := hiddenArguments(name)
	switch {
	case name == " " || name == "\n" || spaces.has(name):
		b.WriteByte(' ')
	case vocabulary(" $ % & # _ { } ").has(name):
		b.WriteString(name)
	case vocabulary(" ast star dagger textasteriskcentered ").has(name):
		b.WriteByte('*')
	case name == "backslash" || name == "textbackslash" || name == "setminus":
		b.WriteString(` \ `)
	case vocabulary(" frac dfrac tfrac nicefrac sfrac ").has(name):
		top, bottom := argument(), argument()
		// Only 2\frac{1}{2} is a mixed number; anything else before it is a factor.
		if before := strings.TrimRight(b.String(), " "); before != "" && isDigits(before[len(before)-1:]) {
			b.WriteByte(' ')
		}
		if strings.ContainsAny(top+bottom, " /,") {
			top, bottom = "("+top+")", "("+bottom+")"
		}
		b.WriteString(top + "/" + bottom)
		if rest := s.rest(); rest != "" && isDigits(rest[:1]) {
			b.WriteString("·")
		}
	case vocabulary(" diagbox backslashbox slashbox ").has(name):
		skipOptions()
		b.WriteString(argument() + ` \ ` + argument())
	case onlyLooks:
		if hidden > 0 && s.startsWith("*") {
			s.at++
		}
		if name == "cmidrule" && s.startsWith("(") {
			s.word("{")
		}
		for range hidden {
			skipOptions()
			latexArgument(s)
		}
		if name == "multirow" || name == "makecell" || name == "addlinespace" || name == "shortstack" {
			skipOptions()
		}
	default:
		b.WriteString(`\` + name)
		if s.startsWith("{") {
			b.WriteString("{" + argument() + "}")
		}
	}
}
