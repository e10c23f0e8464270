//go:build unix

package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/exnash/exnash/gamefile"
	"github.com/exnash/exnash/internal/gametest"
)

// A process is exnash solve on a random game, with a checkpoint.
type process struct {
	*exec.Cmd
	stdout     bytes.Buffer
	checkpoint string
}

// startSolving returns once the process has a checkpoint.
func startSolving(t *testing.T, checkpoint string, shape ...int) *process {
	t.Helper()
	var file bytes.Buffer
	if _, err := gamefile.Write(&file, gametest.Random(1, 1000, shape...), gamefile.NFG); err != nil {
		t.Fatal(err)
	}
	p := &process{checkpoint: checkpoint}
	p.Cmd = exec.CommandContext(t.Context(), "exnash", "solve", "-", "--format", "json",
		"--workers", "1", "--max-degree", "0", "--checkpoint", checkpoint)
	p.Stdin, p.Stdout = &file, &p.stdout
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	p.awaitCheckpointOtherThan(t, "")
	return p
}

func (p *process) saved() string {
	text, _ := os.ReadFile(p.checkpoint) // an absent file reads as empty
	return string(text)
}

func (p *process) awaitCheckpointOtherThan(t *testing.T, old string) {
	t.Helper()
	for patience := time.Now().Add(time.Minute); p.saved() == old; time.Sleep(time.Millisecond) {
		if time.Now().After(patience) {
			t.Fatal("no checkpoint was saved")
		}
	}
}

// status waits for the end of the process. It is -1 after a fatal signal.
func (p *process) status() int {
	_ = p.Wait() // the status tells
	return p.ProcessState.ExitCode()
}

func TestSignalPrintsWhatIsProved(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		p := startSolving(t, filepath.Join(t.TempDir(), "checkpoint"), 10, 10, 10)
		if err := p.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if status := p.status(); status != 3 || !strings.Contains(p.stdout.String(), `"ending": "interrupted"`) {
			t.Errorf("%v: status %d, output\n%s", signal, status, &p.stdout)
		}
	}
}

func TestKilledRunResumesToTheSameBytes(t *testing.T) {
	t.Parallel()
	shape, dir := []int{6, 6, 5}, t.TempDir()
	whole := startSolving(t, filepath.Join(dir, "whole"), shape...)
	if status := whole.status(); status != 0 {
		t.Fatalf("status %d", status)
	}

	// Checkpoints come once a second. Letting the process work only in short
	// bursts makes one fall midway even through a small search.
	killed := startSolving(t, filepath.Join(dir, "killed"), shape...)
	first := killed.saved()
	for burst := 0; killed.saved() == first && first != whole.saved() && burst < 1000; burst++ {
		_ = killed.Process.Signal(syscall.SIGCONT)
		time.Sleep(5 * time.Millisecond)
		_ = killed.Process.Signal(syscall.SIGSTOP)
		time.Sleep(250 * time.Millisecond)
	}
	_ = killed.Process.Kill()
	killed.status()
	if killed.saved() == whole.saved() {
		t.Skip("the search ended before it could be killed")
	}
	if killed.saved() == first {
		t.Fatal("no progress was saved")
	}

	resumed := startSolving(t, killed.checkpoint, shape...)
	if status := resumed.status(); status != 0 || resumed.stdout.String() != whole.stdout.String() {
		t.Errorf("status %d; the resumed run printed\n%s\nand the whole one\n%s", status, &resumed.stdout, &whole.stdout)
	}
}
