package schema

import "unicode/utf8"

// A JSON string may hold a lone surrogate, which UTF-8 cannot. Package scan gives it the three bytes that
// UTF-8 would (the encoding known as WTF-8), so that it stays one character, distinct from all others.

func decodeCodePoint(text string) (point rune, size int) {
	if len(text) >= 3 && text[0] == 0xed {
		return 0xd000 | rune(text[1]&0x3f)<<6 | rune(text[2]&0x3f), 3
	}
	return utf8.DecodeRuneInString(text)
}

func codePointCount(text string) int {
	count := 0
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
	}
	return count
}

// byteSet is a set of ASCII characters.
type byteSet [256]bool

const (
	digits       = "0123456789"
	letters      = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	alphanumeric = letters + digits
)

var hexDigits = setOf(digits + "ABCDEFabcdef")

func setOf(characters string) *byteSet {
	var set byteSet
	for i := range len(characters) {
		set[characters[i]] = true
	}
	return &set
}

// skip returns what follows the characters of the set that start the text.
func (set *byteSet) skip(text string) string {
	i := 0
	for i < len(text) && set[text[i]] {
		i++
	}
	return text[i:]
}

// skipEncoded is like skip, and also passes over percent-encoded bytes.
func (set *byteSet) skipEncoded(text string) string {
	for {
		text = set.skip(text)
		if len(text) < 3 || text[0] != '%' || !hexDigits[text[1]] || !hexDigits[text[2]] {
			return text
		}
		text = text[3:]
	}
}

// spells reports whether the text is one or more characters of the set.
func (set *byteSet) spells(text string) bool {
	return text != "" && set.skip(text) == ""
}

func isDigit(c byte) bool {
	return '0' <= c && c <= '9'
}
