package report

import (
	"encoding/json"
	"iter"
	"slices"
)

// A List makes its items when they are asked for, so that a large answer is never
// in memory as text. The zero value is empty.
type List[T any] struct {
	count int
	item  func(k int) T
}

// Len returns the number of items.
func (l List[T]) Len() int { return l.count }

// At returns the item at a position.
func (l List[T]) At(k int) T { return l.item(k) }

// All yields the items in order.
func (l List[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for k := 0; k < l.count && yield(l.item(k)); k++ {
		}
	}
}

// MarshalJSON implements [json.Marshaler]. [writeStreamedJSON] needs less memory.
func (l List[T]) MarshalJSON() ([]byte, error) {
	return json.Marshal(slices.AppendSeq([]T{}, l.All()))
}
