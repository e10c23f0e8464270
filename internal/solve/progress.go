package solve

import "sync"

// A Stage is one phase of a computation.
type Stage int

// The stages: finding supports, deciding those with ties, and finding minimal polynomials.
const (
	Searching Stage = iota
	Deciding
	Identifying
)

// Progress says that Done of Total pieces of a stage are finished, and that Found
// equilibria and families are proved.
type Progress struct {
	Stage              Stage
	Done, Total, Found int
}

// A progressTracker reports progress, and stops the search once enough is found. Its
// methods may run concurrently.
type progressTracker struct {
	mu      sync.Mutex
	current Progress
	report  func(Progress) // may be nil
	// Unless wanted is zero, stop is called once that many are found.
	wanted int
	stop   func()
}

func (t *progressTracker) update(change func(*Progress)) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if change(&t.current); t.report != nil {
		t.report(t.current)
	}
	if t.wanted > 0 && t.current.Found >= t.wanted {
		t.stop()
	}
}

func (t *progressTracker) begin(stage Stage, done, total int) {
	t.update(func(p *Progress) { p.Stage, p.Done, p.Total = stage, done, total })
}

func (t *progressTracker) advance() { t.update(func(p *Progress) { p.Done++ }) }

// found notes that at least so many equilibria and families are proved in all.
func (t *progressTracker) found(total int) {
	t.update(func(p *Progress) { p.Found = max(p.Found, total) })
}

func (t *progressTracker) stopAfter(wanted int, stop func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.wanted, t.stop = wanted, stop
}

func (t *progressTracker) hasEnough() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.wanted > 0 && t.current.Found >= t.wanted
}

// close keeps work that [parallel.Await] has left behind from reporting progress.
func (t *progressTracker) close() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.report = nil
}

// done returns how many pieces of the stage are finished.
func (t *progressTracker) done() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.current.Done
}
