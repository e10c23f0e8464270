// Package zerodim solves polynomial systems that have finitely many complex
// solutions, and computes exactly with the solutions.
//
// # Notation
//
// The solutions fall into Galois orbits. An [Orbit] is a rational univariate
// representation: an irreducible polynomial f(t) and, for each coordinate, a quotient
// N(t)/(c·W(t)). Its points are the values at the roots of f. With W = f′ the numerators
// are about as short as f, where a polynomial in t would be deg f times as long. The
// parameter t of a solved system is a linear form in the coordinates. An image is such a
// representation modulo a prime, and a prime is unlucky if the system behaves otherwise
// there than over the rationals. The staircase of some polynomials is the set of
// monomials that none of their leading monomials divides.
//
// # The method
//
//  1. Compute a Gröbner basis modulo one prime, and choose a form t that tells the
//     solutions apart: the last variable if that does, and else a random sum. This is
//     the model. It replays the same computation modulo other primes.
//  2. Modulo each prime, find the polynomial P whose roots are the values of t, and for
//     each coordinate x the remainder of x·P′ by P.
//  3. Lift these to the rationals by Chinese remainders and rational reconstruction,
//     with more primes until the result predicts the next image.
//  4. Factor P over the integers. Each factor f gives one orbit.
//  5. Prove that each orbit solves the equations, and that no solution is missing.
//
// The first four steps only guess. [Solve] takes all five. [Find] leaves out the proof that
// none is missing, for a caller who has a root and only wants its orbit. [AllIrrational]
// stops after the second step, and draws its conclusion from the images alone. A
// [RealPoint] is an orbit with one real root of f, and gives signs and values there.
//
// # An example
//
// Take x·y = 1 and y² − y + 2x = 2. The variable y tells the solutions apart, so t = y,
// and steps 2 and 3 give
//
//	P = t³ − t² − 2t + 2,   x·P′ = t² + 2t − 4,   y·P′ = t² + 4t − 6.
//
// P is (t − 1)·(t² − 2). The first factor gives the point (1, 1). For f = t² − 2, with
// W = 2t, the coordinates become x = 2/W and y = 4/W: the points ±(1/√2, √2). The first
// equation times W² is then H = 8 − 4t², which f divides, and likewise for the second.
//
// The equations imply 2x² − 2x + y − 1 = 0. The leading monomials x·y, y² and x² leave the
// staircase 1, x, y, so there are at most three solutions, and the orbits have 1 + 2.
//
// # Why it is right
//
// The orbits are solutions. Substituting one into an equation gives an integer polynomial
// H(t) of known size, which is never written down. If H is a multiple of f modulo primes
// with product M, then M^(deg f) divides the resultant of f and H. Once that exceeds
// Hadamard's bound the resultant is zero, and the irreducible f divides H. This is
// [Orbit.Vanishes]. Their points are distinct, because the linear form is checked to have
// the value t, and no two factors of P share a root.
//
// No solution is missing, because their number reaches an upper bound. One bound is the
// size of the staircase of polynomials that exact arithmetic has derived from the
// equations. If it is infinite, the solutions that the caller excludes are first removed
// by saturation. If it is not reached, some solutions may be multiple, and the ideal is
// enlarged towards its radical, for which the bound is exact.
//
// The other bound is [RootBound], and needs no Gröbner basis over the rationals. The
// systems of given multidegrees and their solutions in a product of projective spaces form
// an irreducible variety, which covers the space of systems B times if the bound B is not
// zero. By Stein factorisation, the solutions of any one system then have at most B
// connected components. So B regular solutions leave room for no other, isolated or not.
//
// Values are exact. The characteristic polynomial of a value has coefficients whose size
// is bounded in advance, so enough images determine it. A sign is read from an interval
// that excludes zero, or else the value is proved to vanish.
//
// # Why it ends
//
// Only finitely many primes are unlucky. With a lucky model, step 3 ends once the modulus
// is twice as long as the coefficients. With an unlucky one, an image fails the equations,
// several primes in a row disagree with it, or step 5 fails; the search goes on with a
// better bound or the next prime. Each saturation uses up one excluded polynomial, and the
// radical takes one step for each variable. Solving also counts its work on a
// [budget.Meter]. Intervals are narrowed until they exclude zero only after the value has
// been proved not to vanish.
package zerodim
