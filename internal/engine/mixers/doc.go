// Package mixers decides supports on which many interchangeable players mix two strategies.
//
// # Notation
//
// A [class] holds the players of one role who mix the same two strategies. Exchanges within the
// classes keep the support, and turn its equilibria into one another. At an equilibrium each class
// falls into blocks, whose members have the same probability. A member's gain is what the one
// strategy pays more than the other.
//
// # The method
//
// An equilibrium is in order if its blocks are runs of falling size, and those of one size have
// rising probabilities. Just one of an equilibrium's images is in order. So it is enough to go through
// the partitions of each class's size, with one variable for each block, and to make the other
// equilibria by exchanges. If a partition has infinitely many, or takes too long, the support is
// left to the general methods.
//
// # The equations
//
// A member's gain is symmetric and multilinear in the probabilities of the rest of the class. Choose
// one member from each of its r blocks, with the distinct probabilities x₁, …, xᵣ, and fix all other
// players. The gain is then a combination of the r elementary symmetric polynomials in r − 1
// arguments, and must vanish whichever xᵢ is left out. The determinant of these r conditions is
// ±∏(xᵢ − xⱼ), which is not zero. So they hold just if the combination is zero, that is, if the gain
// vanishes whenever 0, …, r − 1 of the arguments are 1 and the rest 0. These r equations have lower
// degrees than the gains, and lack the solutions that come from two blocks being equal.
//
// # The number of blocks
//
// Let a mixer count by playing one of the two strategies, the same for a whole class. Often the gain
// depends only on how many others count, and is thus a list of numbers. To let one of them mix is to
// replace that list by strict weighted means of neighbours, which adds no change of sign. Once all
// but the r chosen members mix, the equations say that r zeros are left. So if the first list is not
// zero, there is a last that is not, which alternates in sign and is longer than r. Hence r is at most
// the number of changes of sign in the first.
//
// # An example
//
// Each of five players gains 3 by giving if just two others give, and else loses 2. The list
// −2, −2, 3, −2, −2 changes sign twice, so the partitions are 5, 4 + 1 and 3 + 2. The first has the
// equation 30x²(1 − x)² = 2, with no root between 0 and 1. The second has 15x²(1 − x) = 2 and
// 15x(1 − x)² = 2, which have no common root. The third has two equations in two variables, and
// each of their two solutions stands for ten equilibria.
package mixers
