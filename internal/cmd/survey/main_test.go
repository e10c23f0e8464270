package main

import (
	"strings"
	"testing"
)

func TestTheTableCountsCompleteGamesAndContinua(t *testing.T) {
	var out, log strings.Builder
	if err := run([]string{"-games", "3", "-timeout", "1h", "2x2x2:0", "2x2x2:1000000"}, &out, &log); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"| 2x2x2 | 0 to 0 | 3 | 3 | 3 |", "| 2x2x2 | 0 to 1000000 | 3 | 3 | 0 |"} {
		if !strings.Contains(out.String(), want) || log.Len() > 0 {
			t.Errorf("got\n%s%swant a row %q and no complaint", &out, &log, want)
		}
	}
}

func TestMalformedKindsAreRefused(t *testing.T) {
	for _, text := range []string{"", "2x2x2", "2x2x2:-1", "2xx2:3", "0x2:3"} {
		if _, err := parseKind(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
