package csvtext

import "testing"

func TestText(t *testing.T) {
	for _, s := range []string{"=1+1", "+1", "-x", "@a", "\t=1", "1/2", "1-2", "007", "1e5", "123456789012", "TRUE", "Mar 1", "'=x"} {
		if got := Escape(s); got != "'"+s || Unescape(got) != s {
			t.Errorf("%q is written as %q and read as %q", s, got, Unescape(got))
		}
	}
	for _, s := range []string{"", "0", "12", "Top", "March", "Market 1", "é", "'tis"} {
		if Escape(s) != s || Unescape(s) != s {
			t.Errorf("%q is written as %q and read as %q", s, Escape(s), Unescape(s))
		}
	}
}
