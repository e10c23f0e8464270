// Package symmetry finds the symmetries of a game, and the orbits of supports and profiles.
package symmetry
