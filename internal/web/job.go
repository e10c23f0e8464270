package web

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/api"
	"github.com/exnash/exnash/internal/memory"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solve"
)

// A request asks a question about a game.
type request struct {
	Game      sheet `json:"game"`
	Digits    int   `json:"digits"`
	MaxDegree int   `json:"max_degree"`
	StopAfter int   `json:"stop_after"`

	Only         solve.Only `json:"only"`
	UpToSymmetry bool       `json:"up_to_symmetry"`
	// Profile is what is to be verified.
	Profile string `json:"profile"`
}

// maxDigits keeps the answers of a size that a page can show.
const maxDigits = 1000

func (r request) check() error {
	switch {
	case r.Digits < 0 || r.Digits > maxDigits:
		return fmt.Errorf("digits must be from 0 to %d", maxDigits)
	case r.MaxDegree < 0 || r.StopAfter < 0:
		return errors.New("max_degree and stop_after must not be negative")
	case !slices.Contains([]solve.Only{"", solve.OnlyPure, solve.OnlySymmetric, solve.OnlySubgamePerfect, solve.OnlySequential}, r.Only):
		return fmt.Errorf("only must be %s, %s, %s or %s", solve.OnlyPure, solve.OnlySymmetric, solve.OnlySubgamePerfect, solve.OnlySequential)
	}
	return nil
}

// An event is one line of a job's response. It has exactly one field: the first
// has Job, and the last has Answer or Error.
type event struct {
	Job      string    `json:"job,omitempty"`
	Progress *progress `json:"progress,omitempty"`
	Answer   *answer   `json:"answer,omitempty"`
	Error    string    `json:"error,omitempty"`
}

type progress struct {
	Stage string `json:"stage"`
	Done  int    `json:"done"`
	Total int    `json:"total"`
	Found int    `json:"found"`
}

func newProgress(p solve.Progress) *progress {
	stages := [...]string{solve.Searching: "searching", solve.Deciding: "deciding", solve.Identifying: "identifying"}
	return &progress{stages[p.Stage], p.Done, p.Total, p.Found}
}

// progressPeriod is the time between two reports of progress.
const progressPeriod = 200 * time.Millisecond

// job returns the handler that answers a question, as a stream of events.
func (s *server) job(q api.Question) bodyHandler {
	return func(w http.ResponseWriter, r *http.Request, body []byte) error {
		asked := request{Digits: document.DefaultDigits}
		if err := decode(body, &asked); err != nil {
			return err
		}
		g, err := asked.Game.game()
		if err = errors.Join(asked.check(), err); err != nil {
			return err
		}
		ctx, cancel := context.WithTimeout(r.Context(), s.JobTime)
		defer cancel()
		ctx, release := memory.Watch(ctx, s.MaxMemory)
		defer release()
		id := s.running.add(cancel)
		defer s.running.remove(id)

		w.Header().Set("Content-Type", "application/x-ndjson")
		send(w, event{Job: id})
		opts := solve.Options{Workers: s.Workers, MaxDegree: asked.MaxDegree, StopAfter: asked.StopAfter, Only: asked.Only, UpToSymmetry: asked.UpToSymmetry}
		send(w, streamProgress(w, opts, func(opts solve.Options) event {
			// What was proved is still written out after a stop, but not for ever.
			writing, release := parallel.Extend(ctx, transferTime)
			defer release()
			defer context.AfterFunc(r.Context(), release)()
			a, err := parallel.Await(writing, func() (*answer, error) {
				reply, err := q.Ask(ctx, api.Request{Game: g, Options: opts, Digits: asked.Digits, Text: asked.Profile})
				if err != nil {
					return nil, err
				}
				return newAnswer(writing, reply, s.fileBytes()), nil
			})
			if err != nil {
				return s.failure(ctx, err)
			}
			return event{Answer: a}
		}))
		return nil
	}
}

// fileBytes limits each file of an answer. An answer has up to six, and is sent as one
// line, for which it is copied about four times.
func (s *server) fileBytes() int64 {
	const most, copies = 32 << 20, 64
	return min(most, cmp.Or(s.MaxMemory, memory.Default())/int64(copies*s.Jobs))
}

// failure explains a computation that ended with no answer at all.
func (s *server) failure(ctx context.Context, err error) event {
	if errors.Is(err, headcount.ErrTooLarge) {
		return event{Error: err.Error() + ". Choose symmetric or pure equilibria, which need no table, and press Solve"}
	}
	if !errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, context.Canceled) {
		return event{Error: err.Error()}
	}
	switch solve.EndingOf(ctx) {
	case solve.TimedOut:
		return event{Error: fmt.Sprintf("the server's time limit of %v passed before there was an answer", s.JobTime)}
	case solve.OutOfMemory:
		return event{Error: "the server's memory limit was reached before there was an answer"}
	}
	return event{Error: "cancelled before there was an answer"}
}

// streamProgress sends the latest progress now and then while compute runs, so
// that a slow client never holds up the computation.
func streamProgress(w http.ResponseWriter, opts solve.Options, compute func(solve.Options) event) event {
	var latest atomic.Pointer[progress]
	latest.Store(newProgress(solve.Progress{}))
	opts.Progress = func(p solve.Progress) { latest.Store(newProgress(p)) }

	done := make(chan struct{})
	var sender sync.WaitGroup
	defer sender.Wait()
	defer close(done)
	sender.Go(func() {
		for ticks := time.Tick(progressPeriod); ; {
			select {
			case <-ticks:
				send(w, event{Progress: latest.Load()})
			case <-done:
				return
			}
		}
	})
	return compute(opts)
}

// send writes one event. A failure ends the request's context, and so the job.
func send(w http.ResponseWriter, e event) {
	control := http.NewResponseController(w)
	if control.SetWriteDeadline(time.Now().Add(transferTime)) == nil && json.NewEncoder(w).Encode(e) == nil {
		_ = control.Flush()
	}
}

// cancel stops a job, which then answers with what it has proved.
func (s *server) cancel(w http.ResponseWriter, r *http.Request) error {
	if !s.running.cancel(r.PathValue("job")) {
		return problemf(http.StatusNotFound, "no such job is running")
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}

// A jobTable knows the running jobs by names that cannot be guessed.
type jobTable struct {
	mu      sync.Mutex
	cancels map[string]context.CancelFunc
}

func (t *jobTable) add(cancel context.CancelFunc) string {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.cancels == nil {
		t.cancels = map[string]context.CancelFunc{}
	}
	id := rand.Text()
	t.cancels[id] = cancel
	return id
}

func (t *jobTable) remove(id string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	delete(t.cancels, id)
}

func (t *jobTable) cancel(id string) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	cancel, ok := t.cancels[id]
	if ok {
		cancel()
	}
	return ok
}
