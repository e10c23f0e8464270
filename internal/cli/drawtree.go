package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/report/render"
	"github.com/exnash/exnash/internal/solve"
)

// Limits on the ends of one picture, and on the outcomes that are drawn unasked.
const minLeaves, maxLeaves, maxDrawnOutcomes = 4, 500, 100

// A markValue is that of --mark. Its numbers count from 1, and are 0 if it is none or not given.
type markValue struct {
	outcome, entry int
	text           string
}

const markNone = "none"

func (m *markValue) String() string { return m.text }
func (m *markValue) Type() string   { return "N" }

func (m *markValue) Set(text string) error {
	if *m = (markValue{text: text}); text == markNone {
		return nil
	}
	outcome, entry, hasEntry := strings.Cut(text, ".")
	if !hasEntry {
		entry = "1"
	}
	m.outcome, _ = strconv.Atoi(outcome)
	if m.entry, _ = strconv.Atoi(entry); m.outcome < 1 || m.entry < 1 {
		return errors.New("give an outcome such as 2, one of its cases such as 2.3, or none")
	}
	return nil
}

func (f *drawFlags) addTreeFlags() {
	f.format, f.leaves = addChoiceFlag(f.cmd, "format", "f", "format of a tree's pictures", "svg", api.LaTeX.Name), layout.DefaultLeaves
	f.cmd.Flags().Var(&f.mark, "mark", "draw only outcome N of a tree, or its case N.K; none draws it without solving")
	f.cmd.Flags().Var(boundedInt{&f.leaves, minLeaves, maxLeaves}, "leaves", "fold a tree that has more ends")
}

// treeSaver prepares a folder or checks the name of a file, and returns what saves a picture there.
func (f *drawFlags) treeSaver(target string) (save func(picture.Picture) error, isFile bool, err error) {
	given := strings.ToLower(filepath.Ext(target))
	isFile = given == ".svg" || given == api.LaTeX.Extension
	write, extension := render.SVG, ".svg"
	if f.format.String() == api.LaTeX.Name || given == api.LaTeX.Extension && !f.cmd.Flags().Changed("format") {
		write, extension = render.TikZ, api.LaTeX.Extension
	}
	switch {
	case isFile && f.galois:
		err = usageErrorf("--galois needs a folder")
	case isFile && given != extension:
		err = usageErrorf("%s is no name for a picture in the format %s", target, f.format)
	case isFile && samePath(target, f.cmd.Flags().Arg(0)):
		err = usageErrorf("the picture would replace the input file %s", target)
	case isFile:
		err = checkWritable(target)
	case given == ".png" || given == ".pdf" || given == ".jpg":
		err = usageErrorf("a tree is drawn as .svg or .tex, and not as %s", given)
	default:
		err = os.MkdirAll(target, 0o777)
	}
	return func(p picture.Picture) error {
		if isFile {
			return f.save(target, write, p)
		}
		return f.save(filepath.Join(target, p.Name+extension), write, p)
	}, isFile, err
}

func (f *drawFlags) drawTree(g *form.Tree, target string) error {
	save, isFile, err := f.treeSaver(target)
	if err != nil {
		return err
	}
	forgets := g.CheckRecall()
	if forgets != nil && f.mark.text == "" {
		notef(f.cmd, "%v; the tree is drawn with nothing marked", forgets)
	}
	if f.mark.text == markNone || forgets != nil && f.mark.text == "" {
		return save(layout.TreePicture(g, f.leaves))
	}
	reply, err := f.solve(g, solve.DefaultMaxDegree)
	if err != nil {
		return err
	}
	pictures := reply.Page.Tree
	switch count := pictures.NumOutcomes(); {
	case f.mark.outcome > count:
		return fmt.Errorf("there is no outcome %d to mark. %s %s", f.mark.outcome, reply.Page.Verdict.Headline, reply.Page.Shortfall)
	case f.mark.outcome > 0 && f.mark.entry > pictures.NumEntries(f.mark.outcome-1):
		return fmt.Errorf("outcome %d has only %s", f.mark.outcome, label.Count(pictures.NumEntries(f.mark.outcome-1), "case", "cases"))
	case f.mark.outcome > 0:
		err = save(pictures.Marked(f.mark.outcome-1, f.mark.entry-1, f.leaves))
	default:
		err = f.saveOutcomes(pictures, save, isFile)
	}
	if err != nil {
		return err
	}
	var conjugates []picture.Picture
	if f.galois {
		conjugates = reply.Page.Pictures()
	}
	return f.finish(reply, target, conjugates)
}

// saveOutcomes saves the plain tree and each outcome, or in a file the first outcome.
func (f *drawFlags) saveOutcomes(pictures *layout.TreePictures, save func(picture.Picture) error, isFile bool) (err error) {
	count, most := pictures.NumOutcomes(), maxDrawnOutcomes
	if isFile {
		most = 1
	}
	if count == 0 {
		notef(f.cmd, "no equilibrium was found, so nothing is marked")
	} else if count > most {
		notef(f.cmd, "this draws %d of %d outcomes; --mark chooses another", most, count)
	}
	if !isFile || count == 0 {
		err = save(pictures.Plain(f.leaves))
	}
	for n := 0; n < min(count, most) && err == nil; n++ {
		err = save(pictures.Marked(n, 0, f.leaves))
	}
	return err
}
