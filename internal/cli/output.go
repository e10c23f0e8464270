package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/atomicfile"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/layout"
	"github.com/exnash/exnash/internal/report/render"
)

// outputBuffer is large enough that most answers take one system call.
const outputBuffer = 32 << 10

// An outputFlag is the file named by --output. Empty or "-" is standard output.
type outputFlag struct {
	cmd  *cobra.Command
	path string
}

// addOutputFlag adds --output.
func addOutputFlag(cmd *cobra.Command) *outputFlag {
	o := &outputFlag{cmd: cmd}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to this `FILE`, replacing it atomically, instead of standard output")
	return o
}

func (o *outputFlag) isFile() bool { return o.path != "" && o.path != "-" }

// check refuses a path that plainly cannot be written, so that a long
// computation is not lost to a typing error. It also refuses to replace one of
// the command's input files.
func (o *outputFlag) check() error {
	if !o.isFile() {
		return nil
	}
	if slices.ContainsFunc(o.cmd.Flags().Args(), func(input string) bool { return samePath(input, o.path) }) {
		return usageErrorf("--output would replace the input file %s", o.path)
	}
	return checkWritable(o.path)
}

func checkWritable(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	dir := filepath.Dir(path)
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, dir)
	}
	return nil
}

// write sends what render writes, through a buffer, to where the user asked.
func (o *outputFlag) write(render func(io.Writer) error) error {
	buffered := func(w io.Writer) error {
		b := bufio.NewWriterSize(w, outputBuffer)
		if err := render(b); err != nil {
			return err
		}
		return b.Flush()
	}
	if o.isFile() {
		return atomicfile.Write(o.path, buffered)
	}
	return buffered(o.cmd.OutOrStdout())
}

// reportFlags say how and where to write the reply to a question.
type reportFlags struct {
	*outputFlag
	question api.Question
	choice   *choice
}

// addReportFlags adds --format and --output.
func addReportFlags(cmd *cobra.Command, q api.Question) *reportFlags {
	return &reportFlags{
		question:   q,
		choice:     addChoiceFlag(cmd, "format", "f", "output format", q.FormatNames()...),
		outputFlag: addOutputFlag(cmd),
	}
}

// format returns the format named by --format, or else the one that the
// extension of --output suggests, or else the default.
func (f *reportFlags) format() api.Format {
	if format, ok := f.question.FormatOf(f.path); ok && !f.cmd.Flags().Changed("format") {
		return format
	}
	return f.question.Formats[f.choice.index]
}

// check is [outputFlag.check], and warns if the file's name may promise a format
// that it will not have.
func (f *reportFlags) check() error {
	if err := refuseWorkbook(f.path); err != nil {
		return err
	}
	err := f.outputFlag.check()
	_, known := f.question.FormatOf(f.path)
	if extension := filepath.Ext(f.path); err == nil && extension != "" && !known && !f.cmd.Flags().Changed("format") {
		notef(f.cmd, "warning: %s names no output format, so the file gets %s; --format chooses another", extension, f.format().Name)
	}
	return err
}

// print writes a reply, says on standard error what the reader might miss in it, and returns
// its exit status. Text begins with the game if that was read from a free-form table.
func (f *reportFlags) print(reply *api.Reply, freeForm form.Game) error {
	format := f.format()
	err := f.write(func(w io.Writer) error {
		if freeForm != nil && format == api.Text {
			if err := render.Text(w, layout.GameAsRead(document.NewHeader(freeForm))); err != nil {
				return err
			}
			fmt.Fprintln(w)
		}
		return reply.Write(w, format)
	})
	if err != nil {
		return err
	}
	if format.ForPoints() && reply.HasContinuum {
		notef(f.cmd, "this game has infinitely many equilibria, and --format %s shows only points; "+
			"--format text or json describes them all", format.Name)
	}
	if format.ForPoints() && reply.IsEmpty && reply.Page.Verdict.Settled {
		notef(f.cmd, "%s %s", reply.Page.Verdict.Headline, reply.Page.Verdict.Ground)
	}
	if reply.Page.Shortfall != "" && (f.isFile() || format != api.Text) {
		notef(f.cmd, "%s", reply.Page.Shortfall)
	}
	return statusOf(reply)
}

// samePath reports whether two paths name one file, which need not exist yet.
func samePath(a, b string) bool {
	absA, errA := filepath.Abs(a)
	absB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && absA == absB
}
