package label

import (
	"strconv"
	"strings"
)

// Count returns a number with its noun, as in "1 family" or "2 families".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// Ranges lists rising numbers briefly, as in "1-3, 5, 8, 9".
func Ranges(numbers []int) string {
	var parts []string
	for k := 0; k < len(numbers); k++ {
		run := 1
		for k+run < len(numbers) && numbers[k+run] == numbers[k]+run {
			run++
		}
		part := strconv.Itoa(numbers[k])
		if run > 2 {
			k += run - 1
			part += "-" + strconv.Itoa(numbers[k])
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

// Ordinals is [Ranges] for rising positions, which readers count from 1.
func Ordinals(positions []int) string {
	numbers := make([]int, len(positions))
	for k, position := range positions {
		numbers[k] = position + 1
	}
	return Ranges(numbers)
}

// Shards names rising shards, as in "shard 2" or "shards 1-3, 5".
func Shards(shards []int) string {
	if len(shards) == 1 {
		return "shard " + Ranges(shards)
	}
	return "shards " + Ranges(shards)
}
