// Package seqform finds the Nash equilibria of trees with two players, exactly, through the
// sequence form (von Stengel, 1996).
//
// # Plans and losses
//
// A realization plan gives each sequence of a player's own actions the product of their
// probabilities as its weight. The plans form a polytope, and a payoff is linear in each player's.
// Against a plan, each action of the other player has a loss: by how much the best that can follow
// it falls short of the best at its set. Two plans are an equilibrium if and only if no sequence
// has both weight and loss. With any upper bounds in place of "the best", weights and losses
// range over a [polyhedron]. Bounds that are too high only make it harder to be without loss
// all the way down, so that the condition still proves an equilibrium.
//
// A pattern sets some weights and losses to zero, so it picks a face of each polyhedron. The
// [filter] asks whether those are empty, by the simplex method from the faces before them.
//
// # Cells
//
// An equilibrium has a support, the sequences with weight, and a set of best sequences, which
// have no loss on the way. Its [cell] holds all pairs of plans with no more support and no fewer
// best sequences. It is a product of two polytopes of equilibria, with the given one in its
// relative interior. Once the path of a pattern is decided, its faces hold only equilibria, and
// lie in the cell of their centre. Each equilibrium fits some pattern. So the maximal cells that
// are found are the maximal Nash subsets, and comparing the two sets tells which those are.
//
// # Formulas
//
// A cell's equations are that weights add up and that best sequences tie. They give each weight
// as a linear form in the earlier ones that stay free. Its inequalities are that no weight is
// negative and no other plan pays more; a [polytope] keeps the plans that give facets. The
// parameters are the probabilities of the free sequences' last actions. A weight is then a product
// of polynomials, and a probability is the quotient of two weights.
//
// In entry deterrence, staying out pays the entrant 0, and entering pays 1, or −1 after a fight.
// The cell of staying out has the incumbent's weights q for Fight and 1 − q for Yield, and the
// one plan that matters gives −q + (1 − q) ≤ 0, which is the range q ≥ 1/2.
package seqform
