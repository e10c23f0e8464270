package label

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestEscapesWhatSteersATerminal(t *testing.T) {
	for text, want := range map[string]string{
		"Größe 石 <b> 'a' \\": "Größe 石 <b> 'a' \\",
		"a\x1b[2Jb":          `a\x1b[2Jb`,
		"a\r\nb\t":           `a\r\nb\t`,
		"\u009b\x7f\xff":     `\u009b\x7f\xff`,
		"a\u202eb\u2028":     `a\u202eb\u2028`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzEscape(f *testing.F) {
	f.Add("a\x1b\xc2\x9b\xc2")
	f.Fuzz(func(t *testing.T, text string) {
		if got := Escape(text); !utf8.ValidString(got) || strings.ContainsFunc(got, IsControl) {
			t.Errorf("Escape(%q) = %q", text, got)
		}
	})
}

func TestWidth(t *testing.T) {
	for label, want := range map[string]int{"Top": 3, "石头": 4, "e\u0301": 1, "≤": 1} {
		if got := Width(label); got != want {
			t.Errorf("Width(%q) = %d, want %d", label, got, want)
		}
	}
}

func TestRanges(t *testing.T) {
	if got, want := Ranges([]int{1, 2, 3, 5, 8, 9, 11, 12, 13, 14}), "1-3, 5, 8, 9, 11-14"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
