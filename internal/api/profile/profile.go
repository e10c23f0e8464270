// Package profile reads the mixed profiles that users ask to have verified: lists
// of numbers or of strategies' names, Gambit's NE lines, and the JSON and CSV results of exnash.
package profile

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/algebraic"
	"github.com/exnash/exnash/internal/algebra/bigint"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
)

// A Profile has one number for each strategy of a game.
type Profile struct {
	// Label says where it stands in a text with several, as in "line 2".
	Label string
	// Numbers are as written.
	Numbers [][]algebraic.Number
	// Rounding is nil unless all numbers are rational and some are decimals.
	Rounding *Rounding
	// Filled says that the text left out, or gave zeros for, some sets of a tree that own moves
	// rule out. They have the uniform distribution.
	Filled bool

	// tree is nil for other games.
	tree *form.Tree
}

// A Rounding holds a profile that may be rounded.
type Rounding struct {
	Centre [][]*big.Rat
	// The decimals have from Fewest to Most digits after the point.
	Fewest, Most int
	// Declared says that the source gives them as the correctly rounded digits of
	// other numbers, which are what it means.
	Declared bool
}

// Read returns the profiles of g in a text, at least one. It does not check that
// they are probability distributions.
func Read(ctx context.Context, g form.Game, text string) ([]Profile, error) {
	profiles, err := read(ctx, g, text)
	if g, ok := g.(*form.Tree); ok && err == nil {
		for k := range profiles {
			profiles[k].fill(g)
		}
	}
	return profiles, err
}

func read(ctx context.Context, g form.Game, text string) ([]Profile, error) {
	text = strings.TrimSpace(strings.TrimPrefix(text, "\ufeff"))
	var listed []document.ListedProfile
	var err error
	switch {
	case text == "":
		return nil, errors.New("there is no profile")
	case text[0] == '{':
		listed, err = document.ReadProfiles(text)
	case strings.HasPrefix(text, "equilibrium,player,"):
		listed, err = readCSV(g, text)
	}
	if err != nil {
		return nil, err
	} else if listed != nil {
		return readResult(ctx, g, listed)
	}
	if profiles, err := readGambit(ctx, g, text); err != nil || len(profiles) > 0 {
		return profiles, err
	}
	if g, ok := g.(*form.Tree); ok {
		p, err := readBehaviour(ctx, g, text)
		return []Profile{p}, err
	}
	p, err := readPureOrList(ctx, g, text)
	return []Profile{p}, err
}

// unit returns 10^−digits.
func unit(digits int) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(1), bigint.Pow(big.NewInt(10), digits))
}

func half(r *big.Rat) *big.Rat { return r.Mul(r, big.NewRat(1, 2)) }

// solverDigits is the accuracy that a numerical solver is trusted with, however
// many digits it prints.
const solverDigits = 4

// Radii returns rising distances within which to look for the equilibrium that
// the decimals stand for. The first is half a unit of the last digit, so that an
// equilibrium within it rounds to them. The others allow for decimals of several
// lengths, and for wrong last digits.
func (r *Rounding) Radii() []*big.Rat {
	radii := []*big.Rat{half(unit(r.Most))}
	if r.Declared {
		return radii
	}
	wider := []*big.Rat{half(unit(r.Fewest)), unit(solverDigits)}
	if r.Most > 1 {
		wider = append(wider, new(big.Rat).Mul(unit(r.Most), big.NewRat(2, 1)))
	}
	radii = append(radii, slices.DeleteFunc(wider, func(w *big.Rat) bool { return w.Cmp(radii[0]) <= 0 })...)
	slices.SortFunc(radii, (*big.Rat).Cmp)
	return slices.CompactFunc(radii, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// Distributions returns the profile's numbers, made to sum to 1 for each player or set
// whose decimals miss that by no more than rounding explains. Decimals just below
// zero become zero. It reports whether anything changed.
func (p Profile) Distributions() (mixed [][]algebraic.Number, rescaled bool) {
	if p.Rounding == nil {
		return p.Numbers, false
	}
	mixed = solution.Map(p.Numbers, slices.Clone)
	for i, own := range p.Rounding.Centre {
		if p.tree == nil {
			rescaled = p.Rounding.rescale(own, mixed[i]) || rescaled
			continue
		}
		for _, set := range p.tree.SetsOf(i) {
			rescaled = p.Rounding.rescale(at(p.tree, p.Rounding.Centre, set), at(p.tree, mixed, set)) || rescaled
		}
	}
	return mixed, rescaled
}

// rescale stores a distribution if some decimals are nearly one, and reports whether it did.
func (r *Rounding) rescale(given []*big.Rat, distribution []algebraic.Number) bool {
	total, miss := new(big.Rat), new(big.Rat)
	for _, x := range given {
		if x.Sign() > 0 {
			total.Add(total, x)
		} else {
			miss.Sub(miss, x)
		}
	}
	gap := new(big.Rat).Sub(total, big.NewRat(1, 1))
	if miss.Add(miss, gap.Abs(gap)); miss.Sign() == 0 || total.Sign() == 0 || miss.Cmp(r.slack(len(given))) > 0 {
		return false
	}
	clear(distribution)
	for s, x := range given {
		if x.Sign() > 0 {
			distribution[s] = algebraic.FromRat(new(big.Rat).Quo(x, total))
		}
	}
	return true
}

// slack is how far so many rounded or cut-off decimals may be from summing to 1.
// Unless they are declared rounded, 0.5 and 0.6 are taken for a mistake.
func (r *Rounding) slack(count int) *big.Rat {
	slack := unit(min(r.Fewest, solverDigits))
	slack.Mul(slack, big.NewRat(int64(count), 1))
	if limit := big.NewRat(1, 20); !r.Declared && slack.Cmp(limit) > 0 {
		return limit
	}
	return slack
}
