// Package bimatrix finds all extreme equilibria of a two-player game, and the
// convex sets and connected components that they span. It is exact, and it is
// safe under degeneracy.
//
// # Polytopes
//
// With the m×n payoff matrices A and B shifted to be positive, let
//
//	P = {x ≥ 0 : Bᵀx ≤ 1}    and    Q = {y ≥ 0 : Ay ≤ 1}.
//
// Each of the m+n strategies is a label, and has one nonnegative variable in
// each polytope: its weight in its owner's polytope, and its shortfall from a
// best response in the other. A pair (x, y) ≠ 0 is, once rescaled, an
// equilibrium exactly if every label's variable is zero in P or in Q. The
// extreme equilibria are such pairs of vertices.
//
// # Search
//
// A node of the search is a face of P and a face of Q. It branches on a label
// that neither face covers yet: either the label's variable is zero in P, or it
// is positive in P and so zero in Q. A branch ends when a face is empty, which
// discards all its vertices unseen; this is the idea of the EEE algorithm of
// Audet, Hansen, Jaumard and Savard. Once all labels are covered, every pair of
// vertices of the two faces is an equilibrium. The two branches exclude each
// other and leave nothing out, so each extreme equilibrium is met exactly once.
//
// # Arithmetic
//
// A face is a fraction-free simplex dictionary, whose integers take as many
// machine words as a bound computed before each pivot demands. Floating point
// chooses labels and columns, which affects speed alone, and settles a ratio
// test only where its proved error bound allows. No product is added to
// anything unrounded, so the choices are the same on every processor.
package bimatrix
