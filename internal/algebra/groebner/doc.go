// Package groebner computes Gröbner bases of ideals over the rationals with
// Faugère's algorithm F4.
//
// F4 is Buchberger's algorithm done many pairs at a time. It takes the critical
// pairs of least degree that Gebauer and Möller's criteria leave, writes their
// halves as rows of a matrix with one column for each monomial, adds a multiple
// of a basis element for every monomial that one can cancel, and reduces the
// matrix. The rows that get a new leading monomial join the basis. The matrices
// depend on monomials alone, so one driver serves two kinds of arithmetic.
//
// Over the integers, rows are reduced without fractions. Most rows reduce to
// zero, so a large matrix is first reduced modulo a prime and only the rows that
// survive there are reduced exactly. The outcome is a [Draft]. Each of its
// polynomials is an exact combination of the input, whatever the prime did, so
// it lies in the ideal. An unlucky prime can only leave the draft incomplete.
// [Draft.Verify] then reduces the input and all critical pairs of the draft
// exactly, adds what is left over, and so proves a [Basis].
//
// Modulo a prime, [Learn] records the rows that mattered in a [Trace], which
// other primes replay many times faster. Nothing about the rationals is proved
// by that: its results are guesses for the caller to check.
package groebner
