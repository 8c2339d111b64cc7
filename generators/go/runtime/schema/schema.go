// Package schema validates JSON against a schema that eventwright has prepared.
//
// It gives the verdict of the TypeScript validators, and the pointer and keyword of their first error.
package schema

import (
	"strings"
	"sync"

	"eventwright/runtime/scan"
)

// MaxDepth is the most arrays and objects that a payload may have inside each other.
const MaxDepth = scan.MaxDepth

// ValidationError says why a payload is invalid.
type ValidationError struct {
	// Pointer is the JSON pointer of the value at fault. It is empty for the whole payload.
	Pointer string
	// Keyword is the schema keyword that the value fails, such as "required".
	// It is "syntax" for text that is not JSON, and "maxDepth" for a payload that is nested too deeply.
	Keyword string
	// Message says what is wrong with the value.
	Message string
}

func (e *ValidationError) Error() string {
	if e.Pointer == "" {
		return "payload " + e.Message
	}
	return e.Pointer + " " + e.Message
}

func fail(keyword, message string) *ValidationError {
	return &ValidationError{Keyword: keyword, Message: message}
}

var keyEscaper = strings.NewReplacer("~", "~0", "/", "~1")

// within moves the error of a member to its place in the payload.
func (e *ValidationError) within(key string) *ValidationError {
	e.Pointer = "/" + keyEscaper.Replace(key) + e.Pointer
	return e
}

// Schema is a validator. It is safe for concurrent use.
type Schema struct {
	text string
	once sync.Once
	root *node
	err  error
}

// New returns the validator for a prepared schema. The text is compiled on first use.
func New(text string) *Schema {
	return &Schema{text: text}
}

// Validate returns nil if data is JSON that the schema accepts, and otherwise a *ValidationError.
func (s *Schema) Validate(data []byte) error {
	s.once.Do(func() { s.root, s.err = compile(s.text) })
	if s.err != nil {
		return s.err
	}
	payload, fault := parse(data)
	if fault == nil {
		fault = s.root.check(&payload, nil)
	}
	if fault != nil {
		return fault
	}
	return nil
}
