// Package report writes out what the library has proved.
//
// A document is built once, under a context, because rounding an algebraic
// number correctly can take time. It then holds every such number as text, and each
// format only arranges it: writing cannot fail except in the writer, and all
// formats agree. Short fractions, of which an answer can have millions, become text
// as they are written. The tags on the documents define the JSON formats.
//
// Users' labels reach a terminal only through [Label].
package report

import (
	"context"
	"slices"

	"github.com/exnash/exnash"
	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/parallel"
)

const (
	// FormatVersion names the JSON format.
	FormatVersion = "exnash/1"
	// DefaultDigits is the usual number of digits after the decimal point.
	DefaultDigits = 6
	// MaxDigits is the most digits that a user may ask for.
	MaxDigits = 1_000_000
)

// A Document is the answer of solve.
type Document struct {
	Format   string `json:"format"`
	Game     Labels `json:"game"`
	Complete bool   `json:"complete"`
	// Finite is nil while unknown.
	Finite *bool `json:"finite"`
	// Ending says why the computation stopped.
	Ending string `json:"ending"`

	Equilibria List[Equilibrium] `json:"equilibria"`
	Families   []Family          `json:"families"`
	Components []Component       `json:"components"`
	Undecided  []Undecided       `json:"undecided"`

	MissingShards []int  `json:"missing_shards,omitempty"`
	Steps         []Step `json:"steps,omitempty"`
	ShardData

	// Result is a copy, which also tells of a stop or a fault while numbers were written.
	Result *exnash.Result `json:"-"`
	Digits int            `json:"-"`

	// ready holds, by position, the equilibria that are text already.
	ready map[int]Equilibrium
	// brief says that there was no time for all digits and exact values.
	brief bool
}

// Labels are the names that the positions in a document stand for.
type Labels struct {
	Title   string   `json:"title"`
	Players []Player `json:"players"`
}

// A Player is [game.Player] with JSON names.
type Player struct {
	Name       string   `json:"name"`
	Strategies []string `json:"strategies"`
}

// An Equilibrium is [exnash.Equilibrium], written out.
type Equilibrium struct {
	Probabilities [][]Number   `json:"probabilities"`
	Payoffs       []Number     `json:"payoffs"`
	Support       game.Support `json:"support"`
	Degree        int          `json:"degree,omitempty"`
	Index         int          `json:"index,omitempty"`
}

// A Component is [exnash.Component] with JSON names.
type Component struct {
	Equilibria []int        `json:"equilibria"`
	Subsets    []NashSubset `json:"subsets"`
}

// A NashSubset is [exnash.NashSubset] with JSON names.
type NashSubset struct {
	Equilibria []int `json:"equilibria"`
	Dimension  int   `json:"dimension"`
}

// Undecided is [exnash.Undecided] with JSON names.
type Undecided struct {
	Support game.Support `json:"support"`
	Reason  string       `json:"reason"`
}

// A Step is [exnash.Step] with JSON names.
type Step struct {
	Title string   `json:"title"`
	Lines []string `json:"lines"`
}

var endingNames = [...]string{
	exnash.Finished:      "finished",
	exnash.EnoughFound:   "stop-after",
	exnash.ShardFinished: "shard",
	exnash.ShardsMissing: "shards-missing",
	exnash.TimedOut:      "timeout",
	exnash.Interrupted:   "interrupted",
	exnash.OutOfMemory:   "memory",
}

// NewDocument writes out a result with so many digits after the decimal point. Soon
// after ctx ends, it gives the remaining irrational numbers a few digits and nothing else.
func NewDocument(ctx context.Context, r *exnash.Result, digits int) *Document {
	return newDocument(ctx, r, digits, NewNumber)
}

func newDocument(ctx context.Context, r *exnash.Result, digits int, number func(context.Context, algebraic.Number, int) (Number, error)) *Document {
	extended, release := parallel.Extend(ctx, overtime)
	defer release()
	t := &timekeeper{ctx: extended, digits: digits, number: number}
	t.roughOut(r)
	equilibria, ready := t.equilibria(r.Equilibria)
	families := t.families(r.Families)
	amended := *r
	if t.late && !r.Ending.Stopped() {
		amended.Ending = exnash.EndingOf(ctx)
	}
	if len(t.faults) > 0 {
		amended.Undecided, amended.Complete = slices.Concat(r.Undecided, t.faults), false
	}
	d := newOutline(&amended, digits)
	d.Equilibria, d.ready, d.Families, d.brief = equilibria, ready, families, t.late
	return d
}

// newOutline returns the parts of a document that hold no numbers.
func newOutline(r *exnash.Result, digits int) *Document {
	d := &Document{
		Format:        FormatVersion,
		Game:          NewLabels(r.Game),
		Complete:      r.Complete,
		Ending:        endingNames[r.Ending],
		Components:    make([]Component, len(r.Components)),
		Undecided:     make([]Undecided, len(r.Undecided)),
		MissingShards: r.MissingShards,
		Steps:         NewSteps(r.Steps),
		Result:        r,
		Digits:        digits,
	}
	if r.Finite != exnash.Unknown {
		d.Finite = new(r.Finite == exnash.Proved)
	}
	for k, c := range r.Components {
		d.Components[k] = Component{c.Equilibria, make([]NashSubset, len(c.Subsets))}
		for j, s := range c.Subsets {
			d.Components[k].Subsets[j] = NashSubset(s)
		}
	}
	for k, u := range r.Undecided {
		d.Undecided[k] = Undecided(u)
	}
	return d
}

// NewEquilibrium writes out one equilibrium.
func NewEquilibrium(ctx context.Context, e exnash.Equilibrium, digits int) (Equilibrium, error) {
	return newEquilibrium(func(x algebraic.Number) (Number, error) { return NewNumber(ctx, x, digits) }, e)
}

func newEquilibrium(write numberWriter, e exnash.Equilibrium) (Equilibrium, error) {
	probabilities, err := write.profile(e.Probabilities)
	if err != nil {
		return Equilibrium{}, err
	}
	payoffs, err := convertAll(e.Payoffs, write)
	return Equilibrium{probabilities, payoffs, e.Support, e.Degree, e.Index}, err
}

// NewLabels returns the names in a game.
func NewLabels(g *game.Game) Labels {
	labels := Labels{Title: g.Title()}
	for _, p := range g.Players() {
		labels.Players = append(labels.Players, Player(p))
	}
	return labels
}

// NewSteps returns a worked example with JSON names.
func NewSteps(steps []exnash.Step) []Step {
	written := make([]Step, len(steps))
	for k, s := range steps {
		written[k] = Step{s.Title, append([]string{}, s.Lines...)}
	}
	return written
}
