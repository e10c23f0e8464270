package seqform

// A partition divides the numbers below its length into classes. Each number points to a lesser
// one of its class, and the least to itself.
type partition []int

// newPartition puts each number in a class of its own.
func newPartition(n int) partition { return count(n) }

// count returns the numbers below n.
func count(n int) []int {
	numbers := make([]int, n)
	for k := range numbers {
		numbers[k] = k
	}
	return numbers
}

// leader returns the least number in k's class.
func (p partition) leader(k int) int {
	for p[k] != k {
		p[k] = p[p[k]]
		k = p[k]
	}
	return k
}

func (p partition) join(j, k int) {
	j, k = p.leader(j), p.leader(k)
	p[max(j, k)] = min(j, k)
}

// classes groups some numbers, in their order.
func (p partition) classes(numbers []int) (classes [][]int) {
	place := map[int]int{}
	for _, k := range numbers {
		at, known := place[p.leader(k)]
		if !known {
			at = len(classes)
			place[p.leader(k)], classes = at, append(classes, nil)
		}
		classes[at] = append(classes[at], k)
	}
	return classes
}
