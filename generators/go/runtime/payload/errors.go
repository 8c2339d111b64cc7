package payload

import (
	"fmt"

	"eventwright/runtime/schema"
)

// ValidationError says where and how a payload breaks its schema. Find it with [errors.As].
type ValidationError = schema.ValidationError

// ConversionError is a JSON value that its Go type cannot hold, such as an integer beyond 64 bits,
// or a Go value that JSON cannot, such as NaN or a union with no variant set.
type ConversionError struct {
	// Pointer is the JSON pointer of the value; "" is the whole payload.
	Pointer string
	Message string
}

func (e *ConversionError) Error() string {
	return fmt.Sprintf("cannot convert the value at %q: %s", e.Pointer, e.Message)
}
