package markup

import "testing"

func TestFill(t *testing.T) {
	for _, c := range []struct{ got, want Markup }{
		{Fill(`<p title="{}">{}</p>`, `"'`, "<script>&{}"), `<p title="&#34;&#39;">&lt;script&gt;&amp;{}</p>`},
		{Fill("{}{}", Fill("<b>{}</b>", "<"), 7), "<b>&lt;</b>7"},
		{Fill("{} {} {} {}", 1.25, 1.25-1e-15, -0.01, 3.0), "1.3 1.3 0 3"},
		{Fill("{}", "a\x00\xff\uFFFF"), "a\uFFFD\uFFFD\uFFFD"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
