package codec

import (
	"strconv"

	"eventwright/runtime/scan"
)

// BeginTuple comes before the items of an array.
func (c *Coder) BeginTuple() {
	c.begin(scan.Array, '[')
	c.open = append(c.open, container{at: c.at, next: c.at + 1})
}

// EndTuple comes after them.
func (c *Coder) EndTuple() {
	if c.itemsLeft() > 0 {
		c.fail("the array has more than %d items", c.top().count)
	}
	c.open = c.open[:len(c.open)-1]
	c.end(']')
}

// itemsLeft is how many items of the open array are still to be decoded.
func (c *Coder) itemsLeft() int {
	if c.err != nil || !c.decoding() {
		return 0
	}
	return c.in.Tokens[c.top().at].Len - c.top().count
}

func (c *Coder) enterItem(required, isSet bool) bool {
	switch array := c.top(); {
	case c.err != nil:
	case c.itemsLeft() > 0:
		c.at, array.next = array.next, c.in.Tokens[array.next].Next
		return true
	case c.decoding():
		if required {
			c.fail("item %d is missing", array.count)
		}
	case !isSet:
		array.hasGap = true
	case array.hasGap:
		c.fail("item %d is not set, but a later one is", array.count)
	default:
		c.out = scan.AppendComma(c.out)
		return true
	}
	return false
}

func (c *Coder) leaveItem() {
	if c.err != nil {
		c.failedIn(strconv.Itoa(c.top().count))
	}
	c.top().count++
}
