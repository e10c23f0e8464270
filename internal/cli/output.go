package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/exnash/exnash/internal/atomicfile"
	"github.com/exnash/exnash/internal/report"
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
	if info, err := os.Stat(o.path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", o.path)
	}
	dir := filepath.Dir(o.path)
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", o.path, dir)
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

// reportFlags say how and where to write a document of type D.
type reportFlags[D any] struct {
	*outputFlag
	formats report.Formats[D]
	choice  *choice
}

// addReportFlags adds --format, with the first of formats as its default, and
// --output.
func addReportFlags[D any](cmd *cobra.Command, formats report.Formats[D]) *reportFlags[D] {
	return &reportFlags[D]{
		formats:    formats,
		choice:     addChoiceFlag(cmd, "format", "f", "output format", formats.Names()...),
		outputFlag: addOutputFlag(cmd),
	}
}

// format returns the format named by --format, or else the one that the
// extension of --output suggests, or else the default.
func (f *reportFlags[D]) format() report.Format[D] {
	if !f.cmd.Flags().Changed("format") {
		if format, ok := f.formats.ForFile(f.path); ok {
			return format
		}
	}
	return f.formats[f.choice.index]
}

// check is [outputFlag.check], and warns if the file's name may promise a format
// that it will not have.
func (f *reportFlags[D]) check() error {
	if err := refuseWorkbook(f.path); err != nil {
		return err
	}
	err := f.outputFlag.check()
	_, known := f.formats.ForFile(f.path)
	if extension := filepath.Ext(f.path); err == nil && extension != "" && !known && !f.cmd.Flags().Changed("format") {
		notef(f.cmd, "warning: %s names no output format, so the file gets %s; --format chooses another", extension, f.format().Name)
	}
	return err
}

// print writes the document.
func (f *reportFlags[D]) print(doc D) error {
	return f.write(func(w io.Writer) error {
		if err := showGameRead(f.cmd, f.format().Name, w); err != nil {
			return err
		}
		return f.format().Write(w, doc)
	})
}

// samePath reports whether two paths name one file, which need not exist yet.
func samePath(a, b string) bool {
	absA, errA := filepath.Abs(a)
	absB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && absA == absB
}
