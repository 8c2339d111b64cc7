// Package scan reads JSON text once, into tokens that validation and decoding both walk.
package scan

import (
	"iter"
	"sync"
)

// MaxDepth is how deeply arrays and objects may nest.
const MaxDepth = 512

// Kind is a JSON type. Kinds combine into sets with |.
type Kind uint8

// The kinds of JSON value.
const (
	Null Kind = 1 << iota
	Boolean
	Number
	String
	Array
	Object
)

var kindNames = map[Kind]string{
	Null: "null", Boolean: "a boolean", Number: "a number", String: "a string", Array: "an array", Object: "an object",
}

func (k Kind) String() string { return kindNames[k] }

// Token is a value or a key. An array's items follow its token, as do an object's keys and values, in turns.
type Token struct {
	// Text is a string's value, or the spelling of any other scalar. Half of a UTF-16 pair is kept in the three
	// bytes that UTF-8 would give it, so that it can be written back.
	Text string
	// Next is the position of the first token after this value.
	Next int
	// Len counts an array's items, or an object's distinct keys.
	Len  int
	Kind Kind
	// Repeated marks a key that a later one replaces.
	Repeated bool
	// Taken is for a decoder to mark the keys that it has read.
	Taken bool
}

// Document is one JSON value, whose token is at position 0.
type Document struct {
	Tokens []Token
}

const maxPooledTokens = 1 << 16

var documents = sync.Pool{New: func() any { return new(Document) }}

// Release lets the document's memory be used again.
func (d *Document) Release() {
	if cap(d.Tokens) <= maxPooledTokens {
		clear(d.Tokens)
		*d = Document{Tokens: d.Tokens[:0]}
		documents.Put(d)
	}
}

// Items yields the index and the position of each item of an array.
func (d *Document) Items(array int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for index, at := 0, array+1; at < d.Tokens[array].Next; index, at = index+1, d.Tokens[at].Next {
			if !yield(index, at) {
				return
			}
		}
	}
}

// Members yields each key of an object with the position of its last value.
func (d *Document) Members(object int) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for at := object + 1; at < d.Tokens[object].Next; at = d.Tokens[at+1].Next {
			if key := &d.Tokens[at]; !key.Repeated && !yield(key.Text, at+1) {
				return
			}
		}
	}
}

// Find returns the position of a key's value in an object, or 0. It starts at the key at position from, which is
// the quickest way to read keys in the order in which they were written.
func (d *Document) Find(object, from int, key string) int {
	for _, span := range [2][2]int{{from, d.Tokens[object].Next}, {object + 1, from}} {
		for at := span[0]; at < span[1]; at = d.Tokens[at+1].Next {
			if token := &d.Tokens[at]; token.Text == key && !token.Repeated {
				return at + 1
			}
		}
	}
	return 0
}
