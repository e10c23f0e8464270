package semialg

import "slices"

// simplify returns the same set with factors of known sign dropped and
// conditions on the same product merged, or false if it is plainly empty.
//
// Afterwards every condition has an atom, an atom is repeated only in a weak
// inequality, a condition that only excludes zero has a single atom, and no weak
// inequality has all the atoms of an equation.
//
// The loop ends because a round that changes anything drops a condition, an atom
// or an allowed sign, or splits a condition into ones that are never split again.
func (p problem) simplify() (problem, bool) {
	for {
		var conds []condition
		known := p.knownSigns()
		for _, c := range p.conds {
			for _, c := range p.reduce(c, known).normalize() {
				conds = merge(conds, c)
			}
		}
		if slices.ContainsFunc(conds, func(c condition) bool { return c.signs == 0 }) {
			return p, false
		}
		conds = withoutVanishing(conds)
		same := slices.EqualFunc(conds, p.conds, func(c, d condition) bool {
			return c.signs == d.signs && slices.Equal(c.atoms, d.atoms)
		})
		if p.conds = conds; same {
			return p, true
		}
	}
}

// withoutVanishing drops the weak inequalities whose product an equation makes zero.
// So an inequality that is found to be tight, and is added as an equation, is gone.
func withoutVanishing(conds []condition) []condition {
	return slices.DeleteFunc(slices.Clone(conds), func(c condition) bool {
		return c.isWeak() && slices.ContainsFunc(conds, func(d condition) bool { return d.isEquation() && subset(d.atoms, c.atoms) })
	})
}

// knownSigns holds the signs that the conditions exclude for single atoms.
type knownSigns struct {
	// excluded comes from the conditions on that atom alone.
	excluded map[*atom]Signs
	// nonzero holds the atoms of products that may not be zero.
	nonzero map[*atom]bool
}

func (p problem) knownSigns() knownSigns {
	k := knownSigns{map[*atom]Signs{}, map[*atom]bool{}}
	for _, c := range p.conds {
		if len(c.atoms) == 1 {
			k.excluded[c.atoms[0]] |= anySign &^ c.signs
		}
		for _, a := range c.atoms {
			k.nonzero[a] = k.nonzero[a] || !c.signs.Has(0)
		}
	}
	return k
}

// domainSigns returns the signs that the domain leaves for an atom.
func (p problem) domainSigns(a *atom) Signs {
	if a.sign != 0 && p.confines(a.vars) {
		return signSet(a.sign)
	}
	return anySign
}

// isNonzero reports whether the product plainly vanishes nowhere in p.
func (p problem) isNonzero(f product, known knownSigns) bool {
	return f.sign != 0 && !slices.ContainsFunc(f.atoms, func(a *atom) bool {
		return !known.nonzero[a] && p.domainSigns(a).Has(0)
	})
}

// reduce drops from c what the domain and other conditions settle. To keep the
// reasoning from going in a circle, conditions on one atom act only on longer
// ones, and those that exclude zero only on those that allow it.
func (p problem) reduce(c condition, known knownSigns) condition {
	rest := product{sign: 1}
	for _, a := range c.atoms {
		signs := p.domainSigns(a)
		if len(c.atoms) > 1 {
			signs &^= known.excluded[a]
		}
		switch signs {
		case Zero:
			return product{}.is(c.signs)
		case Negative:
			rest.sign = -rest.sign
		case Positive:
		default:
			if !c.isEquation() || !known.nonzero[a] {
				rest.atoms = append(rest.atoms, a)
			}
		}
	}
	return rest.is(c.signs)
}

// normalize returns conditions that together say what c says, with sorted atoms
// and the lowest powers. A false condition has no signs; a true one is left out.
func (c condition) normalize() []condition {
	odd, even := parities(c.atoms)
	if len(odd) == 0 && c.signs.Has(1) {
		c.signs |= Negative
	} else if len(odd) == 0 {
		c.signs &^= Negative
	}
	var conds []condition
	switch c.signs {
	case anySign:
		return nil
	case 0:
		return []condition{{}}
	case Zero:
		if len(c.atoms) == 0 {
			return []condition{{}}
		}
		return []condition{{sortAtoms(slices.Concat(odd, even)), Zero}}
	case NonZero:
		even = append(even, odd...)
	case Positive, Negative:
		conds = []condition{{odd, c.signs}}
	default:
		return []condition{{sortAtoms(slices.Concat(odd, even, even)), c.signs}}
	}
	for _, a := range even {
		conds = append(conds, a.is(NonZero))
	}
	return conds
}

// parities sorts the distinct atoms by whether they occur an odd or an even
// number of times.
func parities(atoms []*atom) (odd, even []*atom) {
	for atoms = sortAtoms(slices.Clone(atoms)); len(atoms) > 0; {
		run := 1
		for run < len(atoms) && atoms[run] == atoms[0] {
			run++
		}
		if run%2 == 1 {
			odd = append(odd, atoms[0])
		} else {
			even = append(even, atoms[0])
		}
		atoms = atoms[run:]
	}
	return odd, even
}

func sortAtoms(atoms []*atom) []*atom {
	slices.SortFunc(atoms, func(a, b *atom) int { return a.id - b.id })
	return atoms
}

// merge adds c to the list, as part of a condition on the same product if there
// is one.
func merge(conds []condition, c condition) []condition {
	for k, d := range conds {
		if slices.Equal(c.atoms, d.atoms) {
			conds[k].signs &= c.signs
			return conds
		}
	}
	return append(conds, c)
}
