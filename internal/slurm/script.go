package slurm

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// taskNumber is how a task's script learns its number.
const taskNumber = "$SLURM_ARRAY_TASK_ID"

// checkOption refuses what cannot stand in an #SBATCH line as one option.
func checkOption(option string) error {
	if !strings.HasPrefix(option, "-") {
		return fmt.Errorf("%q is no sbatch option; write it as in --qos=long", option)
	}
	if strings.ContainsFunc(option, unicode.IsControl) || strings.ContainsAny(option, `"\`) {
		return fmt.Errorf("the sbatch option %q holds a quotation mark, backslash or control character", option)
	}
	return nil
}

func (r *Run) arrayOption(shards []int) string {
	array := "--array=" + arraySpec(shards)
	if r.MaxRunning > 0 {
		array += "%" + strconv.Itoa(r.MaxRunning)
	}
	return array
}

// ShardScript returns the job array that runs the given shards, which rise.
func (r *Run) ShardScript(shards []int) string {
	return r.script([]string{r.arrayOption(shards)}, "shard-%a.log",
		fmt.Sprintf(`solve %s --shard "%s/%d"`, gameFile, taskNumber, r.Shards),
		fmt.Sprintf(`--checkpoint "shard-%s.ckpt"`, taskNumber),
		fmt.Sprintf(`--format json --output "shard-%s.json"`, taskNumber))
}

// MergeScript returns the job that joins the shards' results.
func (r *Run) MergeScript() string {
	command := "merge shard-*.json"
	if r.UpToSymmetry {
		command += " --up-to-symmetry" // the shards do without, so that they serve either way
	}
	return r.script(nil, "merge.log", command, fmt.Sprintf("--format %s --output %s", Quote(r.Format), Quote(r.Result)))
}

// script returns a job that runs exnash in the folder. The process replaces the
// shell, so that Slurm's SIGTERM reaches it and it saves its checkpoint.
func (r *Run) script(options []string, log string, arguments ...string) string {
	arguments = append(arguments, fmt.Sprintf("--digits %d --max-degree %d --workers %d", r.Digits, r.MaxDegree, r.Workers))
	if strings.ContainsAny(r.Dir, `%\`) {
		// Slurm would read the folder's name as part of the log's pattern, and fail
		// the job. The shell keeps the log then, without Slurm's own messages.
		arguments = append(arguments, fmt.Sprintf(`>>"%s" 2>&1`, strings.Replace(log, "%a", taskNumber, 1)))
		log = "/dev/null"
	}
	var b strings.Builder
	b.WriteString("#!/bin/sh\n")
	options = append([]string{"--job-name=" + r.jobName()}, options...)
	options = append(options, "--output="+log, "--open-mode=append", "--requeue", "--ntasks=1", "--cpus-per-task="+strconv.Itoa(r.Workers))
	for _, option := range append(options, r.Options...) {
		if strings.ContainsAny(option, " '#") {
			option = `"` + option + `"`
		}
		fmt.Fprintf(&b, "#SBATCH %s\n", option)
	}
	fmt.Fprintf(&b, "cd %s || exit 1\n", Quote(r.Dir))
	fmt.Fprintf(&b, "exec %s %s\n", Quote(r.Program), strings.Join(arguments, " \\\n  "))
	return b.String()
}

// arraySpec writes rising numbers as sbatch reads them, as in "1-3,7".
func arraySpec(numbers []int) string {
	var parts []string
	for k := 0; k < len(numbers); k++ {
		first := k
		for k+1 < len(numbers) && numbers[k+1] == numbers[k]+1 {
			k++
		}
		part := strconv.Itoa(numbers[first])
		if k > first {
			part += "-" + strconv.Itoa(numbers[k])
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

// Quote returns a shell word that means exactly text. Control characters are
// spelt in octal, so that a script is safe to show and sbatch sees no stray line
// ends. A newline cannot be, since the shell drops it from printf's output.
func Quote(text string) string {
	plain := func(r rune) bool {
		return r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("/._-", r))
	}
	if text != "" && strings.TrimFunc(text, plain) == "" {
		return text
	}
	var b strings.Builder
	b.WriteByte('\'')
	for _, c := range []byte(text) {
		switch {
		case c == '\'':
			b.WriteString(`'\''`)
		case c < ' ' && c != '\n', c == unicode.MaxASCII:
			fmt.Fprintf(&b, `'"$(printf '\%03o')"'`, c)
		default:
			b.WriteByte(c)
		}
	}
	b.WriteByte('\'')
	return b.String()
}
