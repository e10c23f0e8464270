package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
)

// A Submission says what [Run.Submit] queued.
type Submission struct {
	// Started lists the shards of the new job array, and Waiting those that an
	// earlier one still has in the queue.
	Started, Waiting []int
	// ArrayJob and MergeJob are Slurm's numbers. ArrayJob is empty if no shard
	// was started.
	ArrayJob, MergeJob string
}

// Unfinished lists the shards for which finished is false.
func (r *Run) Unfinished(finished func(shard int) bool) []int {
	var shards []int
	for shard := 1; shard <= r.Shards; shard++ {
		if !finished(shard) {
			shards = append(shards, shard)
		}
	}
	return shards
}

// Submit queues the shards that are neither finished nor in the queue, and a
// merge job that waits for all of the run's jobs, however they end.
func (r *Run) Submit(ctx context.Context, finished func(shard int) bool) (Submission, error) {
	// The queue is read before the results, so that a task which ends in between
	// is not started twice.
	cluster := r.lastCluster()
	arrays, queued, err := r.queue(ctx, cluster)
	switch {
	case err != nil:
		return Submission{}, err
	case len(arrays) == 0:
		cluster = "" // the options may choose anew; otherwise the merge job could not wait for all
	case cluster == "" && r.wantedClusters() != "":
		return Submission{}, errors.New("shards of this run are still in the queue of the local cluster; submit there, or wait for them")
	}
	if err := r.prepare(); err != nil {
		return Submission{}, err
	}
	var s Submission
	for _, shard := range r.Unfinished(finished) {
		if queued[shard] {
			s.Waiting = append(s.Waiting, shard)
		} else {
			s.Started = append(s.Started, shard)
		}
	}
	if len(s.Started) > 0 {
		if s.ArrayJob, cluster, err = r.sbatch(ctx, cluster, shardScript, r.ShardScript(s.Started), r.arrayOption(s.Started)); err != nil {
			return s, err
		}
		if err := r.save(clusterFile, []byte(cluster+"\n")); err != nil {
			return s, err
		}
		arrays = append(arrays, s.ArrayJob)
	}
	// "singleton" also waits for earlier merge jobs, so that a partial answer
	// never replaces a later, fuller one.
	dependency := "--dependency=singleton"
	if len(arrays) > 0 {
		dependency += ",afterany:" + strings.Join(arrays, ":")
	}
	s.MergeJob, _, err = r.sbatch(ctx, cluster, mergeScript, r.MergeScript(), dependency)
	return s, err
}

// queue returns the run's job arrays that have not ended, and their shards.
func (r *Run) queue(ctx context.Context, cluster string) (arrays []string, shards map[int]bool, err error) {
	cmd := exec.CommandContext(ctx, "squeue",
		append(clusterOption(cluster), "--noheader", "--all", "--array", "--name="+r.jobName(), "--format=%F %K")...)
	// A user's defaults, such as SQUEUE_STATES, would hide jobs.
	cmd.Env = environmentWithout("SQUEUE_", "SLURM_CLUSTERS=")
	out, err := call(cmd)
	if err != nil {
		return nil, nil, err
	}
	shards = map[int]bool{}
	for line := range strings.Lines(out) {
		array, task, _ := strings.Cut(strings.TrimSpace(line), " ")
		if shard, err := strconv.Atoi(task); err == nil && array != "CLUSTER:" { // a merge job has "N/A"
			shards[shard] = true
			if !slices.Contains(arrays, array) {
				arrays = append(arrays, array)
			}
		}
	}
	return arrays, shards, nil
}

// sbatch saves a script in the folder and submits it, to the given cluster unless that is
// empty. It returns the job's number, and its cluster unless that is the local one.
func (r *Run) sbatch(ctx context.Context, cluster, name, script, option string) (job, chosen string, err error) {
	if err := r.save(name, []byte(script)); err != nil {
		return "", "", err
	}
	// The command line overrides the environment, and that the script.
	cmd := exec.CommandContext(ctx, "sbatch", append(clusterOption(cluster), option, "--job-name="+r.jobName(), "--parsable", name)...)
	cmd.Dir, cmd.Env = r.Dir, environmentWithout("SBATCH_ARRAY_INX=")
	out, err := call(cmd)
	if err != nil {
		return "", "", err
	}
	// A site's wrapper may print lines of its own before "NUMBER[;CLUSTER]".
	job, chosen, _ = strings.Cut(out[strings.LastIndexByte(out, '\n')+1:], ";")
	if _, err := strconv.ParseUint(job, 10, 64); err != nil {
		return "", "", fmt.Errorf("sbatch printed %q instead of a job's number", out)
	}
	return job, chosen, nil
}

// call runs one of Slurm's programs and returns what it prints.
func call(cmd *exec.Cmd) (string, error) {
	out, err := cmd.Output()
	var exit *exec.ExitError
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on PATH; submit on a Slurm login node, or see the scripts with --dry-run", cmd.Args[0])
	case errors.As(err, &exit):
		return "", fmt.Errorf("%s failed (%w): %s", cmd.Args[0], err, bytes.TrimSpace(exit.Stderr))
	}
	return string(bytes.TrimSpace(out)), err
}
