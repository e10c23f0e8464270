package headcount_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/exnash/exnash/headcount"
)

func randomRoles(random *rand.Rand) (roles []headcount.Role) {
	for r := range 1 + random.IntN(2) {
		roles = append(roles, headcount.Role{Name: string(rune('A' + r)), Players: 1 + random.IntN(3), Strategies: []string{"a", "b", "c", "d"}[:1+random.IntN(4)]})
	}
	return roles
}

// code gives each strategy and head count its own payoff.
func code(role, strategy int, counts headcount.Counts) *big.Rat {
	u := int64(4*role + strategy)
	for _, count := range slices.Concat(counts...) {
		u = 4*u + int64(count)
	}
	return big.NewRat(u, 7)
}

func TestEachHeadCountKeepsItsPayoff(t *testing.T) {
	for seed := range uint64(100) {
		g, err := headcount.New("", randomRoles(rand.New(rand.NewPCG(seed, 0))), code)
		if err != nil {
			t.Fatal(err)
		}
		profiles := new(big.Int)
		for _, counts := range g.HeadCounts() {
			profiles.Add(profiles, counts.Profiles())
			for r, own := range counts {
				for s, count := range own {
					if count > 0 && g.Payoff(r, s, counts).Cmp(code(r, s, counts)) != 0 {
						t.Fatalf("seed %d: role %d gets %v for strategy %d at %v", seed, r, g.Payoff(r, s, counts), s, counts)
					}
				}
			}
		}
		if table, err := g.Expand(); err != nil || profiles.Int64() != int64(table.NumProfiles()) {
			t.Fatalf("seed %d: the head counts stand for %v profiles (%v)", seed, profiles, err)
		}
	}
}

func TestTheTablePaysTheSame(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		g, _ := headcount.New("", randomRoles(random), code)
		var byRole, byPlayer [][]*big.Rat
		for _, size := range g.Shape() {
			row := slices.Repeat([]*big.Rat{new(big.Rat)}, size)
			for range 5 {
				s := random.IntN(size)
				row[s] = new(big.Rat).Add(row[s], big.NewRat(1, 5))
			}
			byRole = append(byRole, row)
		}
		_, roles := g.Individuals()
		for _, r := range roles {
			byPlayer = append(byPlayer, byRole[r])
		}
		table, _ := g.Expand()
		for i, r := range roles {
			if got, want := g.StrategyValues(r, byRole), table.StrategyValues(i, byPlayer); !slices.EqualFunc(got, want, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 }) {
				t.Fatalf("seed %d: role %d expects %v, but player %d expects %v", seed, r, got, i, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	firms := func(n int, strategies ...string) []headcount.Role {
		return []headcount.Role{{Name: "firm", Players: n, Strategies: strategies}}
	}
	allButOne := func(_, _ int, counts headcount.Counts) *big.Rat {
		if counts[0][0] == 2 {
			return nil
		}
		return new(big.Rat)
	}
	for want, roles := range map[string][]headcount.Role{
		"at least one role":                     nil,
		"no players":                            firms(0, "in"),
		"no strategies":                         firms(2),
		"more than 10000 players":               firms(1<<30, "in"),
		"more than 5000000 payoffs":             firms(9000, "a", "b", "c", "d", "e", "f", "g", "h"),
		`head count 2 on "in", 3 on "stay out"`: firms(5, "in", "stay out"),
	} {
		if _, err := headcount.New("", roles, allButOne); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	large, _ := headcount.New("", firms(200, "in", "out"), func(int, int, headcount.Counts) *big.Rat { return new(big.Rat) })
	if _, err := large.Expand(); !errors.Is(err, headcount.ErrTooLarge) {
		t.Errorf("expanding 200 players gives %v", err)
	}
}
