package gamefile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/exnash/exnash/gamefile"
)

func TestTextBesideAGridIsNotDroppedSilently(t *testing.T) {
	text := "Left,Right,\n\"2, 2\",\"2, 1\",Up\n\"3, -3\",\"0, 1\",Down\n"
	_, warnings, err := gamefile.Read(strings.NewReader(text), gamefile.Options{})
	if err != nil || len(warnings) != 1 || !strings.Contains(fmt.Sprint(warnings[0]), `"Up" and 1 more`) {
		t.Errorf("got %v and the warnings %v", err, warnings)
	}
}
