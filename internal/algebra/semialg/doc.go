// Package semialg decides sets of real points given by polynomial equations and
// inequalities: whether one is empty, its points if they are finitely many, and
// otherwise its dimension, a sample and a readable description.
//
// The method is a case split in which every step is an equivalence, so the
// cases are disjoint and cover the set.
//
//   - Polynomials are factored, factors of known sign are dropped, and an
//     equation with several factors gives a case for each.
//   - Variables that share no condition are decided apart.
//   - A linear relaxation proves the set empty, or an inequality tight.
//     Subdivision may prove it empty too.
//   - Equations with finitely many complex solutions go to package zerodim.
//   - An equation a·x + b = 0 gives the case a ≠ 0, in which x is replaced, and
//     the case a = b = 0. Euclid's algorithm, with a case for each leading
//     coefficient that may vanish, and a shear of the coordinates bring any two
//     equations to this form.
//
// That leaves at most one irreducible equation f = 0. Points at which all
// inequalities are strict and f is not singular form a manifold of full
// dimension. If there is one such point, there is one above the sample of an
// open cell in a cylindrical decomposition (package cad), and the dimension is
// known. If there is none, each point of the set makes an inequality tight or f
// singular. Either adds an equation that does not follow from f, which lowers
// the complex dimension, so the recursion ends.
//
// The other steps make progress too. A tight inequality becomes an equation and is
// dropped, a combination of equations lowers their degrees and never interrupts
// Euclid's algorithm, and each pair of twins is split on once. Whatever these
// arguments miss, all work is counted on an [budget.Meter] and the depth is bounded.
package semialg
