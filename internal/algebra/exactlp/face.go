package exactlp

import "context"

// Restrict passes to the face on which variable v is zero. If that face is empty it
// reports false, and d is the old face at another vertex. It may also report false
// once ctx has ended.
func (d *Dictionary) Restrict(ctx context.Context, v int) bool {
	if r, ok := d.place[v].row(); ok {
		if d.minimize(ctx, r, false, (*Dictionary).steepestColumn) == optimal && !d.IsPositive(v) {
			d.collapse(r)
		}
	}
	if c, ok := d.place[v].column(); ok {
		d.dropColumn(c)
	}
	return d.IsAlwaysZero(v)
}

// IsAlwaysZero reports whether variable v has been found to be zero on the whole face.
func (d *Dictionary) IsAlwaysZero(v int) bool { return d.place[v] == alwaysZero }

// hasCoefficient reports whether row r has a coefficient of the given sign.
func (d *Dictionary) hasCoefficient(r, sign int) bool {
	for c := 1; c < len(d.nonbasic); c++ {
		if d.at(r, c).sign() == sign {
			return true
		}
	}
	return false
}

// collapse removes a row whose coefficients have one sign, and passes to the
// face on which its variable keeps its value: there all others in it are zero.
func (d *Dictionary) collapse(r int) {
	for c := len(d.nonbasic) - 1; c > 0; c-- {
		if d.at(r, c).sign() != 0 {
			d.dropColumn(c)
		}
	}
	d.dropRow(r, alwaysZero)
}

// Simplify removes the variables that a single row shows to be zero on the
// whole face, and the slacks that it shows to be positive there. It starts over
// only after removing a row, and so ends.
func (d *Dictionary) Simplify() {
	for r := len(d.basic) - 1; r >= 0; r-- {
		if d.at(r, 0).sign() == 0 {
			if !d.hasCoefficient(r, -1) {
				d.collapse(r)
				r = len(d.basic)
			}
		} else if d.IsSlack(d.basic[r]) && !d.hasCoefficient(r, 1) {
			d.dropRow(r, alwaysPositive)
		}
	}
}

// IsAlwaysPositive reports whether its own row shows variable v to be positive on the
// whole face. For a slack, [Dictionary.Simplify] must have seen that.
func (d *Dictionary) IsAlwaysPositive(v int) bool {
	if r, ok := d.place[v].row(); ok {
		return !d.IsSlack(v) && !d.hasCoefficient(r, 1) && d.IsPositive(v)
	}
	return d.place[v] == alwaysPositive
}

// Distance estimates how far the vertex must move for variable v to reach zero. Its
// unit is the size of a polytope whose b is about 1. It proves nothing.
func (d *Dictionary) Distance(v int) float64 {
	r, ok := d.place[v].row()
	if !ok {
		return 0
	}
	slope := 1.0
	for c := 1; c < len(d.nonbasic); c++ {
		if a := d.at(r, c); a.fill() == 0 {
			if d.IsSlack(d.nonbasic[c]) {
				slope += a.float()
			} else {
				slope += float64(a.float() * d.unknownSize)
			}
		}
	}
	return d.at(r, 0).float() / slope
}
