package arrays

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
	"github.com/exnash/exnash/gamefile/internal/archive"
	"github.com/exnash/exnash/gamefile/internal/input"
	"github.com/exnash/exnash/gamefile/internal/literal"
)

// This file reads the arrays that NumPy saves. An .npy file is the magic string, a
// version, the length of a header, the header as a Python dictionary, and the
// entries. An .npz file is a zip archive of those.

const npyMagic = "\x93NUMPY"

// An npyHeader describes the entries of an array.
type npyHeader struct {
	descr   string // the byte order, the kind (i, u, f or b) and the size, as in "<f8"
	size    int    // bytes in an entry
	fortran bool   // the first index moves fastest
	shape   []int
}

// IsNPY reports whether a file starts like an .npy file.
func IsNPY(in *input.File) bool { return bytes.HasPrefix(in.Data, []byte(npyMagic)) }

// ReadNPY reads the game in one array.
func ReadNPY(in *input.File) (*game.Game, error) {
	a, err := npyArray(in.Data)
	in.Fail(input.Nowhere, err)
	return fromArrays(in, []literal.Array{a})
}

// IsNPZ reports whether a file is an archive that starts with an .npy file.
func IsNPZ(in *input.File) bool {
	return archive.Matches(in, func(a *archive.Archive) bool { return len(a.Files) > 0 && strings.HasSuffix(a.Files[0].Name, ".npy") })
}

// ReadNPZ reads the game in an archive of arrays.
func ReadNPZ(in *input.File) (*game.Game, error) {
	npz := archive.Open(in, input.MaxUnpackedSize)
	if len(npz.Files) > 2*input.MaxPlayers {
		return nil, in.Errorf(input.Nowhere, "the file has more arrays than the limit of %d", 2*input.MaxPlayers)
	}
	var arrays []literal.Array
	var firstErr error
	entries := 0
	for _, f := range npz.Files {
		var content bytes.Buffer
		r, err := f.Open()
		if err == nil {
			content.Grow(int(f.UncompressedSize64) + bytes.MinRead)
			_, err = content.ReadFrom(r)
			r.Close()
		}
		if err != nil {
			return nil, in.Errorf(input.Nowhere, "%v", archive.Damaged(f.Name, err))
		}
		name := strings.TrimSuffix(f.Name, ".npy")
		a, err := npyArray(content.Bytes())
		switch {
		case err != nil && len(a.Shape) == 1: // such as the names of strategies
			warnIgnoredArray(in, input.Nowhere, name)
		case err != nil && firstErr == nil:
			firstErr = fmt.Errorf("%w; this is the array %s", err, input.Quote(name))
		case err == nil:
			a.Name = name
			arrays = append(arrays, a)
		}
		if entries += a.Entries.Len; entries > input.MaxPayoffs {
			return nil, in.Errorf(input.Nowhere, "%v", input.ErrTooManyPayoffs)
		}
	}
	in.Fail(input.Nowhere, firstErr)
	return fromArrays(in, arrays)
}

// npyArray returns the entries as the decimals that NumPy prints. With an error it
// returns the shape, if that is known.
func npyArray(data []byte) (literal.Array, error) {
	h, data, err := readNPYHeader(data)
	a := literal.Array{At: input.Nowhere, Shape: h.shape}
	if err != nil {
		return a, err
	}
	count := 1
	for _, size := range h.shape {
		if size == 0 {
			return a, errors.New("the array is empty")
		}
		if size > input.MaxPayoffs/count {
			return a, input.ErrTooManyPayoffs
		}
		count *= size
	}
	if len(data) != count*h.size {
		return a, fmt.Errorf("the array needs %d bytes, but %d follow its header; a file must hold one whole array", count*h.size, len(data))
	}
	backward := slices.Clone(h.shape)
	slices.Reverse(backward)
	a.Entries = input.List{Len: count, At: func(k int) input.Token {
		if h.fortran {
			k = input.LastFastest(backward, k)
		}
		return input.Token{Text: h.entry(data[k*h.size:][:h.size]), At: input.Nowhere, Stored: true}
	}}
	return a, nil
}

// readNPYHeader returns the header and the bytes after it.
func readNPYHeader(data []byte) (h npyHeader, rest []byte, err error) {
	const mostBytes = 1 << 16
	damaged := errors.New("this is not an .npy file, or its header is damaged")
	rest, ok := bytes.CutPrefix(data, []byte(npyMagic))
	if !ok || len(rest) < 6 || rest[0] < 1 || rest[0] > 3 {
		return h, nil, damaged
	}
	length, start := uint32(binary.LittleEndian.Uint16(rest[2:])), 4
	if rest[0] > 1 {
		length, start = binary.LittleEndian.Uint32(rest[2:]), 6
	}
	if length > mostBytes || int(length) > len(rest)-start {
		return h, nil, damaged
	}
	j := literal.JSONParser{Parser: (&input.File{Source: string(rest[start:][:length])}).Parse()}
	if j.Next() != '{' {
		return h, nil, damaged
	}
	if j.Object(func(key input.Token) { h.field(j, key.Text) }); j.Err != nil {
		return npyHeader{}, nil, damaged
	}
	sizes := map[string][]int{"i": {1, 2, 4, 8}, "u": {1, 2, 4, 8}, "f": {2, 4, 8}, "b": {1}}
	if len(h.descr) > 2 && strings.Contains("<>|", h.descr[:1]) {
		h.size, _ = strconv.Atoi(h.descr[2:])
	}
	if h.size == 0 || !slices.Contains(sizes[h.descr[1:2]], h.size) {
		return h, nil, fmt.Errorf("the array's entries, of type %s, are not plain numbers; save it with astype(float) or astype(int)", input.Quote(h.descr))
	}
	return h, rest[start+int(length):], nil
}

// field reads the value of one key of the header.
func (h *npyHeader) field(j literal.JSONParser, key string) {
	switch {
	case key == "descr" && j.AtList():
		h.descr = "record"
		j.Skip(0)
	case key == "descr":
		h.descr = j.Name()
	case key == "fortran_order":
		h.fortran = j.Name() == "True"
	case key == "shape":
		j.List("lengths", func() {
			t := j.Scalar()
			t.Text = strings.TrimSuffix(t.Text, "L") // as Python 2 wrote it
			if h.shape = append(h.shape, j.Count(t, "a length")); len(h.shape) > input.MaxNesting {
				j.Fail(t.At, input.ErrTooDeep)
			}
		})
	default:
		j.Skip(0)
	}
}

// entry spells one entry. A float gets the shortest decimal that stands for it.
func (h npyHeader) entry(data []byte) string {
	bits := uint64(0)
	for k, b := range data {
		if h.descr[0] == '>' { // big-endian
			k = h.size - 1 - k
		}
		bits |= uint64(b) << (8 * k)
	}
	switch unused := 64 - 8*h.size; {
	case h.descr[1] == 'i':
		return strconv.FormatInt(int64(bits<<unused)>>unused, 10)
	case h.descr[1] != 'f':
		return strconv.FormatUint(bits, 10)
	case h.size == 8:
		return spellFloat(math.Float64frombits(bits), 64)
	case h.size == 4:
		return spellFloat(float64(math.Float32frombits(uint32(bits))), 32)
	}
	return halfFloat(uint16(bits))
}

// spellFloat is quick for small whole numbers, as most payoffs are.
func spellFloat(x float64, bitSize int) string {
	if math.Abs(x) < 1e6 && x == math.Trunc(x) {
		return strconv.Itoa(int(x))
	}
	return strconv.FormatFloat(x, 'g', -1, bitSize)
}

// halfFloat spells a 16-bit float: a sign, 5 bits of exponent and 10 of fraction.
func halfFloat(bits uint16) string {
	exponent, units := int(bits>>10&31), float64(bits&1023)
	switch {
	case exponent == 31:
		return "NaN or Inf"
	case exponent > 0:
		units += 1024
	}
	unit := math.Ldexp(1, max(exponent, 1)-25)
	x, sign := units*unit, []string{"", "-"}[bits>>15]
	for digits := 0; ; digits++ {
		text := strconv.FormatFloat(x, 'e', digits, 64)
		y, _ := strconv.ParseFloat(text, 64)
		// Below a power of two, floats are twice as dense.
		if gap := y - x; gap < unit/2 && (-gap < unit/4 || -gap < unit/2 && units != 1024) && (unit < 1 || y == x) {
			return sign + text
		}
	}
}
