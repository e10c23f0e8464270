package web

import (
	"context"
	"errors"
	"io"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/report"
	"github.com/exnash/exnash/internal/report/markup"
)

// A question computes something about a game, and returns its document.
type question func(ctx context.Context, g *game.Game, opts exnash.Options, digits int) (writeUp, error)

// A writeUp is a document with the formats in which it is offered.
type writeUp struct {
	html  markup.Markup
	files []offer
}

type offer struct {
	format, name string
	write        func(io.Writer) error
}

// questions lists what the page can ask, by route.
func questions() map[string]question {
	return map[string]question{"solve": solve, "classify": classify, "explain": explain, "galois": galois}
}

// An answer is a part of the page, and the same in every format.
type answer struct {
	HTML  markup.Markup `json:"html"`
	Files []file        `json:"files"`
	// Omitted names the formats whose files are too large to be sent.
	Omitted []string `json:"omitted,omitempty"`
}

// maxEntries is the most equilibria, or the like, that the page lists.
const maxEntries = 100

type document interface {
	HTML(most int) markup.Markup
}

// writeUpOf offers a document in each format, as a file with the given name.
func writeUpOf[D document](doc D, name string, formats report.Formats[D]) writeUp {
	w := writeUp{html: doc.HTML(maxEntries)}
	for _, format := range formats {
		w.files = append(w.files, offer{format.Name, name + format.Extension, func(out io.Writer) error { return format.Write(out, doc) }})
	}
	return w
}

// answer writes the files that take at most so many bytes each, until ctx ends.
func (w writeUp) answer(ctx context.Context, fileBytes int64) *answer {
	a := &answer{HTML: w.html, Files: []file{}}
	for _, o := range w.files {
		if content := (boundedBuffer{ctx: ctx, most: fileBytes}); o.write(&content) == nil {
			a.Files = append(a.Files, file{o.format, o.name, content.data})
		} else {
			a.Omitted = append(a.Omitted, o.format)
		}
	}
	return a
}

// A boundedBuffer refuses what would make it too long, and everything once ctx has ended.
type boundedBuffer struct {
	ctx  context.Context
	most int64
	data []byte
}

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if int64(len(b.data)+len(p)) > b.most || b.ctx.Err() != nil {
		return 0, io.ErrShortWrite
	}
	b.data = append(b.data, p...)
	return len(p), nil
}

func solve(ctx context.Context, g *game.Game, opts exnash.Options, digits int) (writeUp, error) {
	result, err := exnash.Solve(ctx, g, opts)
	if err != nil {
		return writeUp{}, err
	}
	return writeUpOf(report.NewDocument(ctx, result, digits), "equilibria", report.SolveFormats), nil
}

func classify(ctx context.Context, g *game.Game, opts exnash.Options, digits int) (writeUp, error) {
	opts.StopAfter = 0
	result, err := exnash.Classify(ctx, g, opts)
	if err != nil {
		return writeUp{}, err
	}
	return writeUpOf(report.NewClassification(ctx, result, digits), "classification", report.ClassifyFormats), nil
}

// explain follows the paper's method of solving. Where that does not apply, it
// follows the paper's membership test, which shows why.
func explain(ctx context.Context, g *game.Game, opts exnash.Options, digits int) (writeUp, error) {
	opts.Method, opts.Explain, opts.StopAfter = exnash.Paper, true, 0
	w, err := solve(ctx, g, opts, digits)
	if errors.Is(err, exnash.ErrNotIPIE) {
		return classify(ctx, g, opts, digits)
	}
	return w, err
}

func galois(ctx context.Context, g *game.Game, opts exnash.Options, digits int) (writeUp, error) {
	result, err := exnash.Galois(ctx, g, opts)
	if err != nil {
		return writeUp{}, err
	}
	return writeUpOf(report.NewGaloisDocument(ctx, result, digits), "galois", report.GaloisFormats), nil
}
