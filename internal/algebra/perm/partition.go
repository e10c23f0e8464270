package perm

// A Partition divides the numbers below its length into classes. Each number points to a lesser
// one of its class, and the least to itself.
type Partition []int

// Singletons puts each number below n in a class of its own.
func Singletons(n int) Partition { return Partition(Identity(n)) }

// Leader returns the least number in k's class.
func (p Partition) Leader(k int) int {
	for p[k] != k {
		p[k] = p[p[k]]
		k = p[k]
	}
	return k
}

// Join unites the classes of two numbers.
func (p Partition) Join(j, k int) {
	j, k = p.Leader(j), p.Leader(k)
	p[max(j, k)] = min(j, k)
}

// Classes returns them all, by their leaders.
func (p Partition) Classes() [][]int { return p.Group(Identity(len(p))) }

// Group sorts some numbers into their classes, keeping their order.
func (p Partition) Group(numbers []int) (classes [][]int) {
	place := map[int]int{}
	for _, k := range numbers {
		at, known := place[p.Leader(k)]
		if !known {
			at = len(classes)
			place[p.Leader(k)], classes = at, append(classes, nil)
		}
		classes[at] = append(classes[at], k)
	}
	return classes
}
