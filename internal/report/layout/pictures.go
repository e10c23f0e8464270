package layout

import (
	"fmt"
	"math/big"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/internal/algebra/qbar"
	"github.com/exnash/exnash/internal/form"
	"github.com/exnash/exnash/internal/numberfield"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/report/label"
	"github.com/exnash/exnash/internal/report/picture"
	"github.com/exnash/exnash/internal/solution"
	"github.com/exnash/exnash/internal/solve"
)

// maxBarPictures is the most equilibria that get a picture of their own.
const maxBarPictures = 100

// maxDrawnPoints is the most equilibria that are drawn together.
const maxDrawnPoints = 5000

// Pictures returns every picture on the page.
func (p *Page) Pictures() (pictures []picture.Picture) {
	for _, s := range p.Sections {
		if s.Pictures != nil {
			pictures = append(pictures, s.Pictures()...)
		}
		for n := 0; s.Entry != nil && n < min(s.Count, maxBarPictures); n++ {
			if draw := s.Entry(n).Picture; draw != nil {
				pictures = append(pictures, draw())
			}
		}
	}
	return pictures
}

func float(n document.Number) float64 { return n.Value.Float64() }

func newPoint(e document.Equilibrium) picture.Point {
	return picture.Point{Profile: solution.MapRows(e.Probabilities, float), Payoffs: solution.Map(e.Payoffs, float)}
}

// setName names the maximal Nash subset that has so many others before it, points aside.
func setName(before int) string { return fmt.Sprint("Set ", before+1) }

// overview draws all equilibria and all sets of them, numbered as in the text.
func (l *solutionLayout) overview() []picture.Picture {
	if len(l.shown) > maxDrawnPoints || l.HeadCounts != nil && !l.ByRole() {
		return nil
	}
	s := &picture.Scene{Game: l.Table, Players: l.cast.players, Notes: l.pictureNotes()}
	if l.Only == solve.OnlyPure && l.Table.NumProfiles()*l.Table.NumPlayers() > maxTablePayoffs {
		s.Game = nil // a picture would take longer than the search did
	}
	for _, rows := range l.cast.parts {
		s.Repeats = append(s.Repeats, rows[1:]...)
	}
	s.Points = solution.Map(l.shown, func(k int) picture.Point { return newPoint(l.Equilibria.At(k)) })
	// Only two-player games have components, and there every point is shown.
	for _, c := range l.Components {
		for _, subset := range c.Subsets {
			if subset.Dimension > 0 {
				s.Sets = append(s.Sets, picture.Set{Tag: fmt.Sprint("S", len(s.Sets)+1), Name: setName(len(s.Sets)), Corners: l.corners(subset, s.Points)})
			}
		}
	}
	for n, k := range l.families {
		var set picture.Set
		if n < picture.MaxSets {
			set = picture.Trace(solution.ConvertFamily(l.Families[k], float))
		}
		set.Tag, set.Name = fmt.Sprint("F", n+1), fmt.Sprint("Family ", n+1)
		s.Sets = append(s.Sets, set)
	}
	return s.Overview()
}

// pictureNotes say what the pictures leave out.
func (l *solutionLayout) pictureNotes() (notes []string) {
	if l.Only != "" {
		notes = append(notes, "Only "+l.ofKind("equilibria")+" are drawn.")
	}
	if l.Symmetry != nil && !isOne(l.Symmetry.Order.Int()) {
		notes = append(notes, "Symmetric copies are not drawn.")
	}
	return notes
}

// corners returns the vertices of a subset, given the listed equilibria. A copy has payoffs of its own.
func (l *solutionLayout) corners(s solution.NashSubset, listed []picture.Point) []picture.Point {
	corners := solution.Map(s.Equilibria, func(k int) picture.Point { return listed[k] })
	rounded := func(x *big.Rat) float64 { return qbar.FromRat(x).Float64() }
	for k := range s.Symmetries {
		if mixed, isCopy := l.corner(s, k); isCopy {
			corners[k] = picture.Point{Profile: solution.MapRows(mixed, rounded)}
			for i, own := range game.SupportOf(mixed) {
				corners[k].Payoffs = append(corners[k].Payoffs, rounded(form.StrategyValues(l.Game, i, mixed)[own[0]]))
			}
		}
	}
	return corners
}

// conjugatePictures returns a picture for the first equilibrium of each orbit.
func (l *solutionLayout) conjugatePictures() []picture.Picture {
	symbols := [...]picture.Symbol{
		numberfield.IsEquilibrium:       picture.Disc,
		numberfield.NotReal:             picture.Ring,
		numberfield.OutsideSimplex:      picture.Cross,
		numberfield.ProfitableDeviation: picture.Square,
		numberfield.Unsupported:         picture.Square,
		numberfield.Undecided:           picture.Square,
	}
	var pictures []picture.Picture
	for _, k := range l.withField {
		e, n := l.Equilibria.At(k), l.number(k)
		if _, drawn := earlierConjugate(e, k); drawn {
			continue
		}
		i, s := highestDegree(e)
		plane := picture.Plane{
			Name:     fmt.Sprint("conjugates-", n),
			Title:    fmt.Sprint("Conjugates of equilibrium ", n),
			Caption:  "One probability in each conjugate, in the complex plane. The numbers are those of the table of conjugates.",
			Quantity: "Probability that " + label.Player(l.Game, i) + " plays " + label.Strategy(l.Game, i, s),
			Meanings: [...]string{
				picture.Bullseye: fmt.Sprint("Equilibrium ", n, " itself"),
				picture.Disc:     "Another equilibrium",
				picture.Square:   "Real, but a player gains by switching",
				picture.Cross:    "Real, but some probability is negative",
				picture.Ring:     "Not real",
			},
			Probabilities: true,
		}
		for _, c := range e.Conjugates {
			symbol := symbols[c.Fate]
			if c.Equilibrium != nil && *c.Equilibrium == k {
				symbol = picture.Bullseye
			}
			plane.Roots = append(plane.Roots, mark(c.Probabilities[i][s], symbol))
		}
		pictures = append(pictures, plane.Draw())
	}
	return pictures
}

// highestDegree returns the first probability with the most distinct conjugates.
func highestDegree(e document.Equilibrium) (player, strategy int) {
	for i, own := range e.Probabilities {
		for s, p := range own {
			if len(p.MinPoly) > len(e.Probabilities[player][strategy].MinPoly) {
				player, strategy = i, s
			}
		}
	}
	return player, strategy
}

func mark(z document.Complex, symbol picture.Symbol) picture.Root {
	return picture.Root{Re: z.Value.Re.Float64(), Im: z.Value.Im.Float64(), Symbol: symbol}
}

// rootPictures returns a picture for each factor with several roots.
func rootPictures(d *document.Factorization) (pictures []picture.Picture) {
	factors := d.Factors
	if d.Irreducible {
		factors = []document.Factor{{Roots: d.Roots}}
	}
	for k, f := range factors {
		plane := picture.Plane{
			Name: "roots", Title: "Roots", Caption: "The numbers are those of the table of roots.", Quantity: "Roots in the complex plane",
			Meanings: [...]string{picture.Disc: "Real", picture.Ring: "Not real"},
		}
		if !d.Irreducible {
			plane.Name, plane.Title = fmt.Sprint("roots-", k+1), fmt.Sprint("Roots of factor ", k+1)
		}
		for _, r := range f.Roots {
			symbol := picture.Ring
			if r.Real {
				symbol = picture.Disc
			}
			plane.Roots = append(plane.Roots, mark(r.Complex, symbol))
		}
		if len(f.Roots) > 1 {
			pictures = append(pictures, plane.Draw())
		}
	}
	return pictures
}
