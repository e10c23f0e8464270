package perm

import (
	"slices"
	"strconv"
	"strings"
)

// MaxTabulated is the largest degree whose transitive groups are all listed.
const MaxTabulated = 7

// A Transitive is one conjugacy class of transitive groups, in the numbering of
// Butler and McKay that GAP, Magma and PARI/GP share.
type Transitive struct {
	Degree, Number, Order int
	// Name is that of the abstract group; D_n has order 2n.
	Name string
	// cycles spells generators, with one digit for each point, counted from 1.
	cycles string
}

var transitive = [...]Transitive{
	{1, 1, 1, "C1", "1"},
	{2, 1, 2, "C2", "12"},
	{3, 1, 3, "C3", "123"},
	{3, 2, 6, "S3", "123 12"},
	{4, 1, 4, "C4", "1234"},
	{4, 2, 4, "C2 x C2", "14.23 12.34"},
	{4, 3, 8, "D4", "1234 13"},
	{4, 4, 12, "A4", "123 234"},
	{4, 5, 24, "S4", "1234 12"},
	{5, 1, 5, "C5", "12345"},
	{5, 2, 10, "D5", "12345 14.23"},
	{5, 3, 20, "F20", "12345 1243"},
	{5, 4, 60, "A5", "12345 123"},
	{5, 5, 120, "S5", "12345 12"},
	{6, 1, 6, "C6", "123456"},
	{6, 2, 6, "S3", "135.246 14.23.56"},
	{6, 3, 12, "D6", "123456 14.23.56"},
	{6, 4, 12, "A4", "14.25 135.246"},
	{6, 5, 18, "C3 x S3", "246 14.25.36"},
	{6, 6, 24, "C2 x A4", "36 135.246"},
	{6, 7, 24, "S4", "14.25 135.246 15.24"},
	{6, 8, 24, "S4", "14.25 135.246 15.24.36"},
	{6, 9, 36, "S3 x S3", "246 15.24 14.25.36"},
	{6, 10, 36, "(C3 x C3) : C4", "246 15.24 1452.36"},
	{6, 11, 48, "C2 x S4", "36 135.246 15.24"},
	{6, 12, 60, "A5", "12346 14.56"},
	{6, 13, 72, "S3 wr C2", "246 24 14.25.36"},
	{6, 14, 120, "S5", "12346 12.34.56"},
	{6, 15, 360, "A6", "23456 123"},
	{6, 16, 720, "S6", "123456 12"},
	{7, 1, 7, "C7", "1234567"},
	{7, 2, 14, "D7", "1234567 16.25.34"},
	{7, 3, 21, "F21", "1234567 124.365"},
	{7, 4, 42, "F42", "1234567 132645"},
	{7, 5, 168, "PSL(3,2)", "1234567 12.36"},
	{7, 6, 2520, "A7", "1234567 123"},
	{7, 7, 5040, "S7", "1234567 12"},
}

// TransitiveGroups returns the transitive groups of a degree up to
// [MaxTabulated], by number.
func TransitiveGroups(degree int) []Transitive {
	return slices.DeleteFunc(slices.Clone(transitive[:]), func(t Transitive) bool { return t.Degree != degree })
}

// Label returns the group's label, such as "6T16".
func (t Transitive) Label() string {
	return strconv.Itoa(t.Degree) + "T" + strconv.Itoa(t.Number)
}

// Generators returns the generators of one group of the class.
func (t Transitive) Generators() []Perm {
	var generators []Perm
	for word := range strings.FieldsSeq(t.cycles) {
		var cycles [][]int
		for digits := range strings.SplitSeq(word, ".") {
			var c []int
			for _, d := range digits {
				c = append(c, int(d-'1'))
			}
			cycles = append(cycles, c)
		}
		generators = append(generators, FromCycles(t.Degree, cycles...))
	}
	return generators
}

// Identify returns the class of a transitive group of degree up to
// [MaxTabulated]. In these degrees the cycle types of the elements tell the
// classes apart.
func Identify(g Group) (Transitive, bool) {
	candidates := slices.DeleteFunc(TransitiveGroups(g.Degree()), func(t Transitive) bool { return t.Order != len(g) })
	for _, t := range candidates {
		if len(candidates) == 1 || slices.EqualFunc(g.types(), Generate(t.Degree, t.Generators()).types(), slices.Equal) {
			return t, true
		}
	}
	return Transitive{}, false
}

// types returns the sorted cycle types of all elements.
func (g Group) types() []CycleType {
	types := make([]CycleType, len(g))
	for k, p := range g {
		types[k] = p.Type()
	}
	slices.SortFunc(types, slices.Compare)
	return types
}
