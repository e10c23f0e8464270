package beliefs

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/exnash/exnash/internal/algebra/budget"
	"github.com/exnash/exnash/internal/algebra/perm"
)

// system returns the beliefs in which just the given classes are believed, with their limits
// where closed simplices hold them. It tells at which classes they do.
func (p *Part) system(m *budget.Meter, believed []bool) (System, []bool, error) {
	var sets [][]int
	for k, c := range p.classes {
		if !believed[k] {
			continue
		}
		if len(sets) == 0 || p.classes[sets[len(sets)-1][0]].set != c.set {
			sets = append(sets, nil)
		}
		sets[len(sets)-1] = append(sets[len(sets)-1], k)
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	powers, blocks, err := p.inRatios(m, sets)
	if err != nil {
		return System{}, nil, err
	}
	s, closed := System{Weights: make([]Weight, len(p.Nodes))}, make([]bool, len(p.classes))
	for _, block := range blocks {
		c := newChart(block, powers)
		if !c.closed {
			inTrembles, err := p.inTrembles(m, block)
			if err != nil {
				return System{}, nil, err
			}
			c = newChart(block, inTrembles)
		}
		first := s.NumCoordinates()
		for _, size := range c.sizes {
			s.Simplices = append(s.Simplices, Simplex{size, c.closed})
		}
		for _, k := range slices.Concat(block...) {
			closed[k] = c.closed && len(c.sizes) > 0
			for _, member := range p.classes[k].members {
				w := Weight{Scale: member.odds, Actions: member.actions}
				for _, x := range c.coordinates[k] {
					w.Coordinates = append(w.Coordinates, first+x)
				}
				s.Weights[member.place] = w
			}
		}
	}
	s.simplify(p.weightsBySet(s, sets))
	return s, closed, nil
}

func (p *Part) weightsBySet(s System, sets [][]int) [][]*Weight {
	weights := make([][]*Weight, len(sets))
	for j, set := range sets {
		for _, k := range set {
			for _, member := range p.classes[k].members {
				weights[j] = append(weights[j], &s.Weights[member.place])
			}
		}
	}
	return weights
}

// ratios returns, for each class of some sets, the powers of the trembles in its ratio to its set's first.
func (p *Part) ratios(sets [][]int) (rows [][]int) {
	for _, set := range sets {
		for _, k := range set {
			row := make([]int, p.trembles)
			for _, a := range p.classes[k].trembles {
				row[a]++
			}
			for _, a := range p.classes[set[0]].trembles {
				row[a]--
			}
			rows = append(rows, row)
		}
	}
	return rows
}

// inRatios writes each class, up to a factor for its set, as powers of some independent ratios.
// It also divides the sets into blocks that share none of those.
func (p *Part) inRatios(m *budget.Meter, sets [][]int) (powers [][]int, blocks [][][]int, err error) {
	ratios, classes := p.ratios(sets), slices.Concat(sets...)
	rows, _, err := echelon(m, p.trembles, len(ratios), func(a, k int) int { return ratios[k][a] })
	if err != nil {
		return nil, nil, err
	}
	powers = make([][]int, len(p.classes))
	joined := perm.Singletons(len(sets))
	for _, row := range rows {
		user, at := -1, 0
		for j, set := range sets {
			if slices.ContainsFunc(row[at:at+len(set)], func(e int) bool { return e != 0 }) {
				if user >= 0 {
					joined.Join(user, j)
				}
				user = j
			}
			at += len(set)
		}
		for at, k := range classes {
			powers[k] = append(powers[k], row[at])
		}
	}
	for _, block := range joined.Classes() {
		blocks = append(blocks, nil)
		for _, j := range block {
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], sets[j])
		}
	}
	return powers, blocks, nil
}

// inTrembles writes each class as powers of as few trembles as give all ratios. The others are 1.
func (p *Part) inTrembles(m *budget.Meter, sets [][]int) ([][]int, error) {
	ratios := p.ratios(sets)
	_, pivots, err := echelon(m, len(ratios), p.trembles, func(k, a int) int { return ratios[k][a] })
	powers := make([][]int, len(p.classes))
	for at, k := range slices.Concat(sets...) {
		for _, a := range pivots {
			powers[k] = append(powers[k], ratios[at][a])
		}
	}
	return powers, err
}

// maxPower limits the entries of an echelon form, which become exponents.
const maxPower = 1 << 10

// echelon returns the nonzero rows of a matrix's reduced echelon form, each scaled to coprime
// integers with a positive pivot, and the columns of the pivots.
func echelon(m *budget.Meter, height, width int, entry func(row, column int) int) (rows [][]int, pivots []int, err error) {
	rows = make([][]int, height)
	for r := range rows {
		rows[r] = make([]int, width)
		for c := range width {
			rows[r][c] = entry(r, c)
		}
	}
	for c := range width {
		top, r := len(pivots), height-1
		for r >= top && rows[r][c] == 0 {
			r--
		}
		if r < top {
			continue
		}
		rows[top], rows[r], pivots = rows[r], rows[top], append(pivots, c)
		pivot := slices.Clone(rows[top])
		for r, row := range rows {
			if row[c] == 0 {
				continue
			}
			if err := m.Spend(budget.Words(int64(width))); err != nil {
				return nil, nil, err
			}
			own, other := max(pivot[c], -pivot[c]), row[c]*cmp.Compare(pivot[c], 0)
			if r == top {
				own, other = cmp.Compare(pivot[c], 0), 0
			}
			if !combine(row, own, pivot, other) {
				return nil, nil, budget.ErrSpent
			}
		}
	}
	return rows[:len(pivots)], pivots, nil
}

// combine replaces row by a·row − b·other over its content, and reports whether that is within maxPower.
func combine(row []int, a int, other []int, b int) bool {
	content := 0
	for c := range row {
		row[c] = a*row[c] - b*other[c]
		for e := max(row[c], -row[c]); e != 0; {
			content, e = e, content%e
		}
	}
	for c := range row {
		if row[c] /= max(content, 1); max(row[c], -row[c]) > maxPower {
			return false
		}
	}
	return true
}

// simplify cancels what the weights of a set share. It then moves into each coordinate the actions
// that always come with it, and the odds that do in the first set where it stands alone. That maps
// its simplex onto itself, and the coordinates are then beliefs wherever they can be.
func (s System) simplify(sets [][]*Weight) {
	users, odds := make([][]*Weight, s.NumCoordinates()), make([]*big.Rat, s.NumCoordinates())
	for _, set := range sets {
		actions, sums := make([]*[]int, len(set)), map[int]*big.Rat{}
		for k, w := range set {
			actions[k] = &w.Actions
			for _, x := range w.Coordinates {
				users[x] = append(users[x], w)
			}
		}
		cancel(actions)
		for _, w := range set {
			if len(w.Coordinates) == 1 && odds[w.Coordinates[0]] == nil {
				x := w.Coordinates[0]
				sums[x] = new(big.Rat).Add(cmp.Or(sums[x], new(big.Rat)), w.Scale)
			}
		}
		for x, sum := range sums {
			odds[x] = sum
		}
	}
	for x, weights := range users {
		var actions []*[]int
		for _, w := range weights {
			if actions = append(actions, &w.Actions); odds[x] != nil {
				w.Scale = new(big.Rat).Quo(w.Scale, odds[x])
			}
		}
		if len(weights) > 0 && len(slices.Compact(weights)) == len(actions) {
			cancel(actions)
		}
	}
}
