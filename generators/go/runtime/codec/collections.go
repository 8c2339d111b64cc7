package codec

import (
	"slices"
	"strings"

	"eventwright/runtime/scan"
)

// Slice codes an array. An empty array is never decoded as nil, and nil is written as an empty array.
func Slice[E any](code Func[E]) Func[[]E] {
	return func(c *Coder, v *[]E) {
		if c.BeginTuple(); c.err == nil && c.decoding() {
			*v = []E{}
		}
		RestItems(c, v, code)
		c.EndTuple()
	}
}

// RestItems codes the items that a tuple's positions leave.
func RestItems[E any](c *Coder, v *[]E, code Func[E]) {
	if left := c.itemsLeft(); left > 0 {
		*v = make([]E, left)
	}
	for i := range *v {
		if !c.enterItem(true, true) {
			return
		}
		code(c, &(*v)[i])
		c.leaveItem()
	}
}

// Map codes an object with any keys. An empty object is never decoded as nil, and nil is written as an empty object.
func Map[E any](code Func[E]) Func[map[string]E] {
	return func(c *Coder, v *map[string]E) {
		if c.BeginObject(); c.err == nil && c.decoding() {
			*v = make(map[string]E, c.token().Len)
		}
		RestFields(c, v, code)
		c.EndObject()
	}
}

// RestFields codes the properties that an object's fields leave, and writes them in the order of their keys.
func RestFields[E any](c *Coder, v *map[string]E, code Func[E]) {
	if c.err != nil {
		return
	}
	for _, member := range c.restMembers(keysOf(*v)) {
		value := (*v)[member.key]
		if !c.enterRest(member) {
			return
		}
		if code(c, &value); c.failedIn(member.key) {
			return
		}
		if c.decoding() {
			if *v == nil {
				*v = map[string]E{}
			}
			(*v)[member.key] = value
		}
	}
}

func keysOf[E any](m map[string]E) []string {
	keys := make([]string, 0, len(m))
	for key := range m {
		keys = append(keys, key)
	}
	return keys
}

type restMember struct {
	key string
	at  int
}

// restMembers lists the members that no field has read, or those to write.
func (c *Coder) restMembers(keys []string) (members []restMember) {
	if !c.decoding() {
		slices.Sort(keys)
		for _, key := range keys {
			members = append(members, restMember{key: key})
		}
	} else if object := c.top(); object.count < c.in.Tokens[object.at].Len {
		for key, at := range c.in.Members(object.at) {
			if !c.in.Tokens[at-1].Taken {
				members = append(members, restMember{strings.Clone(key), at})
			}
		}
		object.count += len(members)
	}
	return members
}

func (c *Coder) enterRest(member restMember) bool {
	switch {
	case c.decoding():
		c.at = member.at
	case slices.Contains(c.keys[c.top().firstKey:], member.key):
		c.fail("%q is set both in its field and in AdditionalProperties", member.key)
	default:
		c.writeKey(member.key)
	}
	return c.err == nil
}

func (c *Coder) writeKey(key string) {
	c.out = scan.AppendComma(c.out)
	c.writeString(key)
	c.out = append(c.out, ':')
}
