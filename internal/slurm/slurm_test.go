package slurm

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func needShell(t *testing.T) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("Slurm's scripts need a Unix shell")
	}
}

func writeProgram(t *testing.T, path, body string) {
	t.Helper()
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body+"\n"), 0o777); err != nil {
		t.Fatal(err)
	}
}

func newRun(dir string) *Run {
	return &Run{Dir: dir, Program: "exnash", Game: []byte("a game"), Shards: 6, Workers: 1, Digits: 6, MaxDegree: 16, Format: "text", Result: "result.txt"}
}

func TestScriptsTakeAnyFileName(t *testing.T) {
	needShell(t)
	for _, name := range []string{"a b", "it's", `"$HOME" \n`, "$(echo x)`echo y`", "line\r\n#SBATCH --hold\n", "-*?[a]%a;&", "größe\x1b[1m"} {
		dir := filepath.Join(t.TempDir(), name)
		r := newRun(dir)
		r.Program = filepath.Join(dir, name)
		if err := r.prepare(); err != nil {
			t.Fatal(err)
		}
		writeProgram(t, r.Program, `cat game.nfg; printf ' <%s>' "$@"`)
		script := r.ShardScript([]int{3})
		cmd := exec.Command("sh", "-c", script)
		cmd.Env = append(os.Environ(), "SLURM_ARRAY_TASK_ID=3")
		out, err := cmd.CombinedOutput()
		if log, err := os.ReadFile(filepath.Join(dir, "shard-3.log")); err == nil {
			out = log
		}
		if want := "a game <solve> <game.nfg> <--shard> <3/6> <--checkpoint> <shard-3.ckpt>"; err != nil || !strings.HasPrefix(string(out), want) {
			t.Errorf("folder %q: got %q, %v", name, out, err)
		}
		if strings.ContainsAny(script, "\r\x1b") {
			t.Errorf("folder %q: raw control character in %q", name, script)
		}
	}
}

func TestOptionsStayOnTheirLine(t *testing.T) {
	for option, ok := range map[string]bool{"--qos=long": true, "--comment=a b": true, "qos": false, "--a=\necho": false, `--a="`: false} {
		if err := (&Run{Options: []string{option}}).CheckOptions(); (err == nil) != ok {
			t.Errorf("option %q: error %v", option, err)
		}
	}
}

// fakeSlurm puts an squeue and an sbatch on PATH, which log their arguments to the returned
// file. The first prints the queue unless its environment filters that, and the second a
// job's number with the suffix.
func fakeSlurm(t *testing.T, queue, suffix string) (log string) {
	needShell(t)
	bin := t.TempDir()
	log = filepath.Join(bin, "log")
	writeProgram(t, filepath.Join(bin, "squeue"), `echo squeue "$1" >>`+Quote(log)+`; [ -n "$SQUEUE_STATES$SQUEUE_PARTITION" ] || printf '`+queue+"'")
	writeProgram(t, filepath.Join(bin, "sbatch"), `echo "$@" $SBATCH_ARRAY_INX >>`+Quote(log)+"; echo 'Welcome'; echo '50"+suffix+"'")
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	for _, name := range []string{"SBATCH_CLUSTERS", "SLURM_CLUSTERS"} {
		t.Setenv(name, "")
	}
	return log
}

func checkCalls(t *testing.T, r *Run, log string, want ...string) {
	t.Helper()
	calls, _ := os.ReadFile(log)
	got := strings.ReplaceAll(string(calls), " --job-name="+r.jobName()+" --parsable ", " ")
	if diff := cmp.Diff(strings.Join(want, "\n")+"\n", got); diff != "" {
		t.Error(diff)
	}
}

func TestSubmitStartsOnlyWhatIsMissingWhateverTheEnvironment(t *testing.T) {
	log := fakeSlurm(t, `41 5\n42 N/A\n`, "")
	for name, value := range map[string]string{"SQUEUE_STATES": "R", "SQUEUE_PARTITION": "other", "SBATCH_JOB_NAME": "mine", "SBATCH_ARRAY_INX": "9"} {
		t.Setenv(name, value)
	}
	r := newRun(filepath.Join(t.TempDir(), "run"))
	r.MaxRunning = 2
	got, err := r.Submit(t.Context(), func(shard int) bool { return shard == 4 })
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(Submission{[]int{1, 2, 3, 6}, []int{5}, "50", "50"}, got); diff != "" {
		t.Error(diff)
	}
	checkCalls(t, r, log, "squeue --noheader", "--array=1-3,6%2 shards.sh", "--dependency=singleton,afterany:41:50 merge.sh")
	r.Options = []string{"-Mfar"}
	if _, err := r.Submit(t.Context(), func(int) bool { return false }); err == nil || !strings.Contains(err.Error(), "local cluster") {
		t.Errorf("moving a run that is in the queue: %v", err)
	}
}

func TestJobsStayOnTheClusterThatSbatchChose(t *testing.T) {
	r, unfinished := newRun(filepath.Join(t.TempDir(), "run")), func(int) bool { return false }
	r.Options = []string{"--clusters=near,far"}
	log := fakeSlurm(t, `CLUSTER: near\nCLUSTER: far\n`, ";far")
	if _, err := r.Submit(t.Context(), unfinished); err != nil {
		t.Fatal(err)
	}
	checkCalls(t, r, log, "squeue --clusters=near,far", "--array=1-6 shards.sh", "--clusters=far --dependency=singleton,afterany:50 merge.sh")
	r.Options = nil
	log = fakeSlurm(t, `CLUSTER: far\n41 5\n`, ";far")
	if _, err := r.Submit(t.Context(), unfinished); err != nil {
		t.Fatal(err)
	}
	checkCalls(t, r, log, "squeue --clusters=far", "--clusters=far --array=1-4,6 shards.sh", "--clusters=far --dependency=singleton,afterany:41:50 merge.sh")
}

func TestFolderOfAnotherRunIsRefused(t *testing.T) {
	dir := t.TempDir()
	if err := newRun(dir).prepare(); err != nil {
		t.Fatal(err)
	}
	if err := newRun(dir).CheckFolder(); err != nil {
		t.Errorf("the same run: %v", err)
	}
	for want, change := range map[string]func(*Run){
		"another game":    func(r *Run) { r.Game = []byte("other") },
		"with --shards 6": func(r *Run) { r.Shards = 7 },
		"other files":     func(r *Run) { r.Dir = filepath.Dir(dir) },
	} {
		r := newRun(dir)
		change(r)
		if err := r.CheckFolder(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
