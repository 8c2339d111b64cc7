package codec

import (
	"eventwright/runtime/payload"
	"eventwright/runtime/scan"
)

// null reports whether the current value is null. In encoding that is isNil, and it writes the null.
func (c *Coder) null(isNil bool) bool {
	if c.decoding() {
		return c.token().Kind == scan.Null
	}
	if isNil {
		c.out = append(c.out, "null"...)
	}
	return isNil
}

// Through codes the value that a pointer leads to, making it if there is none.
func Through[T any](c *Coder, v **T, code Func[T]) {
	if *v == nil {
		*v = new(T)
	}
	code(c, *v)
}

// OrNull codes a value or null, which is the nil pointer.
func OrNull[T any](code Func[T]) Func[*T] {
	return func(c *Coder, v **T) {
		if !c.null(*v == nil) {
			Through(c, v, code)
		}
	}
}

// SliceOrNull codes an array or null, which is the nil slice.
func SliceOrNull[S ~[]E, E any](code Func[S]) Func[S] {
	return func(c *Coder, v *S) {
		if !c.null(*v == nil) {
			code(c, v)
		}
	}
}

// MapOrNull codes an object or null, which is the nil map.
func MapOrNull[M ~map[string]E, E any](code Func[M]) Func[M] {
	return func(c *Coder, v *M) {
		if !c.null(*v == nil) {
			code(c, v)
		}
	}
}

func nullable[T any](c *Coder, v *payload.Nullable[T], code Func[T]) {
	if !c.null(v.Value == nil) {
		Through(c, &v.Value, code)
	} else if c.decoding() {
		v.Null = true
	}
}
