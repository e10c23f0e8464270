package checkpoint

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/exnash/exnash/internal/gametest"
)

func TestAPartKeepsItsGameAndFindings(t *testing.T) {
	g := gametest.Table([]int{2, 2}, 1, -1, -1, 1, -1, 1, 1, -1).WithComment("<é>")
	r, halves := NewRecord(Digest(g), 2, 3), []*big.Rat{big.NewRat(1, 2), big.NewRat(1, 2)}
	r.AddPair(halves, halves)
	text, err := json.Marshal(NewPart(r, g))
	var p Part
	if err != nil || json.Unmarshal(text, &p) != nil {
		t.Fatalf("%v: %s", err, text)
	}
	mixed, err := p.Pairs[0].Profile()
	if err != nil || fmt.Sprint(mixed) != "[[1/2 1/2] [1/2 1/2]]" || Digest(p.Game) != r.Digest || p.Game.Comment() != "<é>" || p.Index != 2 || p.Finished() {
		t.Errorf("got %+v, %v", p.Record, err)
	}
}

func TestTheDigestDependsOnShapeAndPayoffsAlone(t *testing.T) {
	g := gametest.Table([]int{1, 2}, 1, 2, 3, 4)
	if Digest(g) != Digest(g.WithComment("x")) || Digest(g) == Digest(gametest.Table([]int{2, 1}, 1, 2, 3, 4)) || Digest(g) == Digest(gametest.Table([]int{1, 2}, 1, 2, 3, 5)) {
		t.Error("it does not")
	}
}

func TestEveryChangedByteIsNoticed(t *testing.T) {
	r := NewRecord("digest", 1, 2)
	r.Done, r.Pairs = "101", []Pair{{"1 0", "1/3 2/3"}}
	text, err := json.Marshal(r.Seal())
	if _, errParse := parse(strings.NewReader(string(text))); err != nil || errParse != nil {
		t.Fatal(err, errParse)
	}
	for k := range text {
		text[k] ^= 1
		if _, err := parse(strings.NewReader(string(text))); err == nil {
			t.Errorf("accepted %s", text)
		}
		text[k] ^= 1
	}
}

func TestARecordMustNameAKnownFormatAndAShard(t *testing.T) {
	for want, change := range map[string]func(*Record){
		`its format is "exnash-search/9"`: func(r *Record) { r.Format = "exnash-search/9" },
		"names no shard":                  func(r *Record) { r.Index = 3 },
		"no shard":                        func(r *Record) { r.Done = "2" },
	} {
		r := NewRecord("digest", 1, 2)
		change(r)
		text, _ := json.Marshal(r.Seal())
		if _, err := parse(strings.NewReader(string(text))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheFileHoldsTheFirstAndTheLastRecord(t *testing.T) {
	path := filepath.Join(t.TempDir(), "checkpoint")
	if r, err := Load(path); r != nil || err != nil {
		t.Fatalf("without a file: got %v, %v", r, err)
	}
	var finished atomic.Bool
	finish, err := KeepSaving(path, func() *Record {
		r := NewRecord("digest", 1, 1)
		if finished.Load() {
			r.Done = "1"
		}
		return r.Seal()
	})
	if r, errLoad := Load(path); err != nil || errLoad != nil || r.Finished() {
		t.Fatalf("at the start: got %v, %v, %v", r, err, errLoad)
	}
	finished.Store(true)
	err = finish()
	if r, errLoad := Load(path); err != nil || errLoad != nil || !r.Finished() {
		t.Errorf("at the end: got %v, %v, %v", r, err, errLoad)
	}
	if _, err := Load(os.TempDir()); err == nil {
		t.Error("a folder was read")
	}
}
