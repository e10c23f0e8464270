package web

import (
	"bytes"
	"context"
	"errors"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/report"
	"github.com/exnash/exnash/internal/report/markup"
)

// A question computes something about a game, and returns how to write it out.
// The two are apart because the second must still run once ctx has ended.
type question func(ctx context.Context, g *game.Game, opts exnash.Options) (writeUp, error)

type writeUp func(ctx context.Context, digits int) (*answer, error)

// questions lists what the page can ask, by route.
func questions() map[string]question {
	return map[string]question{"solve": solve, "classify": classify, "explain": explain, "galois": galois}
}

// An answer is a part of the page, and the same in every format.
type answer struct {
	HTML  markup.Markup `json:"html"`
	Files []file        `json:"files"`
}

// maxEntries is the most equilibria, or the like, that the page lists.
const maxEntries = 100

type document interface {
	HTML(most int) markup.Markup
}

// writeUpOf returns the write-up that builds a document from a result, and
// offers it in each format as a file with the given name.
func writeUpOf[R any, D document](result R, build func(context.Context, R, int) (D, error), name string, formats report.Formats[D]) writeUp {
	return func(ctx context.Context, digits int) (*answer, error) {
		doc, err := build(ctx, result, digits)
		if err != nil {
			return nil, err
		}
		a := &answer{HTML: doc.HTML(maxEntries)}
		for _, format := range formats {
			var content bytes.Buffer
			if err := format.Write(&content, doc); err != nil {
				return nil, err
			}
			a.Files = append(a.Files, file{format.Name, name + format.Extension, content.Bytes()})
		}
		return a, nil
	}
}

func solve(ctx context.Context, g *game.Game, opts exnash.Options) (writeUp, error) {
	result, err := exnash.Solve(ctx, g, opts)
	return writeUpOf(result, report.NewDocument, "equilibria", report.SolveFormats), err
}

func classify(ctx context.Context, g *game.Game, opts exnash.Options) (writeUp, error) {
	opts.StopAfter = 0
	result, err := exnash.Classify(ctx, g, opts)
	return writeUpOf(result, report.NewClassification, "classification", report.ClassifyFormats), err
}

// explain follows the paper's method of solving. Where that does not apply, it
// follows the paper's membership test, which shows why.
func explain(ctx context.Context, g *game.Game, opts exnash.Options) (writeUp, error) {
	opts.Method, opts.Explain, opts.StopAfter = exnash.Paper, true, 0
	write, err := solve(ctx, g, opts)
	if errors.Is(err, exnash.ErrNotIPIE) {
		return classify(ctx, g, opts)
	}
	return write, err
}

func galois(ctx context.Context, g *game.Game, opts exnash.Options) (writeUp, error) {
	result, err := exnash.Galois(ctx, g, opts)
	return writeUpOf(result, report.NewGaloisDocument, "galois", report.GaloisFormats), err
}
