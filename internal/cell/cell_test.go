package cell

import "testing"

func TestText(t *testing.T) {
	for _, s := range []string{"=1+1", "+1", "-x", "@a", "\t=1", "1/2", "1-2", "007", "1e5", "123456789012", "TRUE", "Mar 1", "'=x"} {
		if got := Text(s); got != "'"+s || Unmark(got) != s {
			t.Errorf("%q is written as %q and read as %q", s, got, Unmark(got))
		}
	}
	for _, s := range []string{"", "0", "12", "Top", "March", "Market 1", "é", "'tis"} {
		if Text(s) != s || Unmark(s) != s {
			t.Errorf("%q is written as %q and read as %q", s, Text(s), Unmark(s))
		}
	}
}
