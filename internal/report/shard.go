package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/exnash/exnash"
)

// ShardData is what merge reads from the document of one shard.
type ShardData struct {
	Settings *Settings    `json:"settings,omitempty"`
	Shard    *exnash.Part `json:"shard,omitempty"`
}

// Settings are the flags of a shard that shape the merged answer.
type Settings struct {
	Digits int `json:"digits"`
	// MaxDegree is 0 for no polynomials.
	MaxDegree int `json:"max_degree"`
}

// ReadShard reads the JSON document of one shard. Both fields of its result are
// set.
func ReadShard(r io.Reader) (ShardData, error) {
	var doc struct {
		Format string `json:"format"`
		ShardData
	}
	const hint = "want the result of solve --shard K/N --format json"
	decoder := json.NewDecoder(r)
	err := decoder.Decode(&doc)
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch {
	case errors.Is(err, io.EOF):
		err = errors.New("the file is empty; " + hint)
	case errors.Is(err, io.ErrUnexpectedEOF):
		err = errors.New("the file is cut short")
	case errors.As(err, &syntax):
		err = fmt.Errorf("not JSON at byte %d; %s", syntax.Offset, hint)
	case errors.As(err, &mismatch):
		err = fmt.Errorf("unexpected %s at byte %d; %s", mismatch.Value, mismatch.Offset, hint)
	case err != nil:
	case decoder.More():
		err = errors.New("more follows the first result; give each shard its own file")
	case doc.Shard == nil || doc.Settings == nil:
		err = errors.New("not a shard; " + hint)
	case doc.Format != FormatVersion:
		err = fmt.Errorf("the format is %q, and this version reads %q", doc.Format, FormatVersion)
	}
	return doc.ShardData, err
}

// ShardList names rising shards, as in "shard 2" or "shards 1-3, 5".
func ShardList(shards []int) string {
	if len(shards) == 1 {
		return "shard " + Ranges(shards)
	}
	return "shards " + Ranges(shards)
}
