package prune

import (
	"encoding/json"
	"math"
	"slices"
	"unicode/utf8"

	"eventwright/runtime/schema"
)

// rule is a part of a schema, reduced to what finds undeclared properties.
type rule struct {
	Ref         *int // an index into the plan
	Drop        bool // on Additional or Unevaluated: the object is closed
	Properties  map[string]*rule
	Patterns    []patternRule
	Additional  *rule
	Unevaluated *rule
	Dependent   map[string]*rule
	PrefixItems []*rule
	Items       *rule
	AllOf       []*rule
	Unions      [][]*rule
	Branch      []*rule // if, then, else
	Not         *rule

	Type                               []string
	Enum                               []any
	Required                           []string
	Pattern                            *pattern
	Minimum, Maximum                   *float64
	ExclusiveMinimum, ExclusiveMaximum *float64
	MinLength, MaxLength               *float64
}

type patternRule struct {
	Pattern pattern
	Rule    *rule
}

type pattern struct{ *schema.Pattern }

func (p *pattern) UnmarshalText(source []byte) error {
	p.Pattern = schema.NewPattern(string(source))
	return nil
}

// countFaults counts the rule's own assertions that the value fails.
func (r *rule) countFaults(value any) int {
	kind, holds := "null", true
	switch typed := value.(type) {
	case bool:
		kind = "boolean"
	case json.Number:
		number, _ := typed.Float64() // as JavaScript reads it
		kind, value = "number", number
		if number == math.Trunc(number) && slices.Contains(r.Type, "integer") {
			kind = "integer"
		}
		holds = within(number, r.Minimum, r.Maximum) &&
			(r.ExclusiveMinimum == nil || number > *r.ExclusiveMinimum) &&
			(r.ExclusiveMaximum == nil || number < *r.ExclusiveMaximum)
	case string:
		kind = "string"
		holds = within(float64(utf8.RuneCountInString(typed)), r.MinLength, r.MaxLength) &&
			(r.Pattern == nil || r.Pattern.MatchString(typed))
	case []any:
		kind = "array"
	case map[string]any:
		kind = "object"
		for _, key := range r.Required {
			_, present := typed[key]
			holds = holds && present
		}
	}
	faults := 0
	// Enum holds only scalars, so comparing it with a map or slice is false, and no panic.
	for _, ok := range []bool{holds, r.Type == nil || slices.Contains(r.Type, kind), r.Enum == nil || slices.Contains(r.Enum, value)} {
		if !ok {
			faults++
		}
	}
	return faults
}

func within(number float64, least, most *float64) bool {
	return (least == nil || number >= *least) && (most == nil || number <= *most)
}
