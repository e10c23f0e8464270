// Package paths finds the patterns of a stem that may hold equilibria.
package paths
