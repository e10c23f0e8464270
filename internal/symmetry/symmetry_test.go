package symmetry_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/headcount"
	"github.com/exnash/exnash/internal/algebra/perm"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/gametest"
	"github.com/exnash/exnash/internal/symmetry"
)

func find(t *testing.T, g form.Game) *symmetry.Group {
	t.Helper()
	group, err := symmetry.Find(t.Context(), g, []symmetry.Strategy{{Player: 1, Strategy: 1}})
	if err != nil || group.Partial {
		t.Fatal(group, err)
	}
	return group
}

// allMaps lists every map of a game whose players have equally many strategies.
func allMaps(players, strategies int) (maps []symmetry.Map) {
	for _, p := range perm.Generate(players, perm.SymmetricGenerators(players)) {
		maps = append(maps, symmetry.Map{Players: p})
	}
	for range players {
		var longer []symmetry.Map
		for _, m := range maps {
			for _, p := range perm.Generate(strategies, perm.SymmetricGenerators(strategies)) {
				longer = append(longer, symmetry.Map{Players: m.Players, Strategies: append(slices.Clip(m.Strategies), p)})
			}
		}
		maps = longer
	}
	return maps
}

// isSymmetry checks that the gains from switching to the first strategy are multiplied by one
// positive factor for each player.
func isSymmetry(g *game.Game, m symmetry.Map) bool {
	gain := func(i int, profile []int, to int) *big.Rat {
		u := g.Payoff(i, g.Index(profile)+(to-profile[i])*g.Stride(i))
		return u.Sub(u, g.Payoff(i, g.Index(profile)))
	}
	factors := make([]*big.Rat, g.NumPlayers())
	for k := range g.NumProfiles() {
		profile, image := g.Profile(k), make([]int, g.NumPlayers())
		for i, s := range profile {
			image[m.Players[i]] = m.Strategies[i][s]
		}
		for i, j := range m.Players {
			x, y := gain(i, profile, 0), gain(j, image, m.Strategies[i][0])
			if x.Sign() != y.Sign() {
				return false
			}
			if x.Sign() != 0 {
				if y.Quo(y, x); factors[i] != nil && factors[i].Cmp(y) != 0 {
					return false
				}
				factors[i] = y
			}
		}
	}
	return true
}

func TestGroupsAndOrbitsAgreeWithBruteForce(t *testing.T) {
	shapes := [][2]int{{2, 3}, {3, 2}, {4, 2}, {3, 3}}
	for seed := range uint64(40) {
		shape := shapes[seed%4]
		g := gametest.Symmetric(seed, int64(1+seed%3), shape[0], shape[1])
		all := slices.DeleteFunc(allMaps(shape[0], shape[1]), func(m symmetry.Map) bool { return !isSymmetry(g, m) })
		group := find(t, gametest.Disguised(g))
		if order := group.Order().Int64(); order != int64(len(all)) || len(group.Elements(5000)) != len(all)-1 {
			t.Fatalf("seed %d: the order is %d, not %d", seed, order, len(all))
		}
		if slices.ContainsFunc(group.Generators(), func(m symmetry.Map) bool { return !isSymmetry(g, m) }) {
			t.Fatalf("seed %d: a generator is no symmetry", seed)
		}
		random := rand.New(rand.NewPCG(seed, 0))
		pattern, within := make(symmetry.Pattern, shape[0]), g.FullSupport()
		for i := range pattern {
			for range shape[1] {
				pattern[i] = append(pattern[i], random.IntN(3))
			}
		}
		within[0] = within[0][1:]
		orbit, _ := group.Orbit(t.Context(), pattern)
		images, inside := map[string]bool{}, map[string]bool{}
		for _, m := range all {
			image := symmetry.Pattern(symmetry.Image(m, pattern))
			if images[image.Key()] = true; image[0][0] == 0 {
				inside[image.Key()] = true
			}
			if other, _ := group.Orbit(t.Context(), image); other.Leader.Key() != orbit.Leader.Key() || symmetry.Pattern(symmetry.Pull(other.From, image)).Key() != orbit.Leader.Key() {
				t.Fatalf("seed %d: %v has another leader than %v", seed, image, pattern)
			}
		}
		listed, _ := group.Images(t.Context(), pattern, nil)
		some, _ := group.Images(t.Context(), pattern, within)
		stabiliser, _ := group.Stabiliser(t.Context(), pattern)
		if n := len(images); orbit.Size.Int64() != int64(n) || len(listed) != n || len(some) != len(inside) || stabiliser.Order().Int64() != int64(len(all)/n) {
			t.Fatalf("seed %d: %d images, %d inside; got %v, %d, %d and a stabiliser of %v", seed, n, len(inside), orbit.Size, len(listed), len(some), stabiliser.Order())
		}
		for _, m := range listed {
			delete(images, symmetry.Pattern(symmetry.Pull(m, pattern)).Key())
		}
		if len(images) > 0 {
			t.Fatalf("seed %d: %d images are not listed", seed, len(images))
		}
	}
}

// roads is congestion on equal roads.
func roads(t *testing.T, strategies int, drivers ...int) *headcount.Game {
	t.Helper()
	var roles []headcount.Role
	for _, n := range drivers {
		roles = append(roles, headcount.Role{Players: n, Strategies: make([]string, strategies)})
	}
	g, err := headcount.New("", roles, func(role, road int, counts headcount.Counts) *big.Rat {
		return big.NewRat(int64(-counts[role][road]*counts[role][road]-counts[len(roles)-1-role][road]), 1)
	})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestKnownGroups(t *testing.T) {
	crowd, _ := roads(t, 2, 10).Expand()
	huge := gametest.Build([]int{2, 2}, func(_ int, profile []int) *big.Rat {
		return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(int64(3*profile[0]*profile[1]+1-profile[0]-profile[1])), 100))
	})
	for name, c := range map[string]struct {
		game  form.Game
		order string
	}{
		"matching pennies":    {gametest.Table([]int{2, 2}, 1, -1, -1, 1, -1, 1, 1, -1), "4"},
		"coordination":        {gametest.Coordination(20), "4865804016353280000"}, // 2·20!
		"in disguise":         {gametest.Disguised(gametest.Coordination(3)), "12"},
		"nothing matters":     {gametest.Random(1, 0, 3, 4, 3), "1728"},
		"ten on two roads":    {crowd, "7257600"},
		"long payoffs":        {huge, "2"},
		"random":              {gametest.Random(1, 99, 4, 4, 4), "1"},
		"two equal roles":     {roads(t, 3, 4, 4), "12"},
		"roles of two sizes ": {roads(t, 3, 4, 3), "6"},
	} {
		if order := find(t, c.game).Order(); order.String() != c.order {
			t.Errorf("%s: the order is %v", name, order)
		}
	}
}

func TestSomeSymmetriesKeepOnlyTheIncentives(t *testing.T) {
	// Entering pays 4, less 2 for each firm that does. Entering and staying out are alike, but pay differently.
	group := find(t, gametest.Build([]int{2, 2, 2}, func(firm int, enters []int) *big.Rat {
		return big.NewRat(int64(enters[firm]*(4-2*(enters[0]+enters[1]+enters[2]))), 1)
	}))
	if keeping, err := group.KeepingPayoffs(t.Context()); err != nil || group.Order().Int64() != 12 || keeping.Order().Int64() != 6 {
		t.Errorf("of %v symmetries, %v keep the payoffs (%v)", group.Order(), keeping.Order(), err)
	}
}

func TestOneChangedPayoffBreaksTheSymmetry(t *testing.T) {
	symmetric, _ := roads(t, 4, 4).Expand()
	for _, change := range []string{"1", "1e-40"} {
		g := gametest.Build(symmetric.Shape(), func(player int, profile []int) *big.Rat {
			u, by := symmetric.Payoff(player, symmetric.Index(profile)), new(big.Rat)
			if player == 0 && slices.Equal(profile, []int{0, 0, 1, 2}) {
				by.SetString(change)
			}
			return u.Add(u, by)
		})
		// Only the last two players can still be swapped, together with their roads.
		if group := find(t, g); group.Order().Int64() != 2 || len(group.Roles().Members) != 4 {
			t.Errorf("a change of %s leaves %v symmetries and the roles %v", change, group.Order(), group.Roles().Members)
		}
	}
}

func TestRolesGiveTheHeadCountsBack(t *testing.T) {
	counted := roads(t, 3, 3, 2)
	table, _ := counted.Expand()
	for k, g := range []*game.Game{table, gametest.Disguised(table)} {
		roles, _ := symmetry.FindRoles(t.Context(), g)
		if !slices.EqualFunc(roles.Members, [][]int{{0, 1, 2}, {3, 4}}, slices.Equal) || roles.KeepPayoffs() != (k == 0) {
			t.Fatalf("the roles are %v, and keep payoffs: %v", roles.Members, roles.KeepPayoffs())
		}
		again, _ := roles.HeadCounts()
		_, generators := symmetry.Shuffles(g.Shape(), roles.Members)
		for _, m := range find(t, again).Generators() {
			generators = append(generators, roles.Lift(m))
		}
		if len(generators) != 5 || slices.ContainsFunc(generators, func(m symmetry.Map) bool { return !isSymmetry(g, m) }) {
			t.Errorf("the generators are %v", generators)
		}
		for _, counts := range counted.HeadCounts() {
			if k == 0 && counts[1][2] > 0 && again.Payoff(1, 2, counts).Cmp(counted.Payoff(1, 2, counts)) != 0 {
				t.Errorf("the payoff at %v is %v", counts, again.Payoff(1, 2, counts))
			}
		}
	}
}

func TestFindCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := symmetry.Find(ctx, gametest.Coordination(4), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
