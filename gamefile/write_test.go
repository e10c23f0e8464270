package gamefile

import (
	"bytes"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/output"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/peertest"
)

// awkward are names that every format with names must keep.
var awkward = []string{
	"a", "A", "1", "2", "07", "1.5", "1,234", "1/2", "=1+1", "-x", "'quoted", "'=x", `say "no"`, "a,b", "a;b", "a|b", "(1, 2)", "3, 4",
	"Payoff", "Payoff a", "u1", "é", "日本", "R&D <b>", "{", `back\slash`, "# c", "// c", "---", "TRUE", "Mar 1", "_x0041_", "NFG 1", "sep=;", "0 0",
}

// hostile are names that only JSON keeps.
var hostile = []string{"a", "a", "\x1b[2J", "two\nlines", " spaced  out ", `end\`, `\"`, "\u202eright", "\u009b", "\x00"}

func randomGame(r *rand.Rand, players int, names []string) *game.Game {
	shape := make([]int, players)
	for i := range shape {
		shape[i] = 1 + r.IntN(3)
	}
	denominators := []int64{1, 1, 3, 10, 1000, 1 << 40, 10_000_000}
	plain := gametest.Build(shape, func(int, []int) *big.Rat {
		u := big.NewRat(r.Int64N(4000)-2000, denominators[r.IntN(len(denominators))])
		if r.IntN(10) == 0 {
			u.Mul(u, new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(r.IntN(40))), nil)))
		}
		return u
	})
	if names == nil {
		return plain
	}
	all, order := plain.Players(), r.Perm(len(names))
	payoffs := make([][]*big.Rat, players)
	for i := range all {
		all[i].Name = names[order[i]]
		for s, k := range r.Perm(len(names))[:shape[i]] {
			all[i].Strategies[s] = names[k]
		}
		for k := range plain.NumProfiles() {
			payoffs[i] = append(payoffs[i], plain.Payoff(i, k))
		}
	}
	g, err := game.New("", all, payoffs)
	if err != nil {
		panic(err)
	}
	return g
}

func mustWrite(t testing.TB, g *game.Game, format Format) (string, []Warning) {
	t.Helper()
	var out strings.Builder
	warnings, err := Write(&out, g, format)
	if err != nil {
		t.Fatalf("writing %v %s as %s: %v", g.Players(), payoffsOf(g), format, err)
	}
	return out.String(), warnings
}

func TestRoundTrip(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		for _, format := range WriteFormats() {
			players, names := 1+r.IntN(4), awkward
			if format == GAM || format == LRS {
				names = nil
			}
			if format == LRS {
				players = 2
			}
			g := randomGame(r, players, names)
			text, _ := mustWrite(t, g, format)
			back, _ := mustRead(t, text, Options{})
			if payoffsOf(back) != payoffsOf(g) || !reflect.DeepEqual(back.Players(), g.Players()) {
				t.Fatalf("seed %d, %s: %q came back as %q from\n%s", seed, format, g.Players(), back.Players(), text)
			}
		}
	}
}

// foreignText writes a game in the forms that this package only reads.
func foreignText(t testing.TB, g *game.Game, form string) string {
	var b strings.Builder
	rows, columns := g.NumStrategies(0), g.NumProfiles()/g.NumStrategies(0)
	matrix := func(cell func(profile int) string) {
		for r := range rows {
			for c := range columns {
				b.WriteString(cell(r+c*rows) + "\t")
			}
			b.WriteString("\n")
		}
	}
	u := func(player, profile int) string { return g.Payoff(player, profile).RatString() }
	switch form {
	case "gbt":
		nfg, _ := mustWrite(t, g, NFG)
		return "<game><nfgfile>" + nfg + "</nfgfile></game>"
	case "grid":
		matrix(func(k int) string { return "(" + u(0, k) + ", " + u(1, k) + ")" })
	case "stacked", "code":
		for i := range 2 {
			b.WriteString(map[string]string{"stacked": "Player " + strconv.Itoa(i+1) + "\n", "code": "AB"[i:i+1] + " = ["}[form])
			matrix(func(k int) string { return u(i, k) })
			b.WriteString(map[string]string{"code": "]\n"}[form])
		}
	case "gte":
		fmt.Fprintf(&b, `<gte><strategicForm size="{ %d %d }">`, rows, columns)
		for i := range 2 {
			b.WriteString("<payoffs>")
			for k := range g.NumProfiles() {
				b.WriteString(u(i, k) + " \n"[(k%rows+1)/rows:][:1])
			}
			b.WriteString("</payoffs>")
		}
		b.WriteString("</strategicForm></gte>")
	case "gamut":
		for k := range g.NumProfiles() {
			fmt.Fprintf(&b, "[%d  %d] :\t[ %s %s ]\n", k%rows+1, k/rows+1, u(0, k), u(1, k))
		}
	default:
		text, _ := mustWrite(t, g, Format(form))
		return text
	}
	return b.String()
}

var foreignForms = []string{"gbt", "grid", "gte", "gamut"}

func TestRoundTripThroughForeignForms(t *testing.T) {
	for seed := range uint64(100) {
		g := randomGame(rand.New(rand.NewPCG(seed, 0)), 2, nil)
		for _, form := range foreignForms {
			if back, _ := mustRead(t, foreignText(t, g, form), Options{}); payoffsOf(back) != payoffsOf(g) {
				t.Fatalf("seed %d, %s: %s came back as %s", seed, form, payoffsOf(g), payoffsOf(back))
			}
		}
	}
}

func TestNothingIsLostSilently(t *testing.T) {
	for seed := range uint64(40) {
		g := randomGame(rand.New(rand.NewPCG(seed, 0)), 2, hostile).WithComment("why\a")
		for _, format := range WriteFormats() {
			text, warnings := mustWrite(t, g, format)
			back, _ := mustRead(t, text, Options{})
			said := fmt.Sprint(warnings)
			if payoffsOf(back) != payoffsOf(g) || reflect.DeepEqual(back.Players(), g.Players()) == strings.Contains(said, "name") ||
				(back.Comment() == g.Comment()) == strings.Contains(said, "comment") || (format == JSON) != (len(warnings) == 0) {
				t.Fatalf("seed %d, %s: %q came back as %q, with warnings %s", seed, format, g.Players(), back.Players(), said)
			}
			if format != XLSX && strings.ContainsFunc(text, func(r rune) bool { return output.IsControl(r) && r != '\n' && r != '\t' }) {
				t.Fatalf("seed %d, %s: a control character is written raw in %q", seed, format, text)
			}
		}
	}
}

func TestCSVKeepsTextFromSpreadsheets(t *testing.T) {
	g, _ := mustRead(t, "=1+1,@b,1/2,-0.5", Options{})
	if got, _ := mustWrite(t, g, CSV); got != "1,2,Payoff 1,Payoff 2\n'=1+1,'@b,0.5,-0.5\n" {
		t.Errorf("got %q", got)
	}
	g, _ = mustRead(t, "a,b,1/3,12345678901234567", Options{})
	if got, _ := mustWrite(t, g, CSV); !strings.HasSuffix(got, "a,b,'1/3,'12345678901234567\n") {
		t.Errorf("got %q", got)
	}
}

func TestGambitReadsWhatWeWrite(t *testing.T) {
	peertest.Need(t, "gambit-convert")
	path := filepath.Join(t.TempDir(), "game.nfg")
	for seed := range uint64(12) {
		g := randomGame(rand.New(rand.NewPCG(seed, 0)), 2+int(seed%2), [][]string{awkward, hostile}[seed/6])
		text, _ := mustWrite(t, g, NFG)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		table := peertest.Run(t, "", "gambit-convert", "-q", "-O", "html", path)
		for k := range g.NumProfiles() {
			var payoffs []string
			for i := range g.NumPlayers() {
				payoffs = append(payoffs, FormatNumber(g.Payoff(i, k)))
			}
			if cell := ">" + strings.Join(payoffs, ",") + "<"; !strings.Contains(table, cell) {
				t.Fatalf("seed %d: Gambit's table lacks %s:\n%s", seed, cell, table)
			}
		}
	}
}

func allForms() []string {
	forms := append([]string{"stacked", "code"}, foreignForms...)
	for _, format := range WriteFormats() {
		forms = append(forms, string(format))
	}
	return forms
}

// largeFile returns a two-player game with so many payoffs.
func largeFile(t testing.TB, form string, payoffs int) []byte {
	return []byte(foreignText(t, gametest.Random(1, 999, payoffs/2/50, 50), form))
}

// allocated returns how many allocations f makes, and their bytes.
func allocated(f func()) (count, size float64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return float64(after.Mallocs - before.Mallocs), float64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryGrowsLinearly(t *testing.T) {
	for _, form := range allForms() {
		perPayoff := func(payoffs int) (allocations, size float64) {
			data := largeFile(t, form, payoffs)
			allocations, size = allocated(func() {
				_, _, err := Read(bytes.NewReader(data), Options{})
				must(t, err)
			})
			return allocations / float64(payoffs), size / float64(payoffs)
		}
		fewAllocations, fewBytes := perPayoff(2000)
		allocations, size := perPayoff(20000)
		if allocations > 1.2*fewAllocations || size > 1.5*fewBytes {
			t.Errorf("%s: a payoff takes %.1f allocations and %.0f bytes in a small file, but %.1f and %.0f in a large one", form, fewAllocations, fewBytes, allocations, size)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, form := range allForms() {
		for _, payoffs := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprintf("%s/%d", form, payoffs), func(b *testing.B) {
				data := largeFile(b, form, payoffs)
				b.ReportAllocs()
				for b.Loop() {
					if _, _, err := Read(bytes.NewReader(data), Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
