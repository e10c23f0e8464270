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

// fakeSlurm puts an squeue that prints the queue on PATH, and an sbatch that
// logs its arguments and the script's array to the returned file.
func fakeSlurm(t *testing.T, queue string) (log string) {
	needShell(t)
	bin := t.TempDir()
	log = filepath.Join(bin, "log")
	writeProgram(t, filepath.Join(bin, "squeue"), "printf '"+queue+"'")
	writeProgram(t, filepath.Join(bin, "sbatch"),
		`for script; do :; done; echo "$@" $(grep -e --array "$script") >>`+quote(log)+"; echo 'Welcome'; echo '50;cluster'")
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	return log
}

func TestSubmitStartsOnlyWhatIsMissing(t *testing.T) {
	log := fakeSlurm(t, `41 5\n42 N/A\n`)
	r := newRun(filepath.Join(t.TempDir(), "run"))
	r.MaxRunning = 2
	got, err := r.Submit(t.Context(), func(shard int) bool { return shard == 4 })
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(Submission{[]int{1, 2, 3, 6}, []int{5}, "50", "50"}, got); diff != "" {
		t.Error(diff)
	}
	calls, _ := os.ReadFile(log)
	want := "--parsable shards.sh #SBATCH --array=1-3,6%2\n--dependency=singleton,afterany:41:50 --parsable merge.sh\n"
	if string(calls) != want {
		t.Errorf("sbatch got\n%swant\n%s", calls, want)
	}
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
