package layout

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
)

// A lottery gives a formula for the probability of each action at an information set, or of each node.
type lottery struct {
	set      int
	formulas []*expr.Expr
	// mixture is not nil if the lottery can be told without its parameters.
	mixture *mixture
}

// A mixture is any lottery over some items that meets linear bounds.
type mixture struct {
	// names holds the parameter that is each item's probability, or "" for the one that takes the rest.
	items  []int
	names  []string
	bounds []bound
}

// A bound compares a form with 0.
type bound struct {
	form     linearForm
	relation solution.Relation
}

// constraints say what values some parameters may have.
type constraints struct {
	parameters []parameter
	conditions []solution.Condition
}

// findMixtures sets the mixture of each lottery whose parameters are its own: they are in no
// other lottery, in no condition with others, and not in the formulas elsewhere. It returns the
// constraints that remain.
func findMixtures(lotteries []lottery, all constraints, elsewhere []*expr.Expr) (rest constraints) {
	owners, isTied := map[string]int{}, make([]bool, len(lotteries))
	for k, l := range lotteries {
		eachParameter(func(name string) {
			if other, ok := owners[name]; ok && other != k {
				isTied[k], isTied[other] = true, true
			}
			owners[name] = k
		}, l.formulas...)
	}
	tie := func(name string) {
		if k, ok := owners[name]; ok {
			isTied[k] = true
		}
	}
	eachParameter(tie, elsewhere...)
	own, conditionOwners := make([]constraints, len(lotteries)), make([]int, len(all.conditions))
	for n, c := range all.conditions {
		if conditionOwners[n] = soleOwner(c, owners); conditionOwners[n] < 0 {
			eachParameter(tie, c.Left, c.Right)
		} else {
			own[conditionOwners[n]].conditions = append(own[conditionOwners[n]].conditions, c)
		}
	}
	for _, p := range all.parameters {
		if k, ok := owners[p.Name]; ok {
			own[k].parameters = append(own[k].parameters, p)
		}
	}
	for k := range lotteries {
		if !isTied[k] && own[k].parameters != nil {
			lotteries[k].mixture = newMixture(lotteries[k].formulas, own[k])
		}
	}
	for _, p := range all.parameters {
		if k, ok := owners[p.Name]; !ok || lotteries[k].mixture == nil {
			rest.parameters = append(rest.parameters, p)
		}
	}
	for n, k := range conditionOwners {
		if k < 0 || lotteries[k].mixture == nil {
			rest.conditions = append(rest.conditions, all.conditions[n])
		}
	}
	return rest
}

// soleOwner returns the lottery that has all parameters of a condition, or −1.
func soleOwner(c solution.Condition, owners map[string]int) int {
	owner, isSole := -1, true
	eachParameter(func(name string) {
		k, ok := owners[name]
		owner, isSole = k, isSole && ok && (owner < 0 || owner == k)
	}, c.Left, c.Right)
	if !isSole {
		return -1
	}
	return owner
}

// newMixture returns nil unless the formulas are the parameters, zeros and the rest, and all
// constraints are linear.
func newMixture(formulas []*expr.Expr, own constraints) *mixture {
	m, unused := &mixture{}, map[string]bool{"": true}
	for _, p := range own.parameters {
		unused[p.Name] = true
	}
	sum := linearForm{"": big.NewRat(-1, 1)}
	for k, e := range formulas {
		if isZero(e) {
			continue
		}
		if !unused[e.Name] || !sum.add(e, big.NewRat(1, 1)) { // only a variable has a name
			return nil
		}
		delete(unused, e.Name)
		m.items, m.names = append(m.items, k), append(m.names, e.Name)
	}
	if len(unused) > 0 || slices.ContainsFunc(slices.Collect(maps.Values(sum)), func(c *big.Rat) bool { return c.Sign() != 0 }) {
		return nil
	}
	for _, p := range own.parameters {
		if len(p.Ranges) > 1 || len(p.Ranges) == 1 && !m.addRange(expr.Var(p.Name), p.Ranges[0]) {
			return nil
		}
	}
	for _, c := range own.conditions {
		if !m.addBound(c.Left, c.Relation, c.Right) {
			return nil
		}
	}
	return m
}

func (m *mixture) addRange(p *expr.Expr, r solution.Range[document.Number]) bool {
	relation := map[bool]solution.Relation{true: solution.LessOrEqual, false: solution.Less}
	return (r.Lower == nil || m.addBound(r.Lower.Value.Exact.Tree, relation[r.Lower.Included], p)) &&
		(r.Upper == nil || m.addBound(p, relation[r.Upper.Included], r.Upper.Value.Exact.Tree))
}

// addBound reports whether a condition is linear. It leaves out one that every lottery meets.
func (m *mixture) addBound(left *expr.Expr, relation solution.Relation, right *expr.Expr) bool {
	if left == nil || right == nil {
		return false
	}
	form := linearDifference(left, right)
	highest := form.at("").Sign()
	for name := range form {
		highest = max(highest, form.at(name).Sign())
	}
	if highest > 0 || relation != solution.LessOrEqual && (highest == 0 || relation != solution.Less) {
		m.bounds = append(m.bounds, bound{form, relation})
	}
	return form != nil
}

// isFree reports whether any lottery over all actions or nodes will do.
func (l lottery) isFree() bool {
	return l.mixture != nil && l.mixture.bounds == nil && len(l.mixture.items) == len(l.formulas)
}

// describe words a mixture, as in "Fight with probability ≥ 1/2" or "any mixture with
// 2 P(a) + P(b) ≤ 1". The noun says what a lottery over the labels is.
func (m *mixture) describe(noun string, labels []string) Phrase {
	if len(m.items) == 2 && m.bounds != nil {
		return m.describePair(labels)
	}
	phrase := text("any " + noun)
	if len(m.items) < len(labels) {
		names := solution.Map(m.items, func(k int) string { return labels[k] })
		phrase = append(phrase, text(" of "+inWords(abridge(names, maxShown)))...)
	}
	if m.bounds == nil {
		return phrase
	}
	shown, more := firstOf(m.bounds)
	bounds := solution.Map(shown, func(b bound) Phrase { return shortened(m.describeBound(b, labels), "a long condition") })
	if more > 0 {
		bounds = append(bounds, leftOut(more, "conditions"))
	}
	return slices.Concat(phrase, text(" with "), join(bounds, " and "))
}

var mirroredSigns = map[solution.Relation]string{solution.Equal: "=", solution.NotEqual: "≠", solution.Less: ">", solution.LessOrEqual: "≥"}

// describePair bounds the probability of one item: that which the first bound asks for.
func (m *mixture) describePair(labels []string) Phrase {
	slope := func(b bound, k int) *big.Rat { return new(big.Rat).Sub(b.form.at(m.names[k]), b.form.at(m.names[1-k])) }
	k := max(0, slope(m.bounds[0], 0).Sign())
	limits := solution.Map(m.bounds, func(b bound) Phrase {
		sign, fall := relationSigns[b.relation], slope(b, 1-k)
		if fall.Sign() > 0 {
			sign = mirroredSigns[b.relation]
		}
		if fall.Sign() == 0 {
			return text("of any size") // the bound holds for some member, and so for all
		}
		return append(text(sign+" "), math(expr.Rat(fall.Quo(b.form.at(m.names[1-k]), fall)))...)
	})
	phrase := append(text(labels[m.items[k]]+" with probability "), join(limits, " and ")...)
	if len(labels) > 2 {
		phrase = append(phrase, text(", otherwise "+labels[m.items[1-k]])...)
	}
	return phrase
}

// describeBound writes a bound on a weighted sum of probabilities. As these sum to 1, the weights
// can be measured up from the form's least value or down from its greatest. It takes the way with
// fewer terms.
func (m *mixture) describeBound(b bound, labels []string) Phrase {
	values := solution.Map(m.names, b.form.at)
	count := func(x *big.Rat) int {
		return len(slices.DeleteFunc(slices.Clone(values), func(y *big.Rat) bool { return x.Cmp(y) != 0 }))
	}
	base, sign, limit := slices.MaxFunc(values, (*big.Rat).Cmp), mirroredSigns[b.relation], new(big.Rat)
	if least := slices.MinFunc(values, (*big.Rat).Cmp); count(least) > count(base) {
		base, sign = least, relationSigns[b.relation]
		limit.Neg(base)
	} else {
		limit.Set(base)
	}
	weights := solution.Map(values, func(x *big.Rat) *big.Rat { return new(big.Rat).Abs(new(big.Rat).Sub(x, base)) })
	unit := commonUnit(weights)
	var terms []Phrase
	for k, w := range weights {
		term := text("P(" + labels[m.items[k]] + ")")
		if w.Quo(w, unit); w.Sign() > 0 && !isOne(w.Num()) {
			terms = append(terms, slices.Concat(math(expr.Rat(w)), text(" "), term))
		} else if w.Sign() > 0 {
			terms = append(terms, term)
		}
	}
	if terms == nil {
		terms = []Phrase{math(expr.Small(0))}
	}
	return relate(join(terms, " + "), sign, math(expr.Rat(limit.Quo(limit, unit))))
}

// commonUnit returns the largest number of which all are whole multiples, or 1 if all are 0.
func commonUnit(numbers []*big.Rat) *big.Rat {
	num, den := new(big.Int), big.NewInt(1)
	for _, x := range numbers {
		num.GCD(nil, nil, num, x.Num())
		den.Mul(den, new(big.Int).Quo(x.Denom(), new(big.Int).GCD(nil, nil, den, x.Denom())))
	}
	if num.Sign() == 0 {
		num.SetInt64(1)
	}
	return new(big.Rat).SetFrac(num, den)
}

// inWords lists at least two names, as in "a, b and c".
func inWords(names []string) string {
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}
