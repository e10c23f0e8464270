// Package zerodim solves polynomial systems that have finitely many complex
// solutions, and computes exactly with the solutions.
//
// The solutions fall into Galois orbits. An [Orbit] is a rational univariate
// representation: an irreducible polynomial f(t) and, for each coordinate, a
// quotient N(t)/(c·W(t)). Its points are the values at the roots of f. With
// W = f′ the numerators are about as short as f, where a polynomial in t would
// be deg f times as long.
//
// Everything is computed modulo primes, and becomes a proof in one of two ways.
//
// A guess is checked. A parametrisation that was lifted from its images is
// substituted into the equations. The result is an integer polynomial H(t), of
// known size, that is never written down. If H is a multiple of f modulo primes
// with product M, then M^(deg f) divides the resultant of f and H. Once that
// exceeds Hadamard's bound the resultant is zero, and the irreducible f divides H.
//
// Or a size is known in advance. A characteristic polynomial whose coefficients
// are known to be short enough is determined by its images.
//
// That a list of orbits is complete follows from counting: see [Solve].
package zerodim
