package web

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/report/markup"
	"github.com/exnash/exnash/internal/report/render"
	"github.com/exnash/exnash/tree"
)

// maxTreeNodes keeps a tree's text, whose indentation grows with its depth, fit for a field.
const maxTreeNodes = 5000

// editorLeaves is the most ends in the picture beside that field.
const editorLeaves = 200

func checkTree(g *tree.Game) error {
	if g.NumNodes() > maxTreeNodes {
		return fmt.Errorf("this tree has %d nodes, and the page holds at most %d; use exnash solve", g.NumNodes(), maxTreeNodes)
	}
	return nil
}

// treeSheet writes a tree in the text form.
func treeSheet(g *tree.Game) (sheet, []gamefile.Warning, error) {
	if err := checkTree(g); err != nil {
		return sheet{}, nil, err
	}
	var text strings.Builder
	warnings, err := gamefile.WriteTree(&text, g, gamefile.Tree)
	return sheet{Tree: new(text.String())}, warnings, err
}

// isTreeText reports whether a file can go into the editor as it is, with its comments. One that
// is named as a tree does so even with a fault, which can be mended there.
func isTreeText(content []byte, opts gamefile.Options, readErr error) bool {
	if opts != (gamefile.Options{Name: opts.Name}) || !utf8.Valid(content) || slices.Contains(content, 0) {
		return false
	}
	if readErr != nil {
		return path.Ext(opts.Name) == ".tree"
	}
	_, _, err := readTree(string(content))
	return err == nil
}

// readTree reads the text of a sheet.
func readTree(text string) (*form.Tree, []gamefile.Warning, error) {
	g, warnings, err := gamefile.ReadTree(strings.NewReader(text), gamefile.Options{Format: gamefile.Tree})
	if fault, ok := errors.AsType[*gamefile.Error](err); ok {
		return nil, nil, &problem{status: http.StatusBadRequest, Message: err.Error(), Line: fault.Place.Line}
	} else if err != nil {
		return nil, nil, err
	}
	return form.NewTree(g), warnings, checkTree(g)
}

// drawTree answers a sheet with its picture.
func drawTree(w http.ResponseWriter, _ *http.Request, body []byte) error {
	var s sheet
	if err := decode(body, &s); err != nil {
		return err
	}
	if s.Tree == nil {
		return errors.New("only a tree can be drawn without solving it")
	}
	g, warnings, err := readTree(*s.Tree)
	if err != nil {
		return err
	}
	texts := warningTexts(warnings)
	if err := g.CheckRecall(); err != nil {
		texts = append(texts, err.Error())
	}
	reply(w, http.StatusOK, struct {
		SVG      markup.Markup `json:"svg"`
		Warnings []string      `json:"warnings"`
	}{layout.TreePicture(g, editorLeaves).SVG, texts})
	return nil
}

// writeTree writes a tree, its picture, or for a format of tables its reduced normal form.
func writeTree(ctx context.Context, w io.Writer, g *form.Tree, format gamefile.Format) ([]gamefile.Warning, error) {
	switch {
	case slices.Contains(gamefile.TreeFormats(), format):
		return gamefile.WriteTree(w, g.Game, format)
	case format == "svg":
		return nil, render.SVG(w, layout.TreePicture(g, editorLeaves))
	case format == "tex":
		return nil, render.TikZ(w, layout.TreePicture(g, editorLeaves))
	}
	table, err := g.NormalForm(ctx)
	if err != nil {
		return nil, err
	}
	return gamefile.Write(w, table, format)
}
