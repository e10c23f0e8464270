package report

import (
	"errors"
	"io"
	"math/big"
	"slices"
	"strings"
)

// This file writes a system as input for algebra programs. Users' names stand
// only in comments, as labels, which hold no line break.

var errNoUnknowns = errors.New("a pure profile has no unknowns, so there is no system to export; use --format text or json")

// writeScript writes comments that explain the variables, and then the code.
func writeScript(w io.Writer, d *SystemDocument, comment string, code ...string) error {
	if len(d.Variables) == 0 {
		return errNoUnknowns
	}
	p := newPrinter(w)
	// Python reads an encoding from the first two lines, so they hold no names.
	p.linef("%s Equilibria are the real zeros of the equations that meet the sign conditions.", comment)
	p.linef("%s Root bound: %s", comment, d.RootBound)
	p.linef("%s %s.", comment, d.subject())
	for _, v := range d.Variables {
		p.linef("%s %s: %s.", comment, v.Name, d.meaning(v))
	}
	for _, line := range code {
		p.linef("%s", line)
	}
	return p.flush()
}

// listLines writes polynomials one to a line between two brackets.
func listLines(opening string, polynomials []string, closing string) string {
	if len(polynomials) == 0 {
		return opening + closing
	}
	return opening + "\n  " + strings.Join(polynomials, ",\n  ") + "\n" + closing
}

func writeSingular(w io.Writer, d *SystemDocument) error {
	return writeScript(w, d, "//",
		"ring R = 0, ("+strings.Join(d.names(), ", ")+"), dp;",
		listLines("ideal I =", d.Equations, ";"),
		listLines("list positive = list(", d.Positive, ");"),
		listLines("list nonnegative = list(", d.Nonnegative, ");"))
}

func writeMacaulay2(w io.Writer, d *SystemDocument) error {
	// Constants must be promoted to the ring.
	const inRing = "}, f -> promote(f, R))"
	return writeScript(w, d, "--",
		"R = QQ["+strings.Join(d.names(), ", ")+"];",
		listLines("I = ideal(apply({", d.Equations, inRing+");"),
		listLines("positive = apply({", d.Positive, inRing+";"),
		listLines("nonnegative = apply({", d.Nonnegative, inRing+";"))
}

// writeMsolve writes the equations alone: the format has no comments and no
// inequalities.
func writeMsolve(w io.Writer, d *SystemDocument) error {
	if len(d.Variables) == 0 {
		return errNoUnknowns
	}
	equations := slices.DeleteFunc(slices.Clone(d.Equations), func(e string) bool { return e == "0" })
	if len(equations) == 0 {
		return errors.New("every equation is 0 = 0, which msolve does not accept")
	}
	text := strings.Join(d.names(), ",") + "\n0\n" + strings.Join(equations, ",\n") + "\n"
	_, err := io.WriteString(w, strings.ReplaceAll(text, " ", ""))
	return err
}

func writeSymPy(w io.Writer, d *SystemDocument) error {
	names := d.names()
	list := func(name string, polynomials []string) string {
		python := make([]string, len(polynomials))
		for k, polynomial := range polynomials {
			python[k] = pythonSum(polynomial)
		}
		return listLines(name+" = [", python, "]")
	}
	return writeScript(w, d, "#",
		"from sympy import Add, symbols",
		"",
		"variables = ["+strings.Join(names, ", ")+`] = symbols("`+strings.Join(names, " ")+`", seq=True)`,
		list("equations", d.Equations), list("positive", d.Positive), list("nonnegative", d.Nonnegative))
}

// pythonSum writes a polynomial as a call of Add. Python cannot compile a chain
// of a thousand additions, and Add makes a constant SymPy's too.
func pythonSum(polynomial string) string {
	return "Add(" + longInHex(strings.NewReplacer("^", "**", " + ", ", ", " - ", ", -").Replace(polynomial)) + ")"
}

// longInHex writes long integers in hexadecimal. Python refuses decimal ones of over
// 4,300 digits, and can be set to refuse those of over 640.
func longInHex(code string) string {
	const mostDigits = 640
	var b strings.Builder
	for code != "" {
		rest := strings.TrimLeft(code, "0123456789")
		if digits := code[:len(code)-len(rest)]; len(digits) > mostDigits {
			n, _ := new(big.Int).SetString(digits, 10)
			b.WriteString("0x" + n.Text(16))
		} else {
			b.WriteString(digits)
		}
		other := min(1, len(rest))
		b.WriteString(rest[:other])
		code = rest[other:]
	}
	return b.String()
}
