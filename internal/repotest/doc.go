// Package repotest holds the tests of the repository as a whole: that the
// manual's commands print what it shows, that its links lead somewhere, and that
// imports point one way.
//
// In README.md and docs/, a fenced block marked "console" is run. A line that
// starts with "$ " is a shell command, continued by a final backslash or by
// lines that start with "> ". The lines after it are its output, standard error
// included, and a line "…" stands for any number of lines. Each page runs in a
// folder of its own, with copies of examples/, schema/ and docs/.
package repotest
