package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/exnash/exnash/internal/solve"
)

const (
	// redrawEvery is also the wait before the first drawing, so that a quick
	// answer shows no bar.
	redrawEvery = 250 * time.Millisecond
	barCells    = 24
)

var stageNames = [...]string{
	solve.Searching:   "Searching",
	solve.Deciding:    "Deciding ties",
	solve.Identifying: "Finding exact values",
}

// A progressBar keeps one line of a terminal up to date.
type progressBar struct {
	latest     atomic.Pointer[solve.Progress]
	quit, done chan struct{}
}

// showProgress sets the options to draw a bar if w is a terminal, until stop is called.
func showProgress(w io.Writer, opts *solve.Options) (stop func()) {
	tty, ok := w.(*os.File)
	if !ok || !isTerminal(tty) {
		return func() {}
	}
	b := &progressBar{quit: make(chan struct{}), done: make(chan struct{})}
	b.update(solve.Progress{})
	opts.Progress = b.update
	go b.draw(tty)
	return b.stop
}

func (b *progressBar) update(p solve.Progress) { b.latest.Store(&p) }

// stop returns once the bar is wiped.
func (b *progressBar) stop() {
	close(b.quit)
	<-b.done
}

// draw uses only carriage returns and spaces, which every terminal knows.
func (b *progressBar) draw(tty *os.File) {
	defer close(b.done)
	start, drawn := time.Now(), 0
	ticker := time.NewTicker(redrawEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			line := progressLine(*b.latest.Load(), time.Since(start))
			if columns, _, err := term.GetSize(int(tty.Fd())); err == nil && columns > 0 {
				line = line[:min(len(line), columns-1)]
			}
			fmt.Fprintf(tty, "\r%-*s", drawn, line)
			drawn = len(line)
		case <-b.quit:
			if drawn > 0 {
				fmt.Fprintf(tty, "\r%*s\r", drawn+len("^C"), "")
			}
			return
		}
	}
}

func progressLine(p solve.Progress, elapsed time.Duration) string {
	share := 0.0
	if p.Total > 0 {
		share = min(1, float64(p.Done)/float64(p.Total))
	}
	return fmt.Sprintf("%s [%-*s] %3d%%  %d found  %s", stageNames[p.Stage],
		barCells, strings.Repeat("=", int(share*barCells)), int(share*100), p.Found, elapsed.Truncate(time.Second))
}
