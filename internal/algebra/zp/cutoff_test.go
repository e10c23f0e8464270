package zp

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"
)

func residues(f Field, n int) []uint64 {
	r, list := rand.New(rand.NewPCG(1, 0)), make([]uint64, n)
	for i := range list {
		list[i] = 1 + r.Uint64N(f.P-1)
	}
	return list
}

// BenchmarkMulPoly leaves vectors off, as most processors do.
func BenchmarkMulPoly(b *testing.B) {
	defer func(was bool) { useVectors = was }(useVectors)
	useVectors = false
	f := NewField(1009)
	for terms := packingThreshold / 4; terms <= 4*packingThreshold; terms *= 2 {
		p, q, slot := residues(f, terms), residues(f, terms), 2*bits.Len64(f.P)+bits.Len(uint(terms))
		b.Run(fmt.Sprint(terms, "/schoolbook"), func(b *testing.B) {
			for b.Loop() {
				f.mulSchoolbook(p, q)
			}
		})
		b.Run(fmt.Sprint(terms, "/packed"), func(b *testing.B) {
			for b.Loop() {
				f.mulPacked(p, q, slot)
			}
		})
	}
}

func BenchmarkDot(b *testing.B) {
	if !useVectors {
		b.Skip("the processor has no such vectors")
	}
	defer func() { useVectors = true }()
	useVectors = false
	f := Nth(0)
	for n := vectorThreshold / 4; n <= 2*vectorThreshold; n *= 2 {
		x := residues(f, n)
		b.Run(fmt.Sprint(n, "/words"), func(b *testing.B) {
			for b.Loop() {
				f.Dot(x, x)
			}
		})
		b.Run(fmt.Sprint(n, "/vectors"), func(b *testing.B) {
			for b.Loop() {
				f.dotByVectors(x, x)
			}
		})
	}
}

func BenchmarkFromBig(b *testing.B) {
	f := Nth(0)
	for n := blockWords; n <= blockThreshold+blockWords; n += blockWords {
		var words []big.Word
		for _, x := range residues(f, n) {
			words = append(words, big.Word(x))
		}
		b.Run(fmt.Sprint(n, "/words"), func(b *testing.B) {
			for b.Loop() {
				var r uint64
				for _, w := range words {
					r = f.shiftIn(r, w)
				}
			}
		})
		b.Run(fmt.Sprint(n, "/blocks"), func(b *testing.B) {
			for b.Loop() {
				f.fromBlocks(words)
			}
		})
	}
}
