// Package galois proves the Galois group G of an irreducible polynomial of degree
// n over the rationals, as a group of permutations of its roots, and finds the
// subfields of the field of one root.
//
// Two tools decide everything.
//
// Frobenius elements bound G from below. If the polynomial is square-free modulo
// a prime, the degrees of its factors there are the cycle lengths of an element
// of G (Dedekind). A few such elements and the discriminant prove that G is the
// symmetric or the alternating group, in any degree.
//
// Resolvents give G's orbits. Take a list of polynomials in the roots that G
// permutes, such as all sums of two roots. The product of y − v over their
// values v has integer coefficients, which intervals narrower than 1 determine
// exactly. If the values are distinct, the irreducible factors of this resolvent
// are the orbits of G on the list. Where values coincide, the roots are first
// replaced by a polynomial in them (a Tschirnhaus transformation).
//
// The orbits on pairs give every subfield. Up to degree 7, each transitive group
// consists of just the permutations that keep its orbits on one or two short
// lists, and its parity; so these determine G itself, and not only its class.
// That is the method of Soicher and McKay, "Computing Galois groups over the
// rationals" (1985), and a test checks it for all 36 groups.
//
// From degree 8 on, other groups are bounded by their subfields from above and by
// Frobenius elements from below, and small ones are listed by following the
// orbits of longer and longer tuples. What these leave open is reported as
// unknown.
package galois
