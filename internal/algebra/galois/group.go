package galois

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/internal/algebra/perm"
)

// Solvability is what has been proved about whether a group is solvable.
type Solvability int

// The zero value claims nothing.
const (
	Unknown Solvability = iota
	Solvable
	NotSolvable
)

// A Group is what has been proved about a Galois group. Callers must not change
// it.
type Group struct {
	// Order is nil if unknown.
	Order *big.Int
	// Name and Label, such as "F20" and "5T3", are empty if unknown.
	Name, Label string
	Solvability Solvability
	// Generators permute the field's roots. They are known if the order is.
	Generators []perm.Perm
	// Subfields is complete if SubfieldsKnown, and else empty.
	Subfields      []Subfield
	SubfieldsKnown bool
	// Evidence gives the steps of the proof, in sentences.
	Evidence []string

	// elements is nil unless the proof happened to list them.
	elements perm.Group
}

func (g *Group) notef(format string, args ...any) {
	g.Evidence = append(g.Evidence, fmt.Sprintf(format, args...))
}

// conclude records the solvability with its reason.
func (g *Group) conclude(s Solvability, reason string) {
	g.Solvability, g.Evidence = s, append(g.Evidence, reason)
}

// Group returns what can be proved about the field's Galois group. It fails only
// if ctx ends.
func (f *Field) Group(ctx context.Context) (*Group, error) {
	if f.group != nil {
		return f.group, nil
	}
	g, err := f.prove(ctx)
	if err != nil {
		return nil, err
	}
	if n := f.Degree(); n > 1 {
		g.Evidence = slices.Insert(g.Evidence, 0, fmt.Sprintf(
			"The polynomial is irreducible, so the group moves each of its %d roots to every other.", n))
	}
	if f.group = g; f.centering != nil && f.centering.Field.group == nil {
		f.centering.Field.group = g
	}
	return g, nil
}

func (f *Field) prove(ctx context.Context) (*Group, error) {
	n := f.Degree()
	if n <= 2 {
		t := perm.TransitiveGroups(n)[0]
		elements := perm.Generate(n, t.Generators())
		return &Group{
			Order: big.NewInt(int64(n)), Name: t.Name, Label: t.Label(), Solvability: Solvable,
			Generators: elements.Generators(), SubfieldsKnown: true,
		}, nil
	}
	if n >= 4 && Period(f.Poly) == 1 {
		samples := manySamples
		if n <= perm.MaxTabulated {
			samples = fewSamples
		}
		if g, err := f.symmetricOrAlternating(ctx, samples); g != nil || err != nil {
			return g, err
		}
	}
	if n > MaxSubfieldDegree {
		g := &Group{}
		g.notef("The group was not found to be symmetric or alternating, and no other is determined beyond degree %d.",
			MaxSubfieldDegree)
		return g, f.solvabilityByDeflation(ctx, g)
	}
	subfields, err := f.Subfields(ctx)
	if err != nil {
		return nil, err
	}
	var g *Group
	if n <= perm.MaxTabulated {
		g, err = f.smallGroup(ctx)
	} else {
		g, err = f.towerGroup(ctx, subfields)
	}
	if err != nil {
		return nil, err
	}
	g.Subfields, g.SubfieldsKnown = subfields, true
	return g, nil
}

// solvabilityByDeflation decides solvability for a polynomial in a power of x, if it is still
// open and the polynomial of lower degree settles it.
func (f *Field) solvabilityByDeflation(ctx context.Context, g *Group) error {
	p := f.Center().Field.Poly
	m := Period(p)
	if m == 1 || g.Solvability != Unknown {
		return nil
	}
	base, err := NewField(Deflate(p, m)).Group(ctx)
	if err != nil {
		return err
	}
	if base.Solvability != Unknown {
		g.conclude(base.Solvability, fmt.Sprintf("After a shift it is a polynomial of degree %d in x^%d. That one's group is %s, "+
			"and so is the whole group, since taking a root does not affect it.", f.Degree()/m, m, base.Solvability))
	}
	return nil
}

func (s Solvability) String() string {
	return [...]string{"not known to be solvable", "solvable", "not solvable"}[s]
}

// listInts lists numbers as in "1, 2 and 3".
func listInts(numbers []int) string {
	words := make([]string, len(numbers))
	for k, n := range numbers {
		words[k] = strconv.Itoa(n)
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return words[0]
}
