// Package api answers the questions that a shell can ask: one [Request] in, one [Reply] out.
// The command and the web page differ only in how they fill the one and deliver the other.
package api

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/report/render"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// A Request holds all that a question is about. Each [Question] says what it needs besides
// the game.
type Request struct {
	Game    form.Game
	Options solve.Options
	// Digits counts those after the decimal point.
	Digits int
	// Format, if not zero, is the only one in which the reply will be written. That can spare work.
	Format Format

	Parts   []*checkpoint.Part
	Text    string
	Support game.Support
}

// GameOf returns the game that was read, whatever its form.
func GameOf(r gamefile.Reading) form.Game {
	switch {
	case r.Tree != nil:
		return form.NewTree(r.Tree)
	case r.HeadCounts != nil:
		return r.HeadCounts
	}
	return r.Game
}

func (r Request) precision() document.Precision {
	return document.Precision{Digits: r.Digits, DecimalsOnly: r.Format == Gambit}
}

// A Reply is one document, ready to be written.
type Reply struct {
	Status document.Status
	Page   *layout.Page
	// Files holds it in each format of its kind.
	Files []File
	// HasContinuum says that a format for points cannot hold it all.
	HasContinuum bool
	// IsEmpty says that such a format has nothing to show.
	IsEmpty bool
}

// A File is a document in one format.
type File struct {
	Format Format
	// Name suits a download.
	Name  string
	Write func(io.Writer) error
}

// Write writes the reply in a format, which must be one of its kind's.
func (r *Reply) Write(w io.Writer, format Format) error {
	return r.Files[slices.IndexFunc(r.Files, func(f File) bool { return f.Format == format })].Write(w)
}

// A Question is something to compute.
type Question struct {
	// Formats lists those of its replies, the default first.
	Formats []Format
	// Ask answers it. If ctx ends, the reply is partial, or the error is that of ctx.
	Ask func(ctx context.Context, r Request) (*Reply, error)
}

// FormatNames returns the names of the formats, in order.
func (q Question) FormatNames() []string {
	return solution.Map(q.Formats, func(f Format) string { return f.Name })
}

// FormatOf returns the format that a file's extension suggests.
func (q Question) FormatOf(path string) (Format, bool) {
	for _, f := range q.Formats {
		if strings.EqualFold(f.Extension, filepath.Ext(path)) {
			return f, true
		}
	}
	return Format{}, false
}

// A Format is one way to write a document.
type Format struct {
	// Name is what --format takes, and Extension ends the name of a file.
	Name, Extension string
}

// The formats that shells treat in their own way.
var (
	Text   = Format{"text", ".txt"}
	JSON   = Format{"json", ".json"}
	Gambit = Format{"gambit", ".ne"}
	CSV    = Format{"csv", ".csv"}
	LaTeX  = Format{"latex", ".tex"}
	HTML   = Format{"html", ".html"}
)

// ForPoints reports whether the format holds only points, with no place for families or for
// what is proved.
func (f Format) ForPoints() bool { return f == Gambit || f == CSV }

var renderers = map[Format]func(io.Writer, *layout.Page) error{Text: render.Text, LaTeX: render.LaTeX, HTML: render.HTML}

// A result is a document of any kind.
type result interface{ Status() document.Status }

// A kind is all that is done with one type of document.
type kind[D result] struct {
	// fileName names its downloads.
	fileName string
	layOut   func(D) *layout.Page
	writers  []writer[D]
}

// A writer is a format with its function from package export, or nil if it renders the page.
type writer[D result] struct {
	format Format
	export func(io.Writer, D) error
}

// question returns the question that compute answers.
func (k kind[D]) question(compute func(context.Context, Request) (D, error)) Question {
	formats := solution.Map(k.writers, func(w writer[D]) Format { return w.format })
	return Question{formats, func(ctx context.Context, r Request) (*Reply, error) {
		d, err := compute(ctx, r)
		if err != nil {
			return nil, err
		}
		return k.reply(d), nil
	}}
}

func (k kind[D]) reply(d D) *Reply {
	r := &Reply{Status: d.Status(), Page: k.layOut(d)}
	if answer, ok := result(d).(*document.Solution); ok {
		r.HasContinuum, r.IsEmpty = answer.HasContinuum(), answer.IsEmpty()
	}
	for _, w := range k.writers {
		r.Files = append(r.Files, File{w.format, k.fileName + w.format.Extension, func(out io.Writer) error {
			if w.export == nil {
				return renderers[w.format](out, r.Page)
			}
			return w.export(out, d)
		}})
	}
	return r
}
