// Package alike finds the equilibria in which all players of a role play alike, in a game that is
// given by head counts. It lists the supports that can hold one, and isolates the regular ones.
//
// # Notation
//
// A profile is a point in one simplex for each role, and a support lists the strategies that each
// role plays. A [gain] is what one player earns by switching between two strategies while the
// others keep to the profile. At an equilibrium the gains between played strategies are zero;
// these are the equations. No gain from leaving a played strategy is positive.
//
// A gain is the mean of its values at the others' head counts, which fall by the multinomial law.
// So it is a polynomial in Bernstein form, and those values are its controls; see
// [bernstein.Grid]. The same holds on any smaller simplices, if their vertices are taken for the
// strategies, and de Casteljau's averaging gives the controls there.
//
// The search branches twice, as that of package search does. A [node] is a set of supports, and
// branches on whether a strategy is played. A [cell] is a product of simplices within one
// support, and is cut in two across an edge. A column of either is a head count of all players
// on its vertices.
//
// # The relaxation
//
// An equilibrium gives each vertex a weight, and so gives the columns a distribution π. Take a
// vertex a of a role, and a gain g of that role. Then
//
//	Σ π(c) · (the players of c on a) · (the control of g at c less one player on a)
//
// over the columns c is the role's size, times the weight of a, times the value of g. So it is
// zero for an equation, and otherwise at most zero. In a node the gains are those of leaving a,
// which is played if it has weight. These are linear constraints on π. A Farkas vector combines
// them into one that is positive at every column, which leaves no equilibrium.
//
// Ties put equilibria on the walls of a support, which belong to smaller ones. So a Farkas vector
// may be exactly zero at some columns, called idle. That is enough if every set of vertices that
// plays all the played strategies holds a column that is not idle, since π is positive there.
//
// # An example
//
// Each of three players helps, with probability p, or waits. Helping pays 3. Waiting pays 4 if
// another helps, and else 0. Against 0, 1 or 2 helpers the gain from helping is 3, −1 or −1:
//
//	g(p) = 3·(1 − p)² − 1·2p(1 − p) − 1·p².
//
// The first and last controls rule out the two pure supports. In the mixed one, the controls of
// g′ are twice their differences, −8 and 0, which do not have one strict sign. A cut at p = 15/32
// would leave the lower part the controls 3, 9/8 and 33/256. All are positive, so it has no root.
// The upper part has 33/256, −1 and −1, and is cut again. In the part that then holds p = 1/2 the
// controls fall strictly, so g has at most one root there, and Newton's method proves that one.
//
// # Why it is right
//
// The two branches of a node, and the two halves of a cell, leave nothing out. A piece is
// discarded or done with in these ways only:
//
//   - A played strategy pays no more than another at any allowed head count, and less at one that
//     must occur. Or an exact linear program shows the like for mixtures of strategies.
//   - The controls of one gain have a strict sign that it may not have, or there is a Farkas
//     vector. Package lp only proposes that; the sums are computed again.
//   - The equations F take no value twice in the cell, and a [root] is proved to lie inside it.
//     It is reported if no gain is positive there. The cells' interiors are disjoint, so that
//     happens once.
//
// For the last, F(x) − F(y) is M·(x − y), where M is the mean of F′ between two points of the
// cell. For a fixed matrix Y, each entry of Y·M lies between the least and the greatest control
// of that entry of Y·F′. If those bounds make every such matrix diagonally dominant, M is
// invertible. The root is proved by a step of Newton's method in interval arithmetic, on the
// exact equations, that maps a box into itself. Further steps give any number of digits.
//
// A [control] is a float with a size that bounds it. At first the size is the sum of the two
// numbers that were subtracted, or zero if an exact comparison finds them equal. A cut averages
// sizes as it does values. So each rounding is small against the size of its result, and the error
// is at most the size, times the number of roundings, times [unit]. A sign counts only if the value
// exceeds that. Floating point can thus waste time, but cannot lose an equilibrium or report a
// false one.
//
// # Why it ends
//
// Each branching of a node settles a strategy. Cells that hold a continuum, a singular root, a
// root on a cut or on a wall, or one with a tie that the equations do not imply, are never done
// with. Nor are those whose gains are too small for floats. So a support has limits on the depth
// of its cells and on their work. At a limit, or once exact algebra proves to be quicker, its
// [Finding] is hard, and is left to that. What happens in a piece depends on its ancestors and on
// earlier cells of its support alone, so the findings are the same however many goroutines run
// a [Plan].
//
// # Two players
//
// With two players in all the gains are linear, and the strategies may be many. Package bimatrix
// then lists the supports. Those with a continuum are hard.
package alike
