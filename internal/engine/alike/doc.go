// Package alike is.
package alike
