package export

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/exnash/exnash/internal/report/label"
)

// FuzzJSON checks that the layout changes no value and shows no control
// character raw.
func FuzzJSON(f *testing.F) {
	long := strings.Repeat("x", shortJSON)
	for _, seed := range []string{
		`1`, `"a"`, `[]`, `{"a":{},"b":[[]],"c":"` + long + `"}`,
		`[{"a\"]:,\\":["` + long + `",[1,null]],"b":true},{"decimal":"1","minpoly":["` + long + `"]}]`,
		`["\u001b\u007f\u009b\u202e😀"]`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var want, got any
		if json.Unmarshal(text, &want) != nil {
			return
		}
		var out bytes.Buffer
		if err := JSON(&out, want); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(out.Bytes(), &got); err != nil || !cmp.Equal(got, want) {
			t.Fatalf("%s became %s (%v)", text, &out, err)
		}
		if strings.ContainsFunc(out.String(), func(r rune) bool { return r != '\n' && label.IsControl(r) }) {
			t.Fatalf("raw control character in %q", &out)
		}
	})
}
