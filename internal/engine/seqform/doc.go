// Package seqform finds the Nash equilibria of trees with two players, through the sequence form.
package seqform
