package prune

import (
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"eventwright/runtime/scan"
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
func (r *rule) countFaults(document *scan.Document, at int) int {
	token := document.Tokens[at]
	kind, holds := "null", true
	var value any // as Enum has it
	switch token.Kind {
	case scan.Boolean:
		kind, value = "boolean", token.Text == "true"
	case scan.Number:
		number, _ := strconv.ParseFloat(token.Text, 64) // as JavaScript reads it
		kind, value = "number", number
		if number == math.Trunc(number) && slices.Contains(r.Type, "integer") {
			kind = "integer"
		}
		holds = within(number, r.Minimum, r.Maximum) &&
			(r.ExclusiveMinimum == nil || number > *r.ExclusiveMinimum) &&
			(r.ExclusiveMaximum == nil || number < *r.ExclusiveMaximum)
	case scan.String:
		kind, value = "string", token.Text
		holds = within(float64(utf8.RuneCountInString(token.Text)), r.MinLength, r.MaxLength) &&
			(r.Pattern == nil || r.Pattern.MatchString(token.Text))
	case scan.Array:
		kind, value = "array", token.Kind
	case scan.Object:
		kind, value = "object", token.Kind
		holds = !slices.ContainsFunc(r.Required, func(key string) bool { return document.Find(at, at+1, key) == 0 })
	}
	faults := 0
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
