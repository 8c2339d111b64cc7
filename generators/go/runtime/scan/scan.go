package scan

import (
	"errors"
	"fmt"
	"unicode/utf8"
)

// Scan reads one JSON value. The document does not refer to data.
func Scan(data []byte) (*Document, error) {
	if !utf8.Valid(data) {
		return nil, errors.New("invalid JSON: the text is not UTF-8")
	}
	s := scanner{text: string(data), Document: documents.Get().(*Document)}
	ok := s.value(0)
	if ok && s.peek() == 0 && s.at == len(s.text) {
		return s.Document, nil
	}
	s.Release()
	switch {
	case s.tooDeep:
		return nil, fmt.Errorf("invalid JSON: nested more than %d levels deep", MaxDepth)
	case s.at >= len(s.text):
		return nil, errors.New("invalid JSON: the text ends early")
	}
	return nil, fmt.Errorf("invalid JSON: unexpected %q at byte %d", s.text[s.at], s.at)
}

// The methods of a scanner report whether the text was well formed. If not, at is where it went wrong.
type scanner struct {
	*Document
	text    string
	at      int
	tooDeep bool
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for at := s.at; at < len(s.text); at++ {
		if b := s.text[at]; b > ' ' || (b != ' ' && b != '\n' && b != '\t' && b != '\r') {
			s.at = at
			return b
		}
	}
	s.at = len(s.text)
	return 0
}

func (s *scanner) skip(b byte) bool {
	if s.peek() != b {
		return false
	}
	s.at++
	return true
}

func (s *scanner) add(kind Kind, text string) {
	s.Tokens = append(s.Tokens, Token{Kind: kind, Text: text, Next: len(s.Tokens) + 1})
}

func (s *scanner) value(depth int) bool {
	switch s.peek() {
	case '"':
		return s.string()
	case '{':
		return s.container(Object, '}', depth+1)
	case '[':
		return s.container(Array, ']', depth+1)
	case 't':
		return s.literal(Boolean, "true")
	case 'f':
		return s.literal(Boolean, "false")
	case 'n':
		return s.literal(Null, "null")
	}
	return s.number()
}

func (s *scanner) literal(kind Kind, text string) bool {
	if len(s.text)-s.at < len(text) || s.text[s.at:s.at+len(text)] != text {
		return false
	}
	s.at += len(text)
	s.add(kind, text)
	return true
}

func (s *scanner) container(kind Kind, closer byte, depth int) bool {
	if depth > MaxDepth {
		s.tooDeep = true
		return false
	}
	self, length := len(s.Tokens), 0
	s.add(kind, "")
	s.at++
	for ; !s.skip(closer); length++ {
		if length > 0 && !s.skip(',') {
			return false
		}
		if kind == Object && (s.peek() != '"' || !s.string() || !s.skip(':')) {
			return false
		}
		if !s.value(depth) {
			return false
		}
	}
	s.Tokens[self].Next, s.Tokens[self].Len = len(s.Tokens), length
	if kind == Object && length > 1 {
		s.markRepeatedKeys(self)
	}
	return true
}

func (s *scanner) number() bool {
	start := s.at
	s.accept('-', '-')
	if !s.accept('0', '0') && !s.digits() {
		return false
	}
	if s.accept('.', '.') && !s.digits() {
		return false
	}
	if s.accept('e', 'E') {
		s.accept('+', '-')
		if !s.digits() {
			return false
		}
	}
	s.add(Number, s.text[start:s.at])
	return true
}

func (s *scanner) accept(one, other byte) bool {
	if s.at < len(s.text) && (s.text[s.at] == one || s.text[s.at] == other) {
		s.at++
		return true
	}
	return false
}

func (s *scanner) digits() bool {
	start := s.at
	for s.at < len(s.text) && s.text[s.at]-'0' <= 9 {
		s.at++
	}
	return s.at > start
}
