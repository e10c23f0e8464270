// Package paths finds the patterns of a stem that may hold equilibria.
//
// It branches on one action after another, and keeps a span for each probability. A branch is
// dropped only where a rigorous bound shows that some player would gain, or the [Filter] says so.
//
// # Gains
//
// What action a gains over action b at a set is a sum over the set's nodes: the weight of the way
// there, times the difference in what follows. Moves that all nodes share are left out, and the
// player's own are among them. The rest is a polynomial in which no term has a set twice. It is
// written in Horner's form, set by set, so that moves which follow both a and b are bounded only
// after the payoffs have been subtracted. After b the player may follow any plan, and after a any
// best action. If a is a best action, the gain is not negative.
//
// Bounds are rounded up, and payoffs are scaled so that simple fractions need no rounding. A bound
// also knows whether it is attained, which gives weak dominance: a Played action has a positive
// probability. An action whose gain is negative is Unplayed, and a slice of a span on which the
// gain of a best action is negative is cut off. A full pattern is bisected a little before it is
// passed on.
//
// # Nash equilibria
//
// Only sets on the path must be optimal. So each action has two variables: one holds if its set
// is reached, and one in any case. After a, play stays on the path, and the first apply. After b
// the second do, at sets that are not known to be reached. In a centipede, the last mover takes if
// reached. So passing earns the mover before less than taking does, and that one too takes if
// reached. One sweep from the leaves up settles the root, and assumes nothing off the path.
//
// A set that own moves rule out changes nothing. After a Tied action it is taken to be optimal.
//
// # Sequential equilibria
//
// All sets must be optimal. Beliefs are limits of Bayes' rule, so nodes after the same unplayed
// actions keep the proportions of their other moves, and a node after more of them than another
// has no belief. That leaves groups of nodes with unknown weights. A best action must not lose in
// all groups, and some weights must suit all the gains at once.
//
// # Ties
//
// A continuum of equilibria has a support for each of its faces, and those can be exponentially
// many. So where [stem.Tied] is allowed, the branches are not whether an action is played, but
// whether it is a best one or is worse. The gain over a worse action must be positive.
package paths
