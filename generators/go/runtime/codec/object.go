package codec

import (
	"encoding/json"

	"eventwright/runtime/scan"
)

// NonObject codes a value that is no object, for a schema that has properties but no type, and reports whether it was one.
func (c *Coder) NonObject(v *json.RawMessage) bool {
	found := *v != nil
	if c.decoding() {
		found = c.token().Kind != scan.Object
	}
	if found {
		Raw(c, v)
	}
	return found
}

// BeginObject comes before the fields of a struct.
func (c *Coder) BeginObject() {
	c.begin(scan.Object, '{')
	c.open = append(c.open, container{at: c.at, next: c.at + 1, firstKey: len(c.keys)})
}

// EndObject comes after them. Properties that nothing has read are dropped, as encoding/json drops them.
func (c *Coder) EndObject() {
	object := c.top()
	if c.exact > 0 && object.count < c.in.Tokens[object.at].Len {
		c.fail("a property is not declared")
	}
	c.keys = c.keys[:object.firstKey]
	c.open = c.open[:len(c.open)-1]
	c.end('}')
}

func (c *Coder) enterField(m Member, required, isSet bool) bool {
	if c.err != nil {
		return false
	}
	if !c.decoding() {
		if isSet {
			c.keys = append(c.keys, m.key)
			c.writeKey(m.key)
		}
		return isSet
	}

	object, at := c.top(), 0
	if object.count < c.in.Tokens[object.at].Len {
		at = c.in.Find(object.at, object.next, m.key)
	}
	if at == 0 {
		if required && c.exact > 0 {
			c.fail("%q is missing", m.key)
		}
		return false
	}
	if m.isConditional {
		c.exact++
	}
	c.at, object.next, object.lastKey = at, c.in.Tokens[at].Next, at-1
	return true
}

func (c *Coder) leaveField(m Member) bool {
	if c.decoding() {
		if m.isConditional {
			c.exact--
			if c.err != nil && c.undo(c.top().lastKey+1) {
				return false
			}
		}
		object := c.top()
		c.in.Tokens[object.lastKey].Taken = true
		object.count++
	}
	c.failedIn(m.key)
	return true
}

// undo forgets a failed attempt at the value at a position, so that it can be decoded as another type.
// It refuses after too many, since attempts inside attempts double the work at each level.
func (c *Coder) undo(at int) bool {
	if c.undone++; c.undone > len(c.in.Tokens) {
		return false
	}
	for i := at; i < c.in.Tokens[at].Next; i++ {
		c.in.Tokens[i].Taken = false
	}
	c.err = nil
	return true
}
