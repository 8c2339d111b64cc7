package schema

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// parser reads JSON as JavaScript does. encoding/json would replace invalid UTF-8 and lone surrogates,
// which makes different strings equal, and would lose the order of keys.
type parser struct {
	text     string
	position int
	tooDeep  bool
}

func parse(text string, maxDepth int) (value, *ValidationError) {
	if !utf8.ValidString(text) {
		return value{}, fail("syntax", "must be valid UTF-8")
	}
	p := parser{text: text}
	result, ok := p.value(maxDepth)
	if p.tooDeep {
		return value{}, fail("maxDepth", "must NOT be nested more than "+strconv.Itoa(maxDepth)+" levels deep")
	}
	if ok {
		p.skipSpace()
	}
	if !ok || p.position < len(text) {
		return value{}, fail("syntax", "must be valid JSON, and is not at byte "+strconv.Itoa(p.position))
	}
	return result, nil
}

// peek returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	if p.position < len(p.text) {
		return p.text[p.position]
	}
	return 0
}

func (p *parser) take(expected byte) bool {
	if p.peek() != expected {
		return false
	}
	p.position++
	return true
}

func (p *parser) skipSpace() {
	for c := p.peek(); c == ' ' || c == '\n' || c == '\r' || c == '\t'; c = p.peek() {
		p.position++
	}
}

func (p *parser) takeToken(expected byte) bool {
	p.skipSpace()
	return p.take(expected)
}

func (p *parser) value(levels int) (value, bool) {
	p.skipSpace()
	switch p.peek() {
	case '{':
		return p.container(objectKind, '}', levels)
	case '[':
		return p.container(arrayKind, ']', levels)
	case '"':
		text, ok := p.string()
		return value{kind: stringKind, text: text}, ok
	case 't':
		return p.literal(booleanKind, "true")
	case 'f':
		return p.literal(booleanKind, "false")
	case 'n':
		return p.literal(nullKind, "null")
	default:
		return p.number()
	}
}

func (p *parser) literal(of kind, text string) (value, bool) {
	if !strings.HasPrefix(p.text[p.position:], text) {
		return value{}, false
	}
	p.position += len(text)
	return value{kind: of, text: text}, true
}

func (p *parser) container(of kind, closer byte, levels int) (value, bool) {
	result := value{kind: of}
	if levels == 0 {
		p.tooDeep = true
		return result, false
	}
	p.position++
	if p.takeToken(closer) {
		return result, true
	}
	for more := true; more; more = p.takeToken(',') {
		if !p.member(&result, levels-1) {
			return result, false
		}
	}
	if of == objectKind {
		result.orderKeys()
	}
	return result, p.take(closer)
}

func (p *parser) member(parent *value, levels int) bool {
	if parent.kind == arrayKind {
		item, ok := p.value(levels)
		parent.members = append(parent.members, member{value: item})
		return ok
	}
	key, ok := p.string()
	if !ok || !p.takeToken(':') {
		return false
	}
	item, ok := p.value(levels)
	parent.set(key, item)
	return ok
}

func (p *parser) number() (value, bool) {
	start := p.position
	p.take('-')
	ok := p.take('0') || p.digits()
	if ok && p.take('.') {
		ok = p.digits()
	}
	if ok && (p.take('e') || p.take('E')) {
		if !p.take('+') {
			p.take('-')
		}
		ok = p.digits()
	}
	return value{kind: numberKind, text: p.text[start:p.position]}, ok
}

func (p *parser) digits() bool {
	start := p.position
	for isDigit(p.peek()) {
		p.position++
	}
	return p.position > start
}

func (p *parser) string() (string, bool) {
	if !p.takeToken('"') {
		return "", false
	}
	var decoded []byte
	for {
		start := p.position
		for c := p.peek(); c >= ' ' && c != '"' && c != '\\'; c = p.peek() {
			p.position++
		}
		plain := p.text[start:p.position]
		if p.take('"') {
			if decoded == nil {
				return plain, true
			}
			return string(decoded) + plain, true
		}
		character, ok := p.escape()
		if !ok {
			return "", false
		}
		decoded = appendCodePoint(append(decoded, plain...), character)
	}
}

func (p *parser) escape() (rune, bool) {
	if unit, ok := p.peekUnit(); ok {
		p.position += unitEscapeLength
		next, _ := p.peekUnit()
		if pair := utf16.DecodeRune(unit, next); pair != utf8.RuneError {
			p.position += unitEscapeLength
			return pair, true
		}
		return unit, true
	}
	if !p.take('\\') {
		return 0, false
	}
	which := strings.IndexByte(`"\/bfnrt`, p.peek())
	if which < 0 {
		return 0, false
	}
	p.position++
	return rune("\"\\/\b\f\n\r\t"[which]), true
}

const unitEscapeLength = len(`\u0000`)

func (p *parser) peekUnit() (rune, bool) {
	rest := p.text[p.position:]
	if len(rest) < unitEscapeLength || !strings.HasPrefix(rest, `\u`) {
		return 0, false
	}
	unit, err := strconv.ParseUint(rest[2:unitEscapeLength], 16, 16)
	return rune(unit), err == nil
}
