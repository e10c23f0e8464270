package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/exnash/exnash/internal/algebra/parallel"
	"github.com/exnash/exnash/internal/checkpoint"
	"github.com/exnash/exnash/internal/memory"
)

// Values of [Options.MaxDegree]: the one that zero stands for, and one that asks for digits alone.
const (
	DefaultMaxDegree = 16
	NoPolynomials    = -1
)

// A Method is an algorithm.
type Method int

// The certified search, and the paper's method.
const (
	Auto Method = iota
	Paper
)

// Only is a kind of equilibrium, by its name in flags and JSON. The zero value stands for all.
type Only string

// The kinds to which a question can be narrowed.
const (
	OnlyPure      Only = "pure"
	OnlySymmetric Only = "symmetric"
	// On a game that is no tree, all equilibria are of these two kinds.
	OnlySubgamePerfect Only = "subgame-perfect"
	OnlySequential     Only = "sequential"
)

// Options mean what those of package exnash do.
type Options struct {
	Method       Method
	Explain      bool
	Only         Only
	UpToSymmetry bool
	MaxDegree    int
	Workers      int
	StopAfter    int
	Shard        Shard
	Checkpoint   string
	Progress     func(Progress)
	MaxMemory    int64
	// IgnoreSymmetry searches every support, so that tests can compare.
	IgnoreSymmetry bool
	// OnHopeless, if not nil, is called before a full search that is unlikely to finish.
	OnHopeless func()
}

// A Shard is part Index of Count, counted from 1.
type Shard struct {
	Index, Count int
}

func (o Options) check() error {
	switch {
	case o.Method != Auto && o.Method != Paper:
		return fmt.Errorf("there is no method %d", o.Method)
	case o.Workers < 0 || o.StopAfter < 0:
		return errors.New("the numbers of workers and of equilibria to stop after cannot be negative")
	case o.MaxMemory < 0:
		return errors.New("the memory limit cannot be negative")
	case o.Shard != Shard{} && (o.Shard.Index < 1 || o.Shard.Index > o.Shard.Count || o.Shard.Count > checkpoint.MostShards):
		return fmt.Errorf("there is no shard %d/%d: shards count from 1, and there are at most %d", o.Shard.Index, o.Shard.Count, checkpoint.MostShards)
	case o.Method == Paper && (o.Shard != Shard{} || o.Checkpoint != ""):
		return errors.New("the paper's method has no shards or checkpoints")
	case !slices.Contains([]Only{"", OnlyPure, OnlySymmetric, OnlySubgamePerfect, OnlySequential}, o.Only):
		return fmt.Errorf("there is no kind of equilibrium %q", o.Only)
	case o.Only != "" && (o.Shard != Shard{} || o.Checkpoint != ""):
		return errors.New("a search for only one kind of equilibrium has no shards or checkpoints")
	case o.Method == Paper && (o.Only != "" || o.UpToSymmetry):
		return errors.New("the paper's method finds all equilibria, and not only some or one of each kind")
	}
	return nil
}

// Limit returns a context that holds a computation to the options' workers and memory.
func (o Options) Limit(ctx context.Context) (context.Context, context.CancelFunc) {
	return memory.Watch(parallel.WithWorkers(ctx, o.workers()), o.MaxMemory)
}

func (o Options) workers() int {
	if o.Workers > 0 {
		return o.Workers
	}
	return runtime.GOMAXPROCS(0)
}

func (o Options) maxDegree() int { return cmp.Or(o.MaxDegree, DefaultMaxDegree) }
