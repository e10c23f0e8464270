// Package search finds the supports of a game that can hold an equilibrium,
// and isolates the regular equilibria on them.
//
// # Notation
//
// A support lists the strategies that each player plays. On a support, a gain is
// what a player earns by switching to some strategy from the last played one. It is
// a multilinear function of the other players' probabilities. At an equilibrium the
// gains of played strategies are zero, and no gain is positive.
//
// The search branches twice. The first tree decides, for one strategy after another,
// whether it is played. A [node] of it is the set of supports that hold all strategies
// marked as played and only allowed ones, and a leaf is one support. The second tree
// cuts that support's product of simplices in two along an edge, again and again. A
// [cell] of it is a product of smaller simplices. The points of a node are its allowed
// pure profiles, and those of a cell are the tuples of one vertex for each player.
//
// # Relaxations
//
// An equilibrium in a node or cell is a product of weights, one set for each player,
// and so gives a distribution π on the points. Forgetting that π is a product leaves
// linear constraints A_k·π ≤ 0 or = 0, those of a correlated equilibrium:
//
//   - In a node, take the points where a player has strategy a. The switch from a to
//     any t gains nothing on average there and, if t is played, loses nothing.
//   - In a cell, take the points where a player has vertex a. Each of that player's
//     gains is at most zero on average there and, if it is a played one, zero.
//
// A Farkas vector is a list of multipliers μ, not negative on the inequalities, for
// which Σ μ_k·A_k is positive at every point. Its mean under π would have to be both
// positive and at most zero, so the node or cell holds no equilibrium.
//
// # Ties
//
// Where payoffs are flat, most supports have an equilibrium on their boundary and none
// inside, and so have no Farkas vector. But call a point of a node sure if all its strategies
// are marked as played. Every equilibrium with one of the node's supports gives it a positive
// probability. So it is enough that Σ μ_k·A_k is negative at no point and positive at a sure
// one: its mean is still positive. Such a μ is a weak Farkas vector.
//
// The simplest has one switch, to a weakly dominant strategy. If it is positive at a point
// that lacks one strategy to be sure, then no equilibrium in the node plays that strategy,
// and it is dropped. Other weak vectors are proposed by package lp. No bound on rounding errors
// can prove a zero, so a [weakVector] solves for the zeros in integers, and checks every sign
// exactly. In a game that [isFlat] both kinds are sought at each node, and in any game before a
// support is given up.
//
// # An example
//
// Let three players play the first of two strategies with probabilities p, q and r,
// and let their gains from it be 3q − 1, 4r − 1 and 1 − 2p. The node in which the first
// player has only the first strategy has four points. At them, each player's switch
// from the first strategy to the second gains
//
//	(q, r)     (0, 0)  (1, 0)  (0, 1)  (1, 1)     μ
//	player 1      1      −2       1      −2       1
//	player 2      0       1       0      −3       3
//	player 3      0       0       1       1      12
//	Σ μ_k·A_k     1       1      13       1
//
// with 0 where the player does not have the first. That discards the node's nine supports
// at once. In the end only the full support is left, and its first cell is the cube.
// A cut of the first player's edge falls at p = 15/32. In the lower half the third
// player's gain is 1 or 1/16 at every point, so μ = 1 on its two equations discards
// that half. The upper half holds a root, so no μ discards it, and it is cut further.
// In a small cell Newton's method finds (1/2, 1/3, 1/4), and package newton proves that
// no other root is within 1/2 of it. The cell lies in that ball, and is done with.
//
// # Why it is right
//
// The two branches of a node, and the two halves of a cell, leave nothing out. A piece
// is discarded in five ways only:
//
//   - A played strategy is dominated, by an exact comparison of payoffs.
//   - It has a Farkas vector. Package lp only proposes μ. The sums are computed again in
//     float64, and each must exceed a bound on all its rounding errors.
//   - It is a node, or a support, with a weak Farkas vector in exact integers.
//   - It is a wedge, which package semialg proves empty in exact integers.
//   - It is a cell within a ball that is proved to hold one root. That root is reported
//     if its probabilities are proved positive and no unplayed gain is.
//
// So floating point can waste time, but cannot lose an equilibrium or report a false one.
//
// # Why it ends
//
// Each branching of a node settles a strategy. Cells are another matter: those that hold
// a continuum or a singular root, even on the boundary, are never discarded, and cells need
// not even shrink, since the edge that is cut need not be the longest. So a support has
// limits on the number, depth and size of its cells. At a limit, at a root whose
// status stays undecided, or at a tie on a small support, the [subdivision] fails.
//
// An [exactSubdivision] has the same limits, but keeps its cells in integers. It takes
// the supports whose payoffs are badly scaled, and the large ones on which a subdivision
// failed, unless their equations are dependent or a corner is a singular equilibrium. In a
// flat game, a small support with such a corner is not subdivided at all. A support that is
// not settled is reported as [Hard], for exact algebra, and one whose tableau would not fit
// as [TooLarge].
//
// In a flat game the cause is mostly a singular root on the boundary, which does not even
// belong to the support. So before a large support with independent equations is given up, it
// is cut into wedges: open cells, and the open faces between them, with small whole weights. A
// weak Farkas vector discards a wedge even if its boundary has a root. The closure of a wedge
// is also tried as the first cell of a short subdivision, which finds the regular roots. The
// depth and the work of the cuts are limited too.
//
// # Sharing the work
//
// A node or cell starts from its parent's simplex tableau, and usually needs only a few
// pivots. What happens in it depends on its ancestors alone, so the findings of a [Plan]
// are the same however many goroutines run it.
package search
