package repotest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/exnash/exnash/internal/cli"
)

const (
	root     = "../.."
	ellipsis = "…"
)

// TestMain puts this test binary on PATH as exnash.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"exnash": func() { os.Exit(cli.Main()) }})
}

// pages returns the manual's files, relative to root.
func pages(t *testing.T) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no pages in docs: %v", err)
	}
	names := []string{"README.md"}
	for _, path := range paths {
		names = append(names, "docs/"+filepath.Base(path))
	}
	return names
}

func readPage(t *testing.T, page string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, page))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// An example is a command in the manual with the output that is shown for it.
type example struct {
	line, block int // blocks count from 1
	command     string
	output      []string
}

func consoleExamples(page string) []example {
	var examples []example
	inBlock, blocks := false, 0
	for k, line := range strings.Split(page, "\n") {
		if strings.HasPrefix(line, "```") {
			inBlock, blocks = line == "```console", blocks+1
			continue
		}
		if !inBlock {
			continue
		}
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			examples = append(examples, example{line: k + 1, block: blocks, command: command})
		} else if len(examples) > 0 {
			examples[len(examples)-1].add(line)
		}
	}
	return examples
}

func (e *example) add(line string) {
	rest, prompted := strings.CutPrefix(line+" ", "> ")
	switch {
	case e.output == nil && prompted:
		e.command += "\n" + strings.TrimSuffix(rest, " ")
	case e.output == nil && strings.HasSuffix(e.command, `\`):
		e.command += "\n" + line
	default:
		e.output = append(e.output, line)
	}
}

// matches reports whether got is the output that want shows.
func matches(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case strings.TrimSpace(want[0]) == ellipsis:
		return matches(want[1:], got) || len(got) > 0 && matches(want, got[1:])
	}
	return len(got) > 0 && want[0] == got[0] && matches(want[1:], got[1:])
}

// outputLines splits text, ignoring blanks at the end of lines and of the whole.
func outputLines(text string) []string {
	var lines []string
	for line := range strings.Lines(strings.TrimRight(text, " \t\r\n")) {
		lines = append(lines, strings.TrimRight(line, " \t\r\n"))
	}
	return lines
}

// otherProgram finds the programs that an example may use but a machine may lack.
var otherProgram = regexp.MustCompile(`(?:^|[|;&] *)(python3|gp|Singular|M2|msolve|lrsnash|gambit-\w+|pdflatex|jq|parallel)\b`)

// absentProgram names a program that the command needs and cannot have.
func absentProgram(command string) string {
	for _, match := range otherProgram.FindAllStringSubmatch(command, -1) {
		name := match[1]
		if _, err := exec.LookPath(name); err != nil {
			return name
		}
		if name == "python3" && exec.Command(name, "-c", "import numpy, sympy").Run() != nil {
			return "python3 with NumPy and SymPy"
		}
	}
	return ""
}

// run runs the example after a command that ended with the given status, which
// it sees as $?.
func (e example) run(ctx context.Context, dir string, lastStatus int) (output string, status int) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	command := strings.ReplaceAll(e.command, "go run ./cmd/exnash", "exnash")
	cmd := exec.CommandContext(ctx, "sh", "-c", fmt.Sprintf("(exit %d); %s", lastStatus, command))
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		return err.Error(), -1
	}
	return string(out), cmd.ProcessState.ExitCode()
}

func TestConsoleExamples(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("no sh on PATH")
	}
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			runPage(t, page)
		})
	}
}

func runPage(t *testing.T, page string) {
	dir := t.TempDir()
	for _, folder := range []string{"examples", "schema", "docs"} {
		if err := os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(root, folder))); err != nil {
			t.Fatal(err)
		}
	}
	var output string
	var status, skipped int
	for _, e := range consoleExamples(readPage(t, page)) {
		if name := absentProgram(e.command); name != "" {
			skipped = e.block
			t.Logf("%s:%d: not run, nor the rest of its block, for lack of %s", page, e.line, name)
		}
		if e.block == skipped {
			continue
		}
		output, status = e.run(t.Context(), dir, status)
		want := outputLines(strings.Join(e.output, "\n"))
		showsNothing := !slices.ContainsFunc(want, func(line string) bool { return strings.TrimSpace(line) != ellipsis })
		if !matches(want, outputLines(output)) || status != 0 && showsNothing {
			t.Errorf("%s:%d: $ %s\nexit status %d, output:\n%s\nthe page shows:\n%s",
				page, e.line, e.command, status, output, strings.Join(want, "\n"))
		}
	}
}

func TestExamplesAreReadAndCompared(t *testing.T) {
	page := "```sh\n$ no\n```\n```console\n$ one \\\n  two\na\n…\nd\n$ cat <<E\n> x\n> E\n```\n"
	examples := consoleExamples(page)
	if len(examples) != 2 || examples[0].command != "one \\\n  two" || examples[1].command != "cat <<E\nx\nE" {
		t.Fatalf("read %+v", examples)
	}
	for output, want := range map[string]bool{"a\nd": true, "a\nb\nc\nd\n": true, "a": false, "b\nd": false, "a\nd\ne": false} {
		if got := matches(examples[0].output, outputLines(output)); got != want {
			t.Errorf("output %q matches: %v, want %v", output, got, want)
		}
	}
}
