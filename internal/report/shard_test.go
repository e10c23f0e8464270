package report

import (
	"bytes"
	"testing"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/internal/gametest"
)

// FuzzReadShard checks that what is accepted can be merged or is refused there,
// without a panic.
func FuzzReadShard(f *testing.F) {
	r, err := exnash.Solve(f.Context(), gametest.Nau(), exnash.Options{Shard: exnash.Shard{Index: 1, Count: 1}})
	if err != nil {
		f.Fatal(err)
	}
	doc := newOutline(r, DefaultDigits)
	doc.ShardData = ShardData{&Settings{DefaultDigits, 1}, r.Part}
	var shard bytes.Buffer
	if err := WriteJSON(&shard, doc); err != nil {
		f.Fatal(err)
	}
	if _, err := ReadShard(bytes.NewReader(shard.Bytes())); err != nil {
		f.Fatal(err)
	}
	f.Add(shard.Bytes())
	f.Add([]byte(`{"format":"exnash/1","settings":{},"shard":{}}`))
	f.Add([]byte(`null`))
	f.Fuzz(func(t *testing.T, text []byte) {
		data, err := ReadShard(bytes.NewReader(text))
		if err != nil {
			return
		}
		if data.Settings == nil || data.Shard == nil {
			t.Fatalf("accepted %q", text)
		}
		_, _ = exnash.Merge(t.Context(), []*exnash.Part{data.Shard}, exnash.Options{})
	})
}
