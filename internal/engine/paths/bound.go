package paths

// A bound is an upper one. If it is strict, it is not attained.
type bound struct {
	value  float64
	strict bool
}

func (b bound) isBelow(c bound) bool {
	return b.value < c.value || b.value == c.value && b.strict && !c.strict
}

// fails reports whether the gain is proved to be negative, or not positive if it has to be.
func (g *gain) fails(known []variable) bool {
	b := g.bound(known)
	return b.value < 0 || b.value == 0 && (b.strict || g.positive)
}

// bound returns one on the gain, for all probabilities that fit what is known.
func (g *gain) bound(known []variable) bound {
	for k := range g.slots {
		g.slots[k].bound = bound{value: g.slots[k].constant}
	}
	for k := len(g.terms) - 1; k >= 0; k-- {
		t := g.terms[k]
		slots := g.slots[t.first:t.end]
		b := slots[0].bound
		for _, s := range slots[1:] {
			if s.bound.isBelow(b) == (t.kind == least) {
				b = s.bound
			}
		}
		if t.kind == mixture {
			b = boundMixture(slots, known, b.value)
		}
		sum := &g.slots[t.parent].bound
		*sum = bound{addUp(sum.value, b.value), sum.strict || b.strict}
	}
	return g.slots[0].bound
}

// maxLevels limits the slots of a mixture for which all levels are tried.
const maxLevels = 8

// boundMixture bounds Σ x·u, given the largest u. As Σ x = 1, it equals level + Σ x·(u − level)
// for any level, and each of those products is largest at an end of x. Some u is the best level.
func boundMixture(slots []slot, known []variable, largest float64) bound {
	best := boundAtLevel(slots, known, largest)
	for k := 0; k < len(slots) && len(slots) <= maxLevels; k++ {
		if level := slots[k].bound.value; level != largest {
			if b := boundAtLevel(slots, known, level); b.isBelow(best) {
				best = b
			}
		}
	}
	return best
}

func boundAtLevel(slots []slot, known []variable, level float64) bound {
	// A slot is short if the sum misses the bound whenever the slot's probability is positive.
	b, allShort := bound{value: level}, true
	for k := range slots {
		x, u := &known[slots[k].variable], slots[k].bound
		short := u.strict || u.value < level && x.lo == 0
		b.strict, allShort = b.strict || short && x.isPositive(), allShort && short
		if u.value > level {
			b.value = addUp(b.value, mulUp(x.hi, addUp(u.value, -level)))
		} else if u.value < level && x.lo > 0 {
			b.value = addUp(b.value, mulUp(x.lo, addUp(u.value, -level)))
		}
	}
	b.strict = b.strict || allShort
	return b
}
