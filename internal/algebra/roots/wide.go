package roots

import (
	"math"
	"math/big"

	"github.com/exnash/exnash/internal/algebra/interval"
)

// A wide is the floating-point number m·2^(blockBits·block), which neither
// overflows nor underflows. m is within 2^±200, or is 0 with block = zeroBlock.
type wide struct {
	m     complex128
	block int
}

const (
	blockBits = 256
	zeroBlock = -1 << 24
)

var wideZero, wideOne = wide{0, zeroBlock}, wide{1, 0}

func (w wide) size() float64 { return math.Abs(real(w.m)) + math.Abs(imag(w.m)) }

func (w wide) scale(f float64) complex128 { return complex(real(w.m)*f, imag(w.m)*f) }

func (w wide) normal() wide {
	if s := w.size(); s < 0x1p200 && s > 0x1p-200 {
		return w
	}
	return w.rescale()
}

func (w wide) rescale() wide {
	switch s := w.size(); {
	case s == 0:
		return wideZero
	case s < 1:
		return wide{w.scale(0x1p256), w.block - 1}.normal()
	}
	return wide{w.scale(0x1p-256), w.block + 1}.normal()
}

// newWide returns m·2^exp.
func newWide(m complex128, exp int) wide {
	return wide{wide{m: m}.scale(math.Ldexp(1, exp%blockBits)), exp / blockBits}.normal()
}

// wide returns z, rounded.
func (z point) wide() wide {
	const kept = 62
	cut := max(z.re.BitLen(), z.im.BitLen(), kept) - kept
	var re, im big.Int
	return newWide(complex(float64(re.Rsh(z.re, uint(cut)).Int64()), float64(im.Rsh(z.im, uint(cut)).Int64())), z.exp+cut)
}

// wideOf returns the centre of a box, rounded.
func wideOf(z interval.Complex) wide {
	if z.Magnitude() == -interval.Unbounded {
		return wideZero
	}
	return centerOf(z, 60-z.Magnitude()).wide()
}

func (w wide) box() interval.Complex {
	if w.m == 0 {
		return interval.Complex{}
	}
	return interval.FromComplex128(w.m).Shift(blockBits * w.block)
}

// magnitude returns log₂|w|, to within 2.
func (w wide) magnitude() int {
	const exponentBias, mantissaBits = 1023, 52
	return int(math.Float64bits(w.size())>>mantissaBits) - exponentBias + blockBits*w.block
}

func (w wide) add(v wide) wide {
	if w.block < v.block {
		w, v = v, w
	}
	switch w.block - v.block {
	case 0:
		w.m += v.m
	case 1:
		w.m += v.scale(0x1p-256)
	}
	return w.normal()
}

func (w wide) sub(v wide) wide { return w.add(wide{-v.m, v.block}) }

func (w wide) mul(v wide) wide { return wide{w.m * v.m, w.block + v.block}.normal() }

// inv returns 1/w, or 0 for 0.
func (w wide) inv() wide {
	if w.m == 0 {
		return wideZero
	}
	f := 1 / (real(w.m)*real(w.m) + imag(w.m)*imag(w.m))
	return wide{complex(real(w.m)*f, -imag(w.m)*f), -w.block}
}
