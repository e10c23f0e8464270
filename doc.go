// Package exnash finds all Nash equilibria of a finite game, exactly, and proves
// that none is missing.
//
// Build a game with package [github.com/exnash/exnash/game], or read one with
// [github.com/exnash/exnash/gamefile], and pass it to [Solve]. Probabilities and
// payoffs come back as real algebraic numbers, which give any number of correct
// digits. [Verify] tests one profile, [Classify] decides whether all of a game's
// equilibria are irrational, and [Galois] gives their groups and closed forms.
//
// [Options] can ask for the pure or the symmetric equilibria alone, or for one of each
// set of symmetric copies. [SolveHeadCounts] takes the games of many players that
// package [github.com/exnash/exnash/headcount] builds, and [SolveTree] those of
// package [github.com/exnash/exnash/tree], with subgame-perfect and sequential equilibria too.
//
// Floating point and modular arithmetic only propose. Exact arithmetic or a
// rigorous error bound decides, and what stays undecided is reported as such.
package exnash
