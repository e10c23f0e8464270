// Package csvtext keeps text from being taken for a formula, a number or a date
// when a spreadsheet opens a CSV file.
package csvtext

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape returns the CSV field that stays the text s in a spreadsheet: s itself,
// or s after an apostrophe, which spreadsheets know as the mark of text. Whole
// numbers that a spreadsheet shows unchanged are left alone.
func Escape(s string) string {
	if needsMark(s) {
		return "'" + s
	}
	return s
}

// Unescape undoes [Escape]. An apostrophe that Escape would not have added stays.
func Unescape(field string) string {
	if s, marked := strings.CutPrefix(field, "'"); marked && needsMark(s) {
		return s
	}
	return field
}

func needsMark(s string) bool {
	const shownDigits = 11 // longer numbers are shown with an exponent
	s = strings.TrimLeft(s, "'")
	if s == "" || s == "0" || s[0] != '0' && len(s) <= shownDigits && strings.Trim(s, "0123456789") == "" {
		return false
	}
	first, _ := utf8.DecodeRuneInString(s)
	if !unicode.IsLetter(first) {
		return true
	}
	return strings.EqualFold(s, "true") || strings.EqualFold(s, "false") || isDate(s)
}

// isDate reports whether s is like "Mar 1" or "sept2".
func isDate(s string) bool {
	month := strings.ToLower(strings.TrimRight(s, "0123456789 -/,."))
	if len(month) < 3 || len(month) == len(s) {
		return false
	}
	return strings.Contains(" january february march april may june july august september october november december", " "+month)
}
