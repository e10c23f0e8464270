// Package shapes writes and reads the players' numbers of strategies, as in
// "4x3x2".
package shapes

import (
	"strconv"
	"strings"
)

// Name returns a shape as in "4x3x2".
func Name(shape []int) string {
	sizes := make([]string, len(shape))
	for i, size := range shape {
		sizes[i] = strconv.Itoa(size)
	}
	return strings.Join(sizes, "x")
}

// Parse reads what [Name] writes. It does not check the sizes.
func Parse(name string) (shape []int, ok bool) {
	for part := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(name), "×", "x"), "x") {
		size, err := strconv.Atoi(part)
		if err != nil {
			return nil, false
		}
		shape = append(shape, size)
	}
	return shape, true
}
