package input

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const ByteOrderMark = "\uFEFF"

// Decode sets Source to the file as UTF-8 with \n at the ends of lines. It is
// the one place that knows about encodings.
func (in *File) Decode() {
	data, enc, guessed := in.Data, wideEncoding(in.Data), false
	switch {
	case enc != nil:
	case in.Options.Encoding != "":
		if enc = namedEncoding(in.Options.Encoding); enc == nil {
			in.Failf(Nowhere, "unknown encoding %s; use a name such as windows-1251, iso-8859-2, macintosh or shift-jis", Quote(in.Options.Encoding))
			return
		}
	case !utf8.Valid(data):
		if enc = namedEncoding(declaredEncoding(data)); enc == nil || enc == unicode.UTF8 {
			data, enc, guessed = decodeMixed(data), nil, true
		}
	}
	data = bytes.TrimPrefix(data, []byte(ByteOrderMark))
	if enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			in.Failf(Nowhere, "the text cannot be decoded: %v", err)
			return
		}
	}
	// DOS programs end a file with Ctrl-Z, and some pad it with zeros.
	text := strings.TrimRight(strings.TrimLeft(string(data), ByteOrderMark), "\x1a\x00")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	in.Data, in.Source, in.PlaceAt = nil, withoutFence(text), in.placeInText
	if at := strings.IndexByte(in.Source, 0); at >= 0 {
		in.Failf(at, "there is a zero byte here: the file is binary data or damaged text")
	}
	if guessed {
		at := strings.IndexFunc(in.Source, func(r rune) bool { return r >= utf8.RuneSelf })
		in.Warnf(at, "the file is not UTF-8 and was read as Windows-1252; if names look wrong, give its code page with --encoding")
	}
}

// decodeMixed reads as Windows-1252 the bytes that are not UTF-8. That serves for
// files in that code page, where letters hardly ever form UTF-8 by chance, and
// for files that two editors have left mixed.
func decodeMixed(data []byte) []byte {
	mended := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended
}

// withoutFence blanks out the Markdown code fence around pasted text.
func withoutFence(text string) string {
	const fence = "```"
	first, rest, _ := strings.Cut(text, "\n")
	if !strings.HasPrefix(first, fence) {
		return text
	}
	return "\n" + strings.TrimSuffix(strings.TrimRightFunc(rest, IsBlank), fence)
}

// wideEncoding recognises UTF-16 and UTF-32 by the byte-order mark, or else by
// the zero bytes that go with digits and spaces. It returns nil for others.
func wideEncoding(data []byte) encoding.Encoding {
	head := string(data[:min(len(data), 512)])
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(a, b int) bool { return a > len(head)/8 && a > 8*b }
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\xff\xfe"), mostly(zeros[1], zeros[0]):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(head, "\xfe\xff"), mostly(zeros[0], zeros[1]):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// declaredEncoding returns the encoding that an XML declaration names, or "".
func declaredEncoding(data []byte) string {
	head, _, _ := strings.Cut(string(data[:min(len(data), 128)]), "?>")
	_, name, found := strings.Cut(head, "encoding=")
	if !found || name == "" || !strings.HasPrefix(head, "<?xml") {
		return ""
	}
	name, _, _ = strings.Cut(name[1:], name[:1])
	return name
}

// otherEncodings are those that charmap.All lacks or names otherwise, by encodingKey.
var otherEncodings = map[string]encoding.Encoding{
	"utf8": unicode.UTF8, "latin1": charmap.Windows1252, "macroman": charmap.Macintosh,
	"932": japanese.ShiftJIS, "shiftjis": japanese.ShiftJIS,
	"936": simplifiedchinese.GB18030, "gbk": simplifiedchinese.GB18030,
	"gb2312": simplifiedchinese.GB18030, "gb18030": simplifiedchinese.GB18030,
	"949": korean.EUCKR, "euckr": korean.EUCKR,
	"950": traditionalchinese.Big5, "big5": traditionalchinese.Big5,
}

// namedEncoding returns the encoding with a usual name, or nil.
func namedEncoding(name string) encoding.Encoding {
	key := encodingKey(name)
	for _, enc := range charmap.All {
		if page, ok := enc.(*charmap.Charmap); ok && encodingKey(page.String()) == key {
			return enc
		}
	}
	return otherEncodings[key]
}

// encodingKey maps "Windows-1251", "cp1251" and "1251" to one string.
func encodingKey(name string) string {
	key := strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(name))
	for _, prefix := range []string{"windows", "ibm", "codepage", "cp"} {
		key = strings.TrimPrefix(key, prefix)
	}
	return key
}
