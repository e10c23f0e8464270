package gametest

import (
	"math/rand/v2"

	"github.com/exnash/exnash/internal/generate"
	"github.com/exnash/exnash/tree"
)

// A TreeShape says what random trees look like.
type TreeShape = generate.TreeShape

// RandomTree returns a tree with perfect recall.
func RandomTree(r *rand.Rand, shape TreeShape) *tree.Game {
	return must(shape.Random("Random tree", r))
}

// NamedTree returns one of [generate.Trees]. A size of 0 is the usual one.
func NamedTree(name string, size int) *tree.Game {
	kind, found := generate.TreeNamed(name)
	if !found {
		panic("no tree is named " + name)
	}
	return must(kind.Game(generate.TreeSettings{Size: size, Seed: 1, Max: 999}))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
