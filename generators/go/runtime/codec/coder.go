// Package codec moves values between JSON and the generated types, losing nothing.
//
// Each type has one generated Func that serves both directions, so that reading and writing cannot drift apart.
package codec

import (
	"fmt"
	"strings"

	"eventwright/runtime/payload"
	"eventwright/runtime/scan"
)

// Func decodes the coder's current value into v, which is zero, or encodes v.
type Func[T any] func(c *Coder, v *T)

// Coder is the state of one decoding or encoding. After the first error it does nothing.
type Coder struct {
	err *payload.ConversionError
	// open holds the objects and tuples that have begun and not ended.
	open []container

	// Decoding: the document, and the position of the current value.
	in *scan.Document
	at int
	// exact counts the conditional fields being tried, inside which nothing may be dropped or made up.
	exact int
	// undone counts those that failed.
	undone int

	// Encoding: the text so far, the keys written to the open objects, and the nesting.
	out   []byte
	keys  []string
	depth int
}

type container struct {
	// Decoding: the positions of the container, of the member that is likely to be wanted next, and of the last key read.
	at, next, lastKey int
	// count is how many members were read or written.
	count int
	// firstKey is where the object's part of Coder.keys starts.
	firstKey int
	// hasGap is set once an optional item of a tuple was left out.
	hasGap bool
}

func (c *Coder) decoding() bool { return c.in != nil }

func (c *Coder) token() *scan.Token { return &c.in.Tokens[c.at] }

func (c *Coder) top() *container { return &c.open[len(c.open)-1] }

func (c *Coder) fail(format string, args ...any) {
	if c.err == nil {
		c.err = &payload.ConversionError{Message: fmt.Sprintf(format, args...)}
	}
}

var pointerEscapes = strings.NewReplacer("~", "~0", "/", "~1")

// failedIn reports whether the member just coded failed, and if so adds it to the error's pointer.
func (c *Coder) failedIn(member string) bool {
	if c.err != nil {
		c.err.Pointer = "/" + pointerEscapes.Replace(member) + c.err.Pointer
	}
	return c.err != nil
}

// expect reports whether the current value is of this kind, and fails if not.
func (c *Coder) expect(kind scan.Kind) bool {
	if found := c.token().Kind; found != kind {
		c.fail("expected %v, found %v", kind, found)
	}
	return c.err == nil
}

// begin enters an array or an object. The limit on depth also stops a Go value that holds itself.
func (c *Coder) begin(kind scan.Kind, bracket byte) bool {
	if c.decoding() {
		return c.expect(kind)
	}
	c.out = append(c.out, bracket)
	if c.depth++; c.depth > scan.MaxDepth {
		c.fail("nested more than %d levels deep", scan.MaxDepth)
	}
	return c.err == nil
}

func (c *Coder) end(bracket byte) {
	if !c.decoding() {
		c.out = append(c.out, bracket)
		c.depth--
	}
}
