// Package validate checks a scanned document, which a decoder can then use without reading the text again.
//
// It knows the common keywords, and answers only where it is sure. Package schema judges the rest,
// and explains every payload that is invalid.
package validate

import (
	"sync"

	"eventwright/runtime/scan"
	"eventwright/runtime/schema"
)

// Validator is safe for concurrent use.
type Validator struct {
	text    string
	once    sync.Once
	root    *rule
	general *schema.Schema
}

// New returns the validator for a prepared schema. The text is compiled on first use.
func New(text string) *Validator {
	return &Validator{text: text, general: schema.New(text)}
}

// Validate returns nil if data is JSON that the schema accepts, and otherwise a *schema.ValidationError.
func (v *Validator) Validate(data []byte) error {
	document, err := v.Scan(data)
	if err == nil {
		document.Release()
	}
	return err
}

// Scan validates data and returns its document, which the caller releases.
func (v *Validator) Scan(data []byte) (*scan.Document, error) {
	document, scanErr := scan.Scan(data)
	if scanErr == nil {
		if valid, sure := v.quickly(document, 0); valid && sure {
			return document, nil
		}
	}
	if err := v.general.Validate(data); err != nil {
		return nil, err
	}
	return document, scanErr
}

// Accepts reports whether the schema accepts the value at a position.
func (v *Validator) Accepts(document *scan.Document, at int) bool {
	if valid, sure := v.quickly(document, at); sure {
		return valid
	}
	return v.general.Validate(document.AppendValue(nil, at)) == nil
}

// stepsPerToken bounds the work on unions inside unions, which can grow exponentially with the payload's depth.
const stepsPerToken = 32

func (v *Validator) quickly(document *scan.Document, at int) (valid, sure bool) {
	v.once.Do(func() { v.root = compile(v.text) })
	c := checker{Document: document, steps: stepsPerToken * (document.Tokens[at].Next - at + 8)}
	valid = c.check(v.root, at)
	return valid, c.steps > 0
}
