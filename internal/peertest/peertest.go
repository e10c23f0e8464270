// Package peertest runs independent programs for tests to compare with. A test
// is skipped where its program is not on PATH.
package peertest

import (
	"os/exec"
	"strings"
	"testing"
)

// Need skips the test unless the program is on PATH, and returns its path.
func Need(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		t.Skipf("%s is not on PATH", program)
	}
	return path
}

// Run gives input to the program and returns its standard output, without the
// white space around it. The test fails if the program does.
func Run(t testing.TB, input, program string, args ...string) string {
	t.Helper()
	output, _ := run(t, input, program, args...)
	return output
}

func run(t testing.TB, input, program string, args ...string) (output, complaints string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), Need(t, program), args...)
	var stdout, stderr strings.Builder
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	if err := cmd.Run(); err != nil {
		t.Fatalf("%s: %v\n%s%s", program, err, &stdout, &stderr)
	}
	return strings.TrimSpace(stdout.String()), stderr.String()
}

// GP runs a PARI/GP script and returns the lines that it prints. The test fails
// if the script meets an error.
func GP(t testing.TB, script string) []string {
	t.Helper()
	output, complaints := run(t, script+"\n", "gp", "-q", "-f", "-s", "256M")
	if strings.Contains(complaints, "***") {
		t.Fatalf("gp: %s", complaints)
	}
	return lines(output)
}

// Singular runs a Singular script and returns the lines that it prints. The
// test fails if the script meets an error.
func Singular(t testing.TB, script string) []string {
	t.Helper()
	output := Run(t, script+"\nquit;\n", "Singular", "-q", "--no-rc", "--no-tty")
	if strings.Contains(output, "? error occurred") {
		t.Fatalf("Singular: %s", output)
	}
	return lines(output)
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == '\r' })
}
