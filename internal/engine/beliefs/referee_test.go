package beliefs

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/exnash/exnash/internal/stem"
)

// The referee works with the logarithms of weights, in which both the limits of trembles c·ε^K and
// the faces of a system are affine spaces. It compares those spaces, for each choice of believed nodes.
type space struct {
	point      []float64
	directions [][]float64
}

// newSpace takes the logarithms of the weights, −∞ where they are 0, and the powers of some free
// numbers in them. It divides by the first believed node of each set, and names the believed nodes.
func newSpace(t *stem.Tree, logs []float64, powers [][]float64) (believed string, s space) {
	s.directions = make([][]float64, len(powers))
	for _, set := range t.Sets {
		first := set.Nodes[slices.IndexFunc(set.Nodes, func(n int) bool { return !math.IsInf(logs[n], 0) })]
		for _, n := range set.Nodes {
			if !math.IsInf(logs[n], 0) {
				believed, s.point = fmt.Sprint(believed, " ", n), append(s.point, logs[n]-logs[first])
				for k := range powers {
					s.directions[k] = append(s.directions[k], powers[k][n]-powers[k][first])
				}
			}
		}
	}
	return believed, s
}

func rank(vectors ...[]float64) int {
	var basis [][]float64
	for _, v := range vectors {
		v = slices.Clone(v)
		for _, b := range basis {
			along := dot(v, b) / dot(b, b)
			for k := range v {
				v[k] -= along * b[k]
			}
		}
		if dot(v, v) > 1e-12 {
			basis = append(basis, v)
		}
	}
	return len(basis)
}

func dot(a, b []float64) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}

func (s space) equals(o space) bool {
	gap := slices.Clone(s.point)
	for k := range gap {
		gap[k] -= o.point[k]
	}
	both := rank(slices.Concat(s.directions, o.directions, [][]float64{gap})...)
	return both == rank(s.directions...) && both == rank(o.directions...)
}

// limits tries all orders up to 7 for at most four trembles. It returns nil if there are more.
func limits(t *stem.Tree, p stem.Pattern, logOf []float64) map[string]space {
	var trembles []int
	var powers [][]float64
	logs, impossible := make([]float64, len(t.Nodes)), make([]float64, len(t.Nodes))
	for _, set := range t.Sets {
		for _, n := range set.Nodes {
			for at := t.Nodes[n]; at.Parent != stem.None && len(set.Nodes) > 1; at = t.Nodes[at.Parent] {
				switch {
				case at.Action == stem.None && at.Odds.Sign() == 0:
					impossible[n]++
				case at.Action == stem.None:
					odds, _ := at.Odds.Float64()
					logs[n] += math.Log(odds)
				case p[at.Action] == stem.Played:
					logs[n] += logOf[at.Action]
				default:
					if !slices.Contains(trembles, at.Action) {
						trembles, powers = append(trembles, at.Action), append(powers, make([]float64, len(t.Nodes)))
					}
					powers[slices.Index(trembles, at.Action)][n]++
				}
			}
		}
	}
	if len(trembles) > 4 {
		return nil
	}
	const most = 7
	spaces, seen := map[string]space{}, map[string]bool{}
	for code := range int(math.Pow(most, float64(len(trembles)))) {
		order := func(n int) float64 {
			sum := 1000 * impossible[n]
			for k, rest := 0, code; k < len(trembles); k, rest = k+1, rest/most {
				sum += powers[k][n] * float64(1+rest%most)
			}
			return sum
		}
		limit, key := slices.Clone(logs), make([]byte, len(logs))
		for _, set := range t.Sets {
			for _, n := range set.Nodes {
				if slices.ContainsFunc(set.Nodes, func(o int) bool { return order(o) < order(n) }) {
					limit[n], key[n] = math.Inf(-1), 1
				}
			}
		}
		if !seen[string(key)] {
			believed, s := newSpace(t, limit, powers)
			spaces[believed], seen[string(key)] = s, true
		}
	}
	return spaces
}

// faces returns those of the simplices of a system.
func faces(t *stem.Tree, s System, logOf []float64) map[string]space {
	spaces := map[string]space{}
	for zeros := range 1 << s.NumCoordinates() {
		first, isFace := 0, true
		for _, simplex := range s.Simplices {
			own := zeros >> first & (1<<simplex.Size - 1)
			first, isFace = first+simplex.Size, isFace && (own == 0 || simplex.Closed && own != 1<<simplex.Size-1)
		}
		if !isFace {
			continue
		}
		logs, powers := make([]float64, len(t.Nodes)), make([][]float64, first)
		for x := range powers {
			powers[x] = make([]float64, len(t.Nodes))
		}
		for n, w := range s.Weights {
			if logs[n] = math.Inf(-1); w.Scale != nil {
				scale, _ := w.Scale.Float64()
				logs[n] = math.Log(scale)
			}
			for _, a := range w.Actions {
				logs[n] += logOf[a]
			}
			for _, x := range w.Coordinates {
				if powers[x][n]++; zeros>>x&1 == 1 {
					logs[n] = math.Inf(-1)
				}
			}
		}
		believed, face := newSpace(t, logs, powers)
		spaces[believed] = face
	}
	return spaces
}

func compare(t *testing.T, r *rand.Rand, s *stem.Tree, p stem.Pattern) {
	t.Helper()
	logOf := make([]float64, len(p))
	for a := range logOf {
		set := s.Sets[s.SetOf[a]]
		for other := set.First; other < set.First+set.Size; other++ {
			if other != a && p[other] == stem.Played {
				logOf[a] = -r.Float64()
			}
		}
	}
	want, systems := limits(s, p, logOf), all(t, s, p, nil)
	if want == nil {
		return
	}
	found := map[string]bool{}
	for _, system := range systems {
		before, dimension := len(found), 0
		for believed, face := range faces(s, system, logOf) {
			if limit, ok := want[believed]; !ok || !limit.equals(face) {
				t.Fatalf("the beliefs in the nodes%s are not the limits of trembles in\n%s", believed, describe(s, systems))
			}
			found[believed], dimension = true, max(dimension, rank(face.directions...))
		}
		if len(found) == before || dimension != system.NumCoordinates()-len(system.Simplices) {
			t.Fatalf("a system or a coordinate is needless in\n%s", describe(s, systems))
		}
	}
	if len(found) != len(want) {
		t.Fatalf("%d of %d choices are in\n%s", len(found), len(want), describe(s, systems))
	}
}
