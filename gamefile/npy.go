package gamefile

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/exnash/exnash/game"
)

// This file reads the arrays that NumPy saves. An .npy file is the magic string, a
// version, the length of a header, the header as a Python dictionary, and the
// entries. An .npz file is a zip archive of those.

const npyMagic = "\x93NUMPY"

// An npyHeader describes the entries of an array.
type npyHeader struct {
	kind    byte // as in NumPy's type codes: i, u, f or b
	size    int  // bytes in an entry
	order   binary.ByteOrder
	fortran bool // the first index moves fastest
	shape   []int
}

// isNPY reports whether a file starts like an .npy file.
func (p *parser) isNPY() bool { return bytes.HasPrefix(p.data, []byte(npyMagic)) }

// readNPY reads the game in one array.
func (p *parser) readNPY() (*game.Game, error) {
	a, err := p.npyArray(p.data)
	if err != nil {
		return nil, err
	}
	return p.fromArrays([]array{a})
}

// isNPZ reports whether a file is an archive that starts with an .npy file.
func (p *parser) isNPZ() bool {
	return p.holds(func(a *archive) bool { return len(a.files) > 0 && strings.HasSuffix(a.files[0].Name, ".npy") })
}

// readNPZ reads the game in an archive of arrays.
func (p *parser) readNPZ() (*game.Game, error) {
	npz, err := p.openArchive()
	if err != nil {
		return nil, err
	}
	if len(npz.files) > 2*MaxPlayers {
		return nil, p.errorf(nowhere, "the file has more arrays than the limit of %d", 2*MaxPlayers)
	}
	var arrays []array
	var firstErr error
	entries := 0
	for _, f := range npz.files {
		var content []byte
		r, err := f.Open()
		if err == nil {
			content, err = io.ReadAll(r)
			r.Close()
		}
		if err != nil {
			return nil, npz.damaged(f.Name, err)
		}
		name := strings.TrimSuffix(f.Name, ".npy")
		a, err := p.npyArray(content)
		switch {
		case err != nil && len(a.shape) == 1: // such as the names of strategies
			p.warnIgnoredArray(nowhere, name)
		case err != nil && firstErr == nil:
			firstErr = withHint(err, "this is the array "+quote(name))
		case err == nil:
			a.name = name
			arrays = append(arrays, a)
		}
		if entries += len(a.entries); entries > MaxPayoffs {
			return nil, p.errorAt(nowhere, errTooManyPayoffs)
		}
	}
	if firstErr != nil {
		return nil, firstErr
	}
	return p.fromArrays(arrays)
}

// npyArray returns the entries as the decimals that NumPy prints. With an error it
// returns the shape, if that is known.
func (p *parser) npyArray(data []byte) (array, error) {
	h, data, err := p.npyHeader(data)
	a := array{at: nowhere, shape: h.shape}
	if err != nil {
		return a, err
	}
	count := 1
	for _, size := range h.shape {
		if size == 0 {
			return a, p.errorf(nowhere, "the array is empty")
		}
		if size > MaxPayoffs/count {
			return a, p.errorAt(nowhere, errTooManyPayoffs)
		}
		count *= size
	}
	if len(data) != count*h.size {
		return a, p.errorf(nowhere, "the array needs %d bytes, but %d follow its header; a file must hold one whole array", count*h.size, len(data))
	}
	a.entries = make([]token, count)
	for k := range count {
		position := k
		if h.fortran {
			position = lastFastest(h.shape, k)
		}
		a.entries[position] = token{text: h.entry(data[k*h.size:][:h.size]), at: nowhere, stored: true}
	}
	return a, nil
}

// npyHeader returns the header and the bytes after it.
func (p *parser) npyHeader(data []byte) (h npyHeader, rest []byte, err error) {
	const mostBytes = 1 << 16
	damaged := p.errorf(nowhere, "this is not an .npy file, or its header is damaged")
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
	j := jsonParser{(&parser{source: string(rest[start:][:length])}).parse()}
	if j.next() != '{' {
		return h, nil, damaged
	}
	descr := ""
	if j.object(func(key token) { h.field(j, key.text, &descr) }); j.err != nil {
		return npyHeader{}, nil, damaged
	}
	sizes := map[string][]int{"i": {1, 2, 4, 8}, "u": {1, 2, 4, 8}, "f": {2, 4, 8}, "b": {1}}
	if len(descr) > 2 && strings.Contains("<>|", descr[:1]) {
		h.size, _ = strconv.Atoi(descr[2:])
	}
	if h.size == 0 || !slices.Contains(sizes[descr[1:2]], h.size) {
		return h, nil, p.errorf(nowhere, "the array's entries, of type %s, are not plain numbers; save it with astype(float) or astype(int)", quote(descr))
	}
	if h.kind, h.order = descr[1], binary.LittleEndian; descr[0] == '>' {
		h.order = binary.BigEndian
	}
	return h, rest[start+int(length):], nil
}

// field reads the value of one key of the header.
func (h *npyHeader) field(j jsonParser, key string, descr *string) {
	switch {
	case key == "descr" && j.atList():
		*descr = "record"
		j.skip(0)
	case key == "descr":
		*descr = j.name()
	case key == "fortran_order":
		h.fortran = j.name() == "True"
	case key == "shape":
		j.list("lengths", func() {
			t := j.scalar()
			t.text = strings.TrimSuffix(t.text, "L") // as Python 2 wrote it
			if h.shape = append(h.shape, j.count(t, "a length")); len(h.shape) > MaxNesting {
				j.fail(t.at, errTooDeep)
			}
		})
	default:
		j.skip(0)
	}
}

// entry spells one entry. A float gets the shortest decimal that stands for it.
func (h npyHeader) entry(data []byte) string {
	bits := uint64(data[0])
	switch h.size {
	case 2:
		bits = uint64(h.order.Uint16(data))
	case 4:
		bits = uint64(h.order.Uint32(data))
	case 8:
		bits = h.order.Uint64(data)
	}
	switch unused := 64 - 8*h.size; {
	case h.kind == 'i':
		return strconv.FormatInt(int64(bits<<unused)>>unused, 10)
	case h.kind != 'f':
		return strconv.FormatUint(bits, 10)
	case h.size == 8:
		return strconv.FormatFloat(math.Float64frombits(bits), 'g', -1, 64)
	case h.size == 4:
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(bits))), 'g', -1, 32)
	}
	return halfFloat(uint16(bits))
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
