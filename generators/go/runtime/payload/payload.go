// Package payload holds the types that the events of this module have in common.
package payload

import (
	"bytes"
	"encoding/json"
)

// Nullable is a property that may be absent, null or a value. The zero Nullable is absent.
type Nullable[T any] struct {
	// Value is nil when the property is absent or null.
	Value *T
	// Null says that the property is null rather than absent. It counts only while Value is nil.
	Null bool
}

// IsZero reports whether the property is absent.
func (n Nullable[T]) IsZero() bool { return n.Value == nil && !n.Null }

// MarshalJSON writes the value, or null if there is none.
func (n Nullable[T]) MarshalJSON() ([]byte, error) { return json.Marshal(n.Value) }

// UnmarshalJSON reads a value or null.
func (n *Nullable[T]) UnmarshalJSON(data []byte) error {
	*n = Nullable[T]{Null: string(bytes.TrimSpace(data)) == "null"}
	return json.Unmarshal(data, &n.Value)
}

// Null is the type of a value that can only be null.
type Null struct{}

// MarshalJSON writes null.
func (Null) MarshalJSON() ([]byte, error) { return []byte("null"), nil }

// Ptr returns a pointer to a copy of value, for setting an optional field.
func Ptr[T any](value T) *T { return &value }
