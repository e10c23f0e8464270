// Package bimatrix finds all extreme equilibria of a two-player game, and the
// convex sets and connected components that they span. It is exact, and it is
// safe under degeneracy.
//
// # Notation
//
// With the m×n payoff matrices A and B shifted to be positive, let
//
//	P = {x ≥ 0 : Bᵀx ≤ 1}    and    Q = {y ≥ 0 : Ay ≤ 1}.
//
// A point other than 0 is a mixed strategy, divided by what the opponent's best reply
// to it pays, or by more. The m+n strategies are labels, numbered from 0 with the first
// player's first. Each has one nonnegative variable in each polytope: its weight in its
// owner's polytope, and in the other its slack, which is zero only for a best reply.
//
// A pair (x, y) ≠ 0 is, once rescaled, an equilibrium exactly if every label's variable
// is zero in P or in Q: each strategy is unplayed or a best reply. The extreme equilibria
// are such pairs of vertices, and all others are mixtures of them.
//
// # The search
//
// A [node] is a face of P and a face of Q, each an [exactlp.Dictionary]. It covers a label
// whose variable is zero on all of one face. The search branches on a label that is not
// covered yet:
//
//   - Either the label's variable is zero in P, and P shrinks to that face,
//   - or it is positive in P, and so Q shrinks to the face where it is zero.
//
// The simplex method finds the smaller face, or shows that it is empty. That ends the
// branch, and discards all its vertices unseen; this is the idea of the EEE algorithm of
// Audet, Hansen, Jaumard and Savard. A label whose variable is plainly positive on all of
// one face is covered on the other without branching. Once all labels are covered, every
// pair of vertices of the two faces but (0, 0) is an equilibrium.
//
// # An example
//
// For A = [3 1; 1 2] and B = [2 1; 1 3], the vertices and their zero labels are
//
//	P: (0, 0) 0 1    (1/2, 0) 1 2    (0, 1/3) 0 3    (2/5, 1/5) 2 3
//	Q: (0, 0) 2 3    (1/3, 0) 0 3    (0, 1/2) 1 2    (1/5, 2/5) 0 1
//
// Branch on label 0. If it is zero in P, then P shrinks to the edge from (0, 0) to
// (0, 1/3). Label 2 is positive on that edge, so Q shrinks to the edge from (0, 0) to
// (0, 1/2). A branch on label 1 now gives the two origins, which are no equilibrium, and
// (0, 1/3) with (0, 1/2): both players play their second strategy.
//
// If label 0 is positive in P, then Q shrinks to the edge from (1/3, 0) to (1/5, 2/5).
// Label 2 is positive there, so P shrinks to the edge from (1/2, 0) to (2/5, 1/5). A
// branch on label 1 gives (1/2, 0) with (1/3, 0), where both play their first strategy,
// and (2/5, 1/5) with (1/5, 2/5), which rescale to (2/3, 1/3) and (1/3, 2/3).
//
// # Why it is right
//
// Take an extreme equilibrium (x, y) in a node. The label's variable is zero at x, or it
// is positive at x and then zero at y. So the pair lies in one of the branches, and by
// induction in a leaf, where x and y are vertices of the faces. None of this needs the
// polytopes to be simple; with ties, a leaf's faces just have more than one vertex.
//
// A face cannot say that a variable is positive, so the search lists the labels that it
// has assumed to be, and a leaf skips each x at which one of them is zero. Thus the
// branches exclude each other, and each extreme equilibrium is reported exactly once.
//
// The faces are kept in integers. Floating point chooses the label, which affects only
// the speed and the task to which an equilibrium belongs, and chooses alike on every
// processor.
//
// # Why it ends
//
// Each branching covers a label, so the tree is at most m+n deep. The simplex method ends
// by Bland's rule, and the walk over a leaf's vertices enters no basis twice.
//
// # Before and after the search
//
// Strategies that are never a best reply are removed first. If the game has a constant
// sum, the equilibria are all pairs of optimal strategies. The weights of a vertex other
// than 0 sum to the reciprocal of the opponent's best payoff, so maximising that sum over
// each polytope gives the two optimal faces, and the search starts from these.
//
// A [Plan] makes a task of each way through the first few branchings. A [Collection]
// gathers the tasks' equilibria, and [Components] joins them into convex and connected
// sets. [First] finds a single equilibrium without the search.
//
// # Supports, and players who play alike
//
// A [SupportPlan] lists the supports that hold equilibria, and not the extreme ones. It branches
// on a strategy's weight: that is zero, or it is positive and the strategy's slack is zero. So all
// equilibria with one support lie in one leaf. There the supports are the unions of those of the
// vertices, and a support holds a single equilibrium exactly if one vertex of each face lies
// within it.
//
// In a symmetric game P and Q are the same, and (x, x) is an equilibrium exactly if each
// strategy's weight or slack is zero at x. The same search then needs P alone.
package bimatrix
