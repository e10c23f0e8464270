// Package semialg decides sets of real points given by polynomial equations and
// inequalities: whether one is empty, its points if they are finitely many, and
// otherwise its dimension, a sample and a readable description.
//
// # Notation
//
// The domain is an open product of simplices, whose walls are the polynomials that
// must be positive in it. An atom is an irreducible polynomial, and a condition says
// which signs a product of atoms may have. An inequality is weak if it allows zero, and
// tight at a point where it is zero. A problem is some variables, a domain and some
// conditions. A step replaces a variable by a quotient of polynomials. A patch is a
// point of the set, with the free variables that may move around it; their number is
// its dimension.
//
// # The search
//
// The search returns one patch of the largest dimension, or all points of a finite set.
// It rewrites or splits a problem by the first of these rules that applies.
//
//  1. Factors of known sign are dropped, and conditions on the same product merged.
//  2. A linear equation is solved for a variable.
//  3. Blocks of variables that share no condition and no simplex are searched apart.
//  4. Without equations, the set has an interior point, found by guessing, linear
//     programming, a descent in floating point or package cad; or else one of its weak
//     inequalities is tight.
//  5. A linear relaxation proves the set empty, or an inequality tight.
//  6. An equation f·g = 0 gives the case f = 0, and the case f ≠ 0, g = 0.
//  7. Symmetry is used: a combination of two equations factors, or two simplices solve
//     the same linear system. Before that split, which spoils multilinear equations, cuts
//     into wedges with a relaxation each may prove the set empty.
//  8. Subdivision into boxes proves the set empty. Or many equations are dependent, a patch is
//     found where some probabilities are equal, and a Gröbner basis proves that none is larger.
//  9. Equations with finitely many complex solutions go to package zerodim, unless they
//     are few and the next rule applies. They are written in odds if that is shorter.
//  10. A pivot a·x + b = 0 gives the case a ≠ 0, in which x is replaced by −b/a, and the
//     case a = b = 0.
//  11. Two or more equations without a pivot yield one by Euclid's algorithm, with a case
//     for each leading coefficient that may vanish, and by a shear of the coordinates.
//     For two equations, a few guesses at a regular point come first.
//  12. One irreducible equation f = 0 is left. Its regular points at which all
//     inequalities are strict form a manifold. If there is such a point, there is one above
//     the sample of an open cell of a cylindrical decomposition. If there is none, the
//     cases are that an inequality is tight, or that the gradient of f is zero.
//
// If the last three rules take long on three or more equations, a descent looks for a regular
// solution. That proves a dimension, and a Gröbner basis that there is none larger.
//
// An infinite set is then described by charts. These repeat the rules that need only
// rational functions, with cases that may overlap, and ask the search which cases are
// empty and which conditions are redundant. Each chart becomes a [Piece].
//
// [CoverByWedges] offers the cuts of rule 7 to a caller who can settle some wedges by other means.
//
// # An example
//
// In the square 0 < x, y < 1, take
//
//	y·(2x − 1)·(4xy − 1) = 0,   1 − x − y ≥ 0.
//
// The factor y is positive in the domain, so rule 1 drops it, and rule 6 leaves a line
// and a hyperbola. On the line, rule 2 sets x = 1/2, which leaves 1 − 2y ≥ 0. That has
// the interior point y = 1/3, so (1/2, 1/3) is a patch of dimension 1. No other case
// can have a larger one, as each has an equation, and the search is done.
//
// The description must look at the hyperbola too. The coefficient 4x of y is positive,
// so the pivot y = 1/(4x) needs no second case. Multiplied by 4x, the wall y < 1 becomes
// 4x − 1 > 0, and the inequality becomes −(2x − 1)² ≥ 0, which rule 1 turns into the
// equation 2x − 1 = 0. So the hyperbola has only the point (1/2, 1/2). That lies on the
// line's piece and is dropped. The answer is one piece: x = 1/2 and 0 < y ≤ 1/2.
//
// # Why it is right
//
// Each rule replaces a set by an equal one, by its image under an invertible map, by a
// product, or by disjoint cases that cover it. So no point is lost, gained or listed
// twice, and the dimension is the largest among the cases. A patch is returned early only
// if its dimension is the most that the equations allow. That dimension is proved by the
// implicit function theorem: the equations are regular in the dependent variables, and
// the inequalities that involve a free variable are strict.
//
// Guesses and floating point only propose points, and exact signs confirm them. A point that
// is not confirmed at most keeps a description from being shortened. Where an optional step
// runs out of its share of the work, the search goes on to the next rule, and a description
// keeps a condition or a piece that it might have dropped. Any other lack of work is an
// error, and never an answer.
//
// # Why it ends
//
// Rules 2, 3, 9 and 10 leave fewer variables, or in the case a = b = 0 equations of lower
// degree. Rules 4 and 5 turn an inequality into an equation, and drop the inequality.
// Rule 6 and the combinations of rule 7 lower the degrees of the equations, and each pair
// of simplices is split on once. Euclid's algorithm lowers the degree in one variable,
// and no combination may interrupt it; all but finitely many shears make it end in a
// pivot. Rule 12 adds an equation that does not follow from f, which lowers the complex
// dimension.
//
// These arguments are not joined into one measure that falls at every rule. So all work
// is also counted on a [budget.Meter], and the depth of the recursion is bounded.
package semialg
