// Package orbit finds the totally mixed equilibria of a game by the repaired
// method of Gandhi and Chatterji: find one solution of the indifference
// equations, make it exact, and get the others as its Galois conjugates.
//
//  1. Newton's method, from seeded real and complex starts, proposes a sample.
//  2. Lattice reduction (Kannan, Lenstra and Lovász) proposes the minimal
//     polynomial f of a linear form t in its coordinates, and then each coordinate
//     as a rational function of t. The precision doubles until they show.
//  3. Factoring proves f irreducible, and exact substitution proves that every
//     root of f gives a solution. These are the sample's orbit.
//  4. A conjugate is an equilibrium if and only if it is real and all its
//     probabilities are positive, which is decided exactly.
//  5. Samples are taken until the orbits hold as many solutions as there can be.
//
// Steps 1 and 2 prove nothing and need not: a wrong guess fails in step 3. The
// count in step 5 is either the root bound, which regular solutions can reach
// only if there is no other solution (see package zerodim), or the number of
// distinct solutions that a verified Gröbner basis gives.
package orbit
