package scan

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The escapes of one letter, and the bytes that they stand for.
const (
	escapeLetters = `"\/bfnrt`
	escapedBytes  = "\"\\/\b\f\n\r\t"
)

// isPlain tells the bytes that stand for themselves in a string.
var isPlain = func() (table [256]bool) {
	for b := range table {
		table[b] = b >= ' ' && b != '"' && b != '\\'
	}
	return table
}()

func (s *scanner) string() bool {
	text, start := s.text, s.at+1
	at := start
	for at < len(text) && isPlain[text[at]] {
		at++
	}
	s.at = at
	if s.accept('"', '"') {
		s.add(String, text[start:at])
		return true
	}
	return s.escapedString([]byte(text[start:at]))
}

func (s *scanner) escapedString(value []byte) bool {
	for s.at < len(s.text) {
		b := s.text[s.at]
		switch {
		case isPlain[b]:
			value = append(value, b)
			s.at++
		case b == '"':
			s.at++
			s.add(String, string(value))
			return true
		case b != '\\' || s.at+1 == len(s.text):
			return false
		default:
			if index := strings.IndexByte(escapeLetters, s.text[s.at+1]); index >= 0 {
				value = append(value, escapedBytes[index])
				s.at += 2
			} else if unit := s.peekUnit(); unit >= 0 {
				value = s.appendUnit(value, unit)
			} else {
				return false
			}
		}
	}
	return false
}

// peekUnit returns the UTF-16 code unit of the \u escape that comes next, or -1.
func (s *scanner) peekUnit() rune {
	if rest := s.text[s.at:]; len(rest) >= 6 && rest[:2] == `\u` {
		if unit, err := strconv.ParseUint(rest[2:6], 16, 16); err == nil {
			return rune(unit)
		}
	}
	return -1
}

func (s *scanner) appendUnit(value []byte, unit rune) []byte {
	s.at += 6
	if !utf16.IsSurrogate(unit) {
		return utf8.AppendRune(value, unit)
	}
	if pair := utf16.DecodeRune(unit, s.peekUnit()); pair != utf8.RuneError {
		s.at += 6
		return utf8.AppendRune(value, pair)
	}
	return append(value, 0xED, 0x80|byte(unit>>6&0x3F), 0x80|byte(unit&0x3F))
}
