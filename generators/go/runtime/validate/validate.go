// Package validate checks a scanned document, which a decoder can then use without reading the text again.
package validate

import (
	"eventwright/runtime/scan"
	"eventwright/runtime/schema"
)

// Validator is safe for concurrent use.
type Validator struct {
	general *schema.Schema
}

// New returns the validator for a prepared schema. The text is compiled on first use.
func New(text string) *Validator {
	return &Validator{general: schema.New(text)}
}

// Validate returns nil if data is JSON that the schema accepts, and otherwise a *schema.ValidationError.
func (v *Validator) Validate(data []byte) error {
	return v.general.Validate(data)
}

// Scan validates data and returns its document, which the caller releases.
func (v *Validator) Scan(data []byte) (*scan.Document, error) {
	if err := v.general.Validate(data); err != nil {
		return nil, err
	}
	return scan.Scan(data)
}

// Accepts reports whether the schema accepts the value at a position.
func (v *Validator) Accepts(document *scan.Document, at int) bool {
	return v.general.Validate(document.AppendValue(nil, at)) == nil
}
