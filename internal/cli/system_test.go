package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/internal/peertest"
)

// hostileGame has names that would run as code if they left their comments.
const hostileGame = `{"title": "coding: rot13", "players": [
 {"name": "a\nquit;\nraise 1", "strategies": ["\"{/*", "b\\"]}, {"name": "-* é\r", "strategies": ["*/ \"", "d"]}],
 "payoffs": [[[1, 0], [0, 2]], [[0, 3], [1, 0]]]}`

func TestSingularReadsTheSystems(t *testing.T) {
	random := outputOf(t, "", "generate 3x3x3")
	for _, c := range []struct{ input, line, ask, want string }{
		{"", "@nau.nfg", "eliminate(I, y*z)[1];", "23x2-53x+24"},
		{random, "-", "vdim(std(I));", "10"},
		{random, "- --support 1,2/2,3/1,3", "string(vdim(std(I)), size(positive), size(nonnegative));", "263"},
		{"", "@ipie-4.nfg", "dim(std(I));", "0"},
		{outputOf(t, "", "generate 2x2x2"), "- --all", "vdim(std(I));", "16"},
		{hostileGame, "-", "vdim(std(I));", "1"},
	} {
		script := outputOf(t, c.input, "system --format singular "+c.line)
		if got := peertest.Singular(t, script+c.ask); !slices.Equal(got, []string{c.want}) {
			t.Errorf("system %s: Singular says %q to %s, want %s", c.line, got, c.ask, c.want)
		}
	}
}

func TestSymPyReadsTheSystems(t *testing.T) {
	if exec.Command(peertest.Need(t, "python3"), "-c", "import sympy").Run() != nil {
		t.Skip("python3 lacks SymPy")
	}
	// The system of all equilibria, with its inequalities, must give just those.
	const ask = `
from sympy import solve
print(sorted([s[v] for v in variables] for s in solve(equations, variables, dict=True)
    if all(p.subs(s) > 0 for p in positive) and all(p.subs(s) >= 0 for p in nonnegative)))
`
	script := outputOf(t, "", "system --format sympy @nau.nfg") + ask +
		outputOf(t, "", "system --format sympy --all @battle-of-the-sexes.nfg") + ask +
		outputOf(t, hostileGame, "system --format sympy -") + ask +
		// Python does not compile a decimal integer of 5,000 digits.
		outputOf(t, "2 2\n\n1e4999 0\n0 1\n\n0 1\n1 0\n", "system --format sympy -") + "print(solve(equations, variables)[y] * (10**4999 + 1))\n"
	const want = "[[53/46 - sqrt(601)/46, -13/24 + sqrt(601)/24, -23/4 + sqrt(601)/4]]\n[[0, 0], [3/5, 2/5], [1, 1]]\n[[1/4, 2/3]]\n1"
	if got := peertest.Run(t, script, "python3", "-X", "utf8", "-"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestMsolveReadsTheSystem(t *testing.T) {
	path := filepath.Join(t.TempDir(), "system.ms")
	if err := os.WriteFile(path, []byte(outputOf(t, "", "system --format msolve @nau.nfg")), 0o600); err != nil {
		t.Fatal(err)
	}
	// The last variable's polynomial is 2z² + 23z − 9.
	if got := peertest.Run(t, "", "msolve", "-P", "2", "-f", path); !strings.Contains(got, "[-9, 23, 2]") {
		t.Errorf("msolve says %s", got)
	}
}

func TestMacaulay2ReadsTheSystems(t *testing.T) {
	script := outputOf(t, "", "system --format macaulay2 @nau.nfg") + "print degree I;\n" +
		outputOf(t, hostileGame, "system --format macaulay2 --all -") + "print degree I;\n"
	path := filepath.Join(t.TempDir(), "system.m2")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := peertest.Run(t, "", "M2", "--script", path); got != "2\n5" {
		t.Errorf("Macaulay2 says %q", got)
	}
}
