// Package symmetry finds the symmetries of a game, and the orbits of supports and profiles.
//
// # Symmetries
//
// A player's incentives are their payoffs, less the least that they could get against the same
// strategies of the others, and scaled to integers with no common factor. A symmetry permutes
// the players and their strategies so that all incentives stay as they are. It maps equilibria
// to equilibria, with the same index but not always the same payoffs.
//
// The points that a [Group] permutes are the strategies of all players, in an order that its
// user chooses. Level k of the group holds the symmetries that fix all points before k. One
// of them for each image of k is enough to write every symmetry, in one way only, as a product
// with a factor from each level (Sims, 1970). So the order is the product of the levels' sizes.
//
// # Finding them
//
// Each point gets a colour: a hash of the incentives in which it takes part, and of the other
// points' colours there. That is repeated until the number of colours stops growing. A symmetry
// keeps the colours, so in a game without structure one round shows that there is none.
// Otherwise a point and its candidate image are both marked, the colours are refined again, and
// the two colourings must agree. When all colours differ, they propose one map (McKay, 1981).
// Colours only propose and rule out: each generator is compared with every incentive, exactly.
//
// # Orbits
//
// A [Pattern] gives each point a number, such as 1 where a support has it. Its images are
// built level by level, and after level k their numbers up to the next level's point are final.
// Keeping only the greatest so far gives the greatest image, which stands for the orbit, and
// counting the ways to reach it gives the orbit's size without listing it (Linton, 2004).
package symmetry
