// Package slurm runs the shards of a search as a Slurm job array, followed by a
// job that merges their results.
//
// It schedules nothing itself and remembers only the cluster of its jobs. A shard is done if
// its result in the run's folder says so, and under way if Slurm lists its task
// under the run's job name. Submitting again therefore queues just the rest, and
// a task that is started again resumes from its checkpoint in the folder.
package slurm

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/exnash/exnash/internal/atomicfile"
)

// The files in a run's folder, besides each shard's result, checkpoint and log.
const (
	gameFile    = "game.nfg"
	countFile   = "shard-count"
	clusterFile = "cluster"
	shardScript = "shards.sh"
	mergeScript = "merge.sh"
)

// A Run is one game, split into shards.
type Run struct {
	// Dir is the absolute path of a folder that all nodes share.
	Dir string
	// Program is the path of exnash on the nodes.
	Program string
	// Game is the game as an .nfg file. The jobs read this copy, so that later
	// edits of the original do not reach them.
	Game   []byte
	Shards int

	// Workers is the number of cores for each job.
	Workers int
	// MaxRunning, if positive, limits the shards that run at once.
	MaxRunning int
	// Options are further sbatch options, such as "--time=2:00:00".
	Options []string

	// Digits, MaxDegree, Format and UpToSymmetry are the values of the flags of those names.
	Digits, MaxDegree int
	Format            string
	UpToSymmetry      bool
	// Result is the name of the file in Dir that gets the answer.
	Result string
}

// CheckOptions reports the first of r.Options that cannot be passed to sbatch.
func (r *Run) CheckOptions() error {
	for _, option := range r.Options {
		if err := checkOption(option); err != nil {
			return err
		}
	}
	return nil
}

// ShardResult returns the path of one shard's JSON result.
func (r *Run) ShardResult(shard int) string {
	return filepath.Join(r.Dir, fmt.Sprintf("shard-%d.json", shard))
}

// jobName is the same for all jobs of one folder, and differs between folders.
func (r *Run) jobName() string {
	sum := sha256.Sum256([]byte(r.Dir))
	return fmt.Sprintf("exnash-%x", sum[:6])
}

func (r *Run) count() []byte { return fmt.Appendln(nil, r.Shards) }

// CheckFolder refuses a folder that holds anything but an earlier submission of
// the same game with the same number of shards.
func (r *Run) CheckFolder() error {
	entries, err := os.ReadDir(r.Dir)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(entries) == 0 {
		return nil
	}
	if err != nil {
		return err
	}
	count, err := os.ReadFile(filepath.Join(r.Dir, countFile))
	if err != nil {
		return fmt.Errorf("the folder %s holds other files; choose another with --dir", r.Dir)
	}
	if !bytes.Equal(count, r.count()) {
		return fmt.Errorf("the folder %s holds a run with --shards %s; give that number, or another --dir", r.Dir, bytes.TrimSpace(count))
	}
	if game, err := os.ReadFile(filepath.Join(r.Dir, gameFile)); err == nil && !bytes.Equal(game, r.Game) {
		return fmt.Errorf("the folder %s holds a run of another game; choose another with --dir", r.Dir)
	}
	return nil
}

// prepare makes the folder. The count comes first, as it marks the folder as ours.
func (r *Run) prepare() error {
	if err := os.MkdirAll(r.Dir, 0o777); err != nil {
		return err
	}
	if err := r.save(countFile, r.count()); err != nil {
		return err
	}
	return r.save(gameFile, r.Game)
}

func (r *Run) save(name string, content []byte) error {
	return atomicfile.Write(filepath.Join(r.Dir, name), func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
