package web

import (
	"context"
	"io"

	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/report/markup"
	"github.com/exnash/exnash/internal/report/render"
)

// questions lists what the page can ask, by route.
var questions = map[string]api.Question{
	"solve": api.Solve, "classify": api.Classify, "explain": api.Explain, "galois": api.Galois, "verify": api.Verify,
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

// newAnswer writes the files that take at most so many bytes each, until ctx ends.
func newAnswer(ctx context.Context, reply *api.Reply, fileBytes int64) *answer {
	a := &answer{HTML: render.HTMLPart(reply.Page, maxEntries), Files: []file{}}
	for _, f := range reply.Files {
		if content := (boundedBuffer{ctx: ctx, most: fileBytes}); f.Write(&content) == nil {
			a.Files = append(a.Files, file{f.Format.Name, f.Name, content.data})
		} else {
			a.Omitted = append(a.Omitted, f.Format.Name)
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
