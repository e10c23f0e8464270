package exnash

import (
	"math/big"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/numberfield"
)

// A GaloisResult is a [Result] with the Galois theory of its equilibria.
type GaloisResult struct {
	*Result
	// Fields has one entry for each of the result's Equilibria. It is nil where the
	// equilibrium is rational, where its degree exceeds [Options.MaxDegree], and
	// where the context ended first.
	Fields []*EquilibriumField
	// Unfinished says that the context ended before all Fields were computed.
	Unfinished bool
	// Paths covers each outcome of a tree whose families share one irrational path of play.
	// [GaloisOfResult] leaves it empty.
	Paths []PathField
}

// A PathField describes the field of the probabilities on a path of play. Those off the
// path are given as 0, and [Conjugate.Equilibrium] is a position in [GaloisResult.Paths].
type PathField struct {
	// Outcome is a position in [Result.Outcomes].
	Outcome int
	// Field is nil if it was not computed.
	Field *EquilibriumField
}

// An EquilibriumField describes the number field that the probabilities of an
// irrational equilibrium generate.
type EquilibriumField struct {
	// Polynomial is the minimal polynomial, leading coefficient first, of a number
	// that generates the field. Its k-th root belongs to the k-th conjugate.
	Polynomial []*big.Int
	// Group is the Galois group of that polynomial. It permutes the Conjugates.
	Group GaloisGroup
	// Conjugates lists the images of the equilibrium under the group, the real ones
	// first. They all satisfy the indifference equations of its support.
	Conjugates []Conjugate
	// Self is the position of the equilibrium itself among the Conjugates.
	Self int
	// Probabilities and Payoffs hold the closed forms of the equilibrium's numbers.
	Probabilities [][]ClosedForm
	Payoffs       []ClosedForm
}

// A GaloisGroup is what has been proved about the Galois group of an irreducible
// polynomial, as a group of permutations of its roots. Everything is known up to
// degree 7, and for the symmetric and alternating groups of any degree.
type GaloisGroup struct {
	// Degree is the number of roots.
	Degree int
	// Order is the number of elements, or nil if it is unknown.
	Order *big.Int
	// Name is that of the abstract group, such as "S6", "F20" or "C2 x S4", where
	// Dn has order 2n. It is empty if unknown.
	Name string
	// Transitive is the label of Butler and McKay, such as "6T16", or empty if it
	// is unknown.
	Transitive string
	// Solvable is the claim that the group is solvable, that is, that the roots can
	// be written in radicals.
	Solvable Verdict
	// Generators generate the group whenever its Order is known. Each sends root i,
	// counted from 0, to root number p[i].
	Generators [][]int
	// Subfields lists, by rising degree, the fields strictly between the rationals
	// and the field of one root. It is complete if SubfieldsKnown, else empty.
	Subfields      []Subfield
	SubfieldsKnown bool
	// Evidence gives the steps of the proof, in sentences.
	Evidence []string
}

// A Subfield is a field between the rationals and that of one root.
type Subfield struct {
	// Polynomial is the minimal polynomial of a generator of the subfield, leading
	// coefficient first.
	Polynomial []*big.Int
	// Blocks divides the roots into the sets that agree on the subfield. The Galois
	// group permutes these sets.
	Blocks [][]int
}

// A Fate says whether a conjugate of an equilibrium is one too, or else the first
// test that it fails.
type Fate int

const (
	// IsEquilibrium marks a conjugate that is a Nash equilibrium.
	IsEquilibrium = Fate(numberfield.IsEquilibrium)
	// NotReal marks one in which some probability is not a real number.
	NotReal = Fate(numberfield.NotReal)
	// OutsideSimplex marks a real one in which some probability is negative.
	OutsideSimplex = Fate(numberfield.OutsideSimplex)
	// ProfitableDeviation marks a mixed profile from which a player gains by
	// switching to a strategy outside the support.
	ProfitableDeviation = Fate(numberfield.ProfitableDeviation)
	// Unsupported marks a profile of a tree that no consistent beliefs make sequential,
	// or a path that no play off it makes an equilibrium of the kind that was sought.
	Unsupported = Fate(numberfield.Unsupported)
	// UndecidedFate marks a profile or a path of a tree that is not proved to be an
	// equilibrium, or to be none.
	UndecidedFate = Fate(numberfield.Undecided)
)

// A Conjugate is the image of an equilibrium under an element of its Galois
// group.
type Conjugate struct {
	// Probabilities[i][s] belongs to strategy s of player i.
	Probabilities [][]Complex
	Fate          Fate
	// Player and Strategy name the first negative probability if the fate is
	// [OutsideSimplex], and the first better strategy if it is
	// [ProfitableDeviation].
	Player, Strategy int
	// Equilibrium is the conjugate's position in [Result.Equilibria], or −1 if it
	// is not listed there.
	Equilibrium int
}

// A Complex is a complex algebraic number. Its parts give any number of digits.
type Complex struct {
	Re, Im algebraic.Number
}

// A ClosedForm writes a number in the syntax that PARI/GP and SymPy share, with
// principal branches. Its zero value says that none was found.
type ClosedForm struct {
	// Radicals uses integers, I, arithmetic and roots.
	Radicals string
	// Cosine is given for the roots of a cubic with three real roots, whose
	// Radicals cannot avoid complex numbers. It also uses cos, acos and pi.
	Cosine string
}

// A PolynomialFactor is an irreducible factor of a polynomial.
type PolynomialFactor struct {
	// Polynomial holds coprime coefficients, the leading one first and positive.
	Polynomial []*big.Int
	// Multiplicity is the power to which it divides the whole.
	Multiplicity int
	// Group is its Galois group, which permutes the Roots.
	Group GaloisGroup
	// Roots lists all its roots, the real ones first and rising.
	Roots []PolynomialRoot
}

// A PolynomialRoot is a complex root of a polynomial.
type PolynomialRoot struct {
	Complex
	ClosedForm
	// Real says that the imaginary part is zero.
	Real bool
}
