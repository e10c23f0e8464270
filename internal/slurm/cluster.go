package slurm

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// option returns the last value that r.Options give to an sbatch option with this letter
// or one of these long names.
func (r *Run) option(letter string, names ...string) (value string) {
	for _, option := range r.Options {
		name, rest, _ := strings.Cut(strings.Replace(option, " ", "=", 1), "=")
		if slices.Contains(names, name) {
			value = rest
		} else if rest, ok := strings.CutPrefix(option, letter); ok {
			value = strings.TrimSpace(rest)
		}
	}
	return value
}

// OverriddenName returns the job name that the user has asked for in vain, if any. The
// jobs are found again by the name that the run gives them.
func (r *Run) OverriddenName() string {
	return cmp.Or(os.Getenv("SBATCH_JOB_NAME"), r.option("-J", "--job-name"))
}

// wantedClusters returns the clusters that sbatch is asked to choose from, or "" for the
// local one.
func (r *Run) wantedClusters() string {
	return cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"), r.option("-M", "--clusters", "--cluster"))
}

// lastCluster returns where the run's earlier jobs are, or "" for the local cluster. A
// folder that does not say is taken to have had the same options.
func (r *Run) lastCluster() string {
	name, err := os.ReadFile(filepath.Join(r.Dir, clusterFile))
	if err != nil {
		return r.wantedClusters()
	}
	return strings.TrimSpace(string(name))
}

func clusterOption(cluster string) []string {
	if cluster == "" {
		return nil
	}
	return []string{"--clusters=" + cluster}
}

// environmentWithout returns the environment less the settings that start with a prefix.
func environmentWithout(prefixes ...string) []string {
	return slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(setting, prefix) })
	})
}
