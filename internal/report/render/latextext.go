package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/exnash/exnash/internal/report/label"
)

// latexText returns LaTeX that prints any text as it is. The result is ASCII,
// holds no command of the text's own, and needs only the Computer Modern fonts.
// A character that these lack is printed as its code, such as [U+4E2D].
func latexText(text string) string {
	var b strings.Builder
	run, line := 0, 0
	runes := []rune(norm.NFC.String(label.Escape(text)))
	for k, r := range runes {
		if run += latexTextWidth(string(r)); r == ' ' {
			run = 0
		}
		if run > latexRun {
			b.WriteString(`\allowbreak{}`)
			run = 0
		}
		if b.Len()-line > 10*lineWidth && r != ' ' { // TeX limits the length of a line
			b.WriteString("%\n")
			line = b.Len()
		}
		b.WriteString(latexRune(r))
		if strings.ContainsRune("-'", r) && k+1 < len(runes) && runes[k+1] == r {
			b.WriteString("{}") // no ligature
		}
	}
	return b.String()
}

// latexTextWidth returns about how many characters latexText prints.
func latexTextWidth(text string) (width int) {
	for _, r := range text {
		if width++; strings.HasPrefix(latexRune(r), "{[}U") {
			width += len("[U+0000]")
		}
	}
	return width
}

func latexRune(r rune) string {
	switch {
	case strings.ContainsRune("&#%", r):
		return `\` + string(r)
	case strings.ContainsRune("[]*", r): // these could be taken for an option of the command before
		return "{" + string(r) + "}"
	case strings.ContainsRune("<>|", r):
		return "$" + string(r) + "$"
	case strings.ContainsRune("{}", r):
		return `$\` + string(r) + "$"
	case strings.ContainsRune("\\$^_~\"`", r):
		return fmt.Sprintf(`\texttt{\symbol{%d}}`, r)
	case r < utf8.RuneSelf:
		return string(r)
	}
	if spelled := latexSymbol(r); spelled != "" {
		return spelled
	}
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) == 2 && parts[0] < utf8.RuneSelf {
		const marks, accents = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", "`'^~=u.\"rHvdc"
		if k := slices.Index([]rune(marks), parts[1]); k >= 0 {
			return fmt.Sprintf(`\%c{%c}`, accents[k], parts[0])
		}
	}
	return fmt.Sprintf("{[}U+%04X{]}", r)
}

// latexSymbols pairs characters with their spellings.
const latexSymbols = ` ß{\ss} æ{\ae} Æ{\AE} œ{\oe} Œ{\OE} ø{\o} Ø{\O} ł{\l} Ł{\L} ı{\i} –{--} —{---} ’{'} ”{''} …{\dots}` +
	" ‘{`} “{``} \u00a0~" +
	` −$-$ ×$\times$ ·$\cdot$ ±$\pm$ ≤$\le$ ≥$\ge$ ≠$\ne$ ≈$\approx$ →$\to$ ←$\gets$ √$\surd$ ∞$\infty$ ²$^2$ ³$^3$` +
	` α$\alpha$ β$\beta$ γ$\gamma$ δ$\delta$ ε$\varepsilon$ ζ$\zeta$ η$\eta$ θ$\theta$ ι$\iota$ κ$\kappa$ λ$\lambda$` +
	` μ$\mu$ ν$\nu$ ξ$\xi$ ο$o$ π$\pi$ ρ$\rho$ ς$\varsigma$ σ$\sigma$ τ$\tau$ υ$\upsilon$ φ$\varphi$ χ$\chi$ ψ$\psi$ ω$\omega$` +
	` Γ$\Gamma$ Δ$\Delta$ Θ$\Theta$ Λ$\Lambda$ Ξ$\Xi$ Π$\Pi$ Σ$\Sigma$ Υ$\Upsilon$ Φ$\Phi$ Ψ$\Psi$ Ω$\Omega$`

func latexSymbol(r rune) string {
	_, rest, _ := strings.Cut(latexSymbols, " "+string(r))
	spelled, _, _ := strings.Cut(rest, " ")
	return spelled
}
