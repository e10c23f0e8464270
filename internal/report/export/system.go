package export

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/exnash/exnash/internal/algebra/expr"
	"github.com/exnash/exnash/internal/algebra/mpoly"
	"github.com/exnash/exnash/internal/report/document"
	"github.com/exnash/exnash/internal/solution"
)

// This file writes a system as input for algebra programs. Users' names stand
// only in comments, as labels, which hold no line break.

var errNoUnknowns = errors.New("a pure profile has no unknowns, so there is no system to export; use --format text or json")

// writeScript writes comments that explain the variables, and then the code.
func writeScript(w io.Writer, d *document.System, comment string, code ...string) error {
	if len(d.Variables) == 0 {
		return errNoUnknowns
	}
	b := bufio.NewWriter(w)
	// Python reads an encoding from the first two lines, so they hold no names.
	fmt.Fprintf(b, "%s Equilibria are the real zeros of the equations that meet the sign conditions.\n", comment)
	fmt.Fprintf(b, "%s Root bound: %s\n", comment, d.RootBound)
	fmt.Fprintf(b, "%s %s.\n", comment, d.Subject())
	for _, v := range d.Variables {
		fmt.Fprintf(b, "%s %s: %s.\n", comment, v.Name, d.Meaning(v))
	}
	for _, line := range code {
		fmt.Fprintln(b, line)
	}
	return b.Flush()
}

func variables(d *document.System, separator string) string {
	return strings.Join(solution.Map(d.Variables, func(v document.SystemVariable) string { return v.Name }), separator)
}

func plain(polynomials []document.SystemPolynomial) []string {
	return solution.Map(polynomials, document.SystemPolynomial.String)
}

// listLines writes polynomials one to a line between two brackets.
func listLines(opening string, polynomials []string, closing string) string {
	if len(polynomials) == 0 {
		return opening + closing
	}
	return opening + "\n  " + strings.Join(polynomials, ",\n  ") + "\n" + closing
}

// Singular writes a system for Singular.
func Singular(w io.Writer, d *document.System) error {
	return writeScript(w, d, "//",
		"ring R = 0, ("+variables(d, ", ")+"), dp;",
		listLines("ideal I =", plain(d.Equations), ";"),
		listLines("list positive = list(", plain(d.Positive), ");"),
		listLines("list nonnegative = list(", plain(d.Nonnegative), ");"))
}

// Macaulay2 writes a system for Macaulay2.
func Macaulay2(w io.Writer, d *document.System) error {
	// Constants must be promoted to the ring.
	const inRing = "}, f -> promote(f, R))"
	return writeScript(w, d, "--",
		"R = QQ["+variables(d, ", ")+"];",
		listLines("I = ideal(apply({", plain(d.Equations), inRing+");"),
		listLines("positive = apply({", plain(d.Positive), inRing+";"),
		listLines("nonnegative = apply({", plain(d.Nonnegative), inRing+";"))
}

// Msolve writes the equations alone: the format has no comments and no inequalities.
func Msolve(w io.Writer, d *document.System) error {
	if len(d.Variables) == 0 {
		return errNoUnknowns
	}
	equations := slices.DeleteFunc(slices.Clone(d.Equations), document.SystemPolynomial.IsZero)
	if len(equations) == 0 {
		return errors.New("every equation is 0 = 0, which msolve does not accept")
	}
	text := variables(d, ",") + "\n0\n" + strings.Join(plain(equations), ",\n") + "\n"
	_, err := io.WriteString(w, strings.ReplaceAll(text, " ", ""))
	return err
}

// SymPy writes a system as a Python program.
func SymPy(w io.Writer, d *document.System) error {
	list := func(name string, polynomials []document.SystemPolynomial) string {
		return listLines(name+" = [", solution.Map(polynomials, pythonSum), "]")
	}
	return writeScript(w, d, "#",
		"from sympy import Add, symbols",
		"",
		"variables = ["+variables(d, ", ")+`] = symbols("`+variables(d, " ")+`", seq=True)`,
		list("equations", d.Equations), list("positive", d.Positive), list("nonnegative", d.Nonnegative))
}

// pythonSum writes a polynomial as a call of Add. Python cannot compile a chain
// of a thousand additions, and Add makes a constant SymPy's too.
func pythonSum(p document.SystemPolynomial) string {
	python := expr.Plain
	python.Int, python.Pow = pythonInt, func(n int) expr.Mark { return expr.Mark{After: fmt.Sprint("**", n)} }
	terms := solution.Map(p.Terms(), func(t mpoly.Term) string { return mpoly.Expr([]mpoly.Term{t}, p.Names).Format(&python) })
	return "Add(" + cmp.Or(strings.Join(terms, ", "), "0") + ")"
}

// pythonInt writes long integers in hexadecimal. Python refuses decimal ones of over
// 4,300 digits, and can be set to refuse those of over 640.
func pythonInt(n *big.Int) string {
	const mostDigits = 640
	if digits := n.String(); len(digits) <= mostDigits {
		return digits
	}
	return "0x" + n.Text(16)
}
