package exnash

import (
	"github.com/exnash/exnash/internal/solve"
)

// DefaultMaxDegree is the field degree up to which [Solve] gives minimal
// polynomials unless told otherwise.
const DefaultMaxDegree = solve.DefaultMaxDegree

// NoPolynomials, as [Options.MaxDegree], asks for proved digits alone. It is
// the fastest choice.
const NoPolynomials = solve.NoPolynomials

// A Method is an algorithm for [Solve] or [Classify].
type Method int

const (
	// Auto is the certified search, which applies to every game.
	Auto = Method(solve.Auto)
	// Paper is the repaired algorithm of Gandhi and Chatterji. In [Solve] it
	// applies to IPIE games only.
	Paper = Method(solve.Paper)
)

// Only is a kind of equilibrium to which a search is narrowed. The zero value stands for all.
type Only string

const (
	// OnlyPure asks for the equilibria in which nobody mixes. It takes time linear in the
	// number of payoffs. See [Equilibrium.IsStrict].
	OnlyPure = Only(solve.OnlyPure)
	// OnlySymmetric asks for those in which the players of each role play alike. See [Result.Roles].
	OnlySymmetric = Only(solve.OnlySymmetric)
	// OnlySubgamePerfect asks for those of a tree that are equilibria in every subgame.
	OnlySubgamePerfect = Only(solve.OnlySubgamePerfect)
	// OnlySequential asks for the sequential equilibria of Kreps and Wilson, with their beliefs.
	// In a game that is no tree, all equilibria are subgame-perfect and sequential.
	OnlySequential = Only(solve.OnlySequential)
)

// Options adjust a computation. The zero value asks for all equilibria, on all
// cores.
type Options struct {
	// Method chooses the algorithm.
	Method Method
	// Explain records the steps of the [Paper] method in the result.
	Explain bool
	// Only narrows the search to one kind of equilibrium. It does not go with Shard,
	// Checkpoint or the [Paper] method.
	Only Only
	// UpToSymmetry lists one entry for each set of symmetric copies. See [Result.Symmetry].
	// It does not go with the [Paper] method.
	UpToSymmetry bool
	// MaxDegree is the largest field degree for which minimal polynomials are
	// given. Zero means [DefaultMaxDegree] in [Solve], and no limit in
	// [Classify] and [Galois].
	MaxDegree int
	// Workers is the number of goroutines that compute; zero means one for each
	// core. A full answer does not depend on it.
	Workers int
	// StopAfter, if positive, ends the search once so many equilibria or
	// families are proved. Small, balanced supports are then tried first.
	StopAfter int
	// Shard, if not zero, restricts the search to one part. See [Merge].
	Shard Shard
	// Checkpoint, if not empty, names a file in which progress is saved and
	// from which it is resumed.
	Checkpoint string
	// Progress, if not nil, is called now and then, by one goroutine at a time.
	Progress func(Progress)
	// MaxMemory is the number of bytes that the process may use. As its heap comes near
	// that, the computation stops with a partial answer. Zero means three quarters of
	// the memory of the machine, or of the process's control group if that is less.
	MaxMemory int64
}

func (o Options) internal() solve.Options {
	opts := solve.Options{
		Method: solve.Method(o.Method), Explain: o.Explain, MaxDegree: o.MaxDegree, Workers: o.Workers,
		StopAfter: o.StopAfter, Shard: solve.Shard(o.Shard), Checkpoint: o.Checkpoint, MaxMemory: o.MaxMemory,
		Only: solve.Only(o.Only), UpToSymmetry: o.UpToSymmetry,
	}
	if o.Progress != nil {
		opts.Progress = func(p solve.Progress) { o.Progress(Progress{Stage(p.Stage), p.Done, p.Total, p.Found}) }
	}
	return opts
}

// A Shard is part Index of Count, counted from 1.
type Shard struct {
	Index, Count int
}

// A Stage is one phase of a computation.
type Stage int

const (
	// Searching finds the supports that hold equilibria.
	Searching = Stage(solve.Searching)
	// Deciding settles by exact algebra the supports that ties leave open.
	Deciding = Stage(solve.Deciding)
	// Identifying computes minimal polynomials.
	Identifying = Stage(solve.Identifying)
)

// Progress says how far a computation has come.
type Progress struct {
	Stage Stage
	// Done of Total pieces of this stage are finished.
	Done, Total int
	// Found counts the equilibria and families proved so far.
	Found int
}
