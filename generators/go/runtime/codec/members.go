package codec

import "eventwright/runtime/payload"

// Member says which member of the open object or tuple a field holds: a Key, or the next Item.
type Member struct {
	key           string
	isItem        bool
	isConditional bool
}

// Key is a property, matched by exact case.
func Key(key string) Member { return Member{key: key} }

// ConditionalKey is a property that the schema declares for some payloads only. In the others it may hold anything,
// so a value that its field cannot hold exactly is left for RestFields.
func ConditionalKey(key string) Member { return Member{key: key, isConditional: true} }

// Item is the next position of a tuple.
func Item() Member { return Member{isItem: true} }

// Required codes a member that is always written.
func Required[T any](c *Coder, m Member, v *T, code Func[T]) {
	if c.enter(m, true, true) {
		code(c, v)
		c.leave(m)
	}
}

// Optional codes a member that is absent when the pointer is nil.
func Optional[T any](c *Coder, m Member, v **T, code Func[T]) {
	if c.enter(m, false, *v != nil) {
		if Through(c, v, code); !c.leave(m) {
			*v = nil
		}
	}
}

// OptionalSlice codes a member that is absent when the slice is nil.
func OptionalSlice[S ~[]E, E any](c *Coder, m Member, v *S, code Func[S]) {
	if c.enter(m, false, *v != nil) {
		if code(c, v); !c.leave(m) {
			*v = nil
		}
	}
}

// OptionalMap codes a member that is absent when the map is nil.
func OptionalMap[M ~map[string]E, E any](c *Coder, m Member, v *M, code Func[M]) {
	if c.enter(m, false, *v != nil) {
		if code(c, v); !c.leave(m) {
			*v = nil
		}
	}
}

// OptionalOrNull codes a member that may be absent or null.
func OptionalOrNull[T any](c *Coder, m Member, v *payload.Nullable[T], code Func[T]) {
	if c.enter(m, false, v.Value != nil || v.Null) {
		if nullable(c, v, code); !c.leave(m) {
			*v = payload.Nullable[T]{}
		}
	}
}

// enter moves to a member, and reports whether there is one to code. Only encoding looks at isSet.
func (c *Coder) enter(m Member, required, isSet bool) bool {
	if m.isItem {
		return c.enterItem(required, isSet)
	}
	return c.enterField(m, required, isSet)
}

// leave reports whether the field keeps what was decoded into it.
func (c *Coder) leave(m Member) bool {
	if m.isItem {
		c.leaveItem()
		return true
	}
	return c.leaveField(m)
}
