package scan

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// AppendValue writes the value at a position as compact JSON, without the keys that later ones replace.
func (d *Document) AppendValue(out []byte, at int) []byte {
	switch token := &d.Tokens[at]; token.Kind {
	case String:
		out, _ = AppendString(out, token.Text)
		return out
	case Array:
		out = append(out, '[')
		for _, item := range d.Items(at) {
			out = d.AppendValue(AppendComma(out), item)
		}
		return append(out, ']')
	case Object:
		out = append(out, '{')
		for key, value := range d.Members(at) {
			out, _ = AppendString(AppendComma(out), key)
			out = d.AppendValue(append(out, ':'), value)
		}
		return append(out, '}')
	default:
		return append(out, token.Text...)
	}
}

// AppendComma prepares for an item or a key, unless it is the first.
func AppendComma(out []byte) []byte {
	if last := out[len(out)-1]; last == '[' || last == '{' {
		return out
	}
	return append(out, ',')
}

// AppendString writes a JSON string, and reports whether the text was UTF-8 (or held the lone surrogates of a Document).
func AppendString(out []byte, text string) ([]byte, bool) {
	out = append(out, '"')
	for len(text) > 0 {
		plain := 0
		for plain < len(text) && text[plain] < utf8.RuneSelf && isPlain[text[plain]] {
			plain++
		}
		out, text = append(out, text[:plain]...), text[plain:]
		if text == "" {
			break
		}
		r, size := utf8.DecodeRuneInString(text)
		switch index := strings.IndexByte(escapedBytes, text[0]); {
		case index >= 0:
			out = append(out, '\\', escapeLetters[index])
		case r < ' ':
			out = fmt.Appendf(out, `\u%04x`, r)
		case size > 1:
			out = append(out, text[:size]...)
		case len(text) >= 3 && text[0] == 0xED && text[1]&0xE0 == 0xA0 && text[2]&0xC0 == 0x80:
			out, size = fmt.Appendf(out, `\u%04x`, 0xD000|int(text[1]&0x3F)<<6|int(text[2]&0x3F)), 3
		default:
			return out, false
		}
		text = text[size:]
	}
	return append(out, '"'), true
}
