// Package behaviour finds the exact equilibria of a stem that fit a pattern, and describes them.
//
// The variables are the probabilities of the actions that the pattern allows, less one in each
// set. A leaf that stands for a subgame pays constants, or else polynomials: the subgame's own
// variables and conditions then join the stem's. Package semialg decides the resulting set.
//
// # Nash equilibria
//
// Weigh each node by the probability that chance and the other players give to the way there.
// By perfect recall, what a player can get from a set on does not depend on the own moves before
// it. So a profile is an equilibrium exactly if, at each set on the path, the actions that are
// played are worth the same, and no plan that begins with another action is worth more. Each
// plan gives one inequality. Sets off the path range over their closed simplices, so that one
// pattern stands for all that may happen there. A profile is subgame-perfect exactly if this
// holds in every stem, since no player gains within the subgames below it.
//
// # Sequential equilibria
//
// Package beliefs gives the consistent beliefs as weights, with further variables. With such
// beliefs it is enough that no single move can be improved (Hendon, Jacobsen and Sloth, 1996).
// Beliefs in a stem depend on its own moves alone, so stems are again solved one by one.
//
// # Edges
//
// Equilibria of each kind form a closed set. So a family takes in its edges where they are proved
// to be limits of its members, or to meet conditions that make them equilibria. A [Fold] then drops
// what lies in another entry.
package behaviour
