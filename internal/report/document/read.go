package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/exnash/exnash/internal/checkpoint"
)

// ShardData is what merge reads from the document of one shard.
type ShardData struct {
	Settings *Settings        `json:"settings,omitempty"`
	Shard    *checkpoint.Part `json:"shard,omitempty"`
}

// Settings are the flags of a shard that shape the merged answer.
type Settings struct {
	Digits int `json:"digits"`
	// MaxDegree is 0 for no polynomials.
	MaxDegree    int  `json:"max_degree"`
	UpToSymmetry bool `json:"up_to_symmetry,omitempty"`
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

// A ListedProfile is a profile in a document, with the words by which a reader finds it.
type ListedProfile struct {
	Label         string
	Probabilities [][]Number
}

// ReadProfiles returns the equilibria, the families' samples and the witness in the JSON of a
// [Solution], a [Galois] or a [Classification]. Its numbers hold text alone.
func ReadProfiles(text string) (profiles []ListedProfile, err error) {
	var doc struct {
		Format     string
		Equilibria []struct{ Probabilities [][]Number }
		Families   []struct{ Sample [][]Number }
		Witness    Witness
	}
	if err := json.Unmarshal([]byte(text), &doc); err != nil {
		return nil, fmt.Errorf("this is no result of exnash: %w", err)
	}
	if doc.Format != FormatVersion {
		return nil, fmt.Errorf(`this is no result of exnash: it lacks "format": %q`, FormatVersion)
	}
	for k, e := range doc.Equilibria {
		profiles = append(profiles, ListedProfile{fmt.Sprint("equilibrium ", k+1), e.Probabilities})
	}
	for k, f := range doc.Families {
		profiles = append(profiles, ListedProfile{fmt.Sprint("sample of family ", k+1), f.Sample})
	}
	if w := doc.Witness.Equilibrium; w != nil {
		profiles = append(profiles, ListedProfile{"witness", w.Probabilities})
	}
	if profiles == nil {
		return nil, errors.New("the result lists no equilibrium")
	}
	return profiles, nil
}
