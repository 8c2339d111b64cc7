package validate

import (
	"math"
	"strconv"

	"eventwright/runtime/scan"
	"eventwright/runtime/schema"
)

// rule is a compiled schema.
type rule struct {
	// kinds are those that can be valid.
	kinds scan.Kind
	// isRare is set if it has a keyword that this package leaves to package schema.
	isRare bool
	// isPlain is set if kinds is all that it asks.
	isPlain bool

	all, anyOf, oneOf                  []*rule
	condition, consequent, alternative *rule
	// values holds one set for enum and one for const.
	values []map[scalar]bool

	wholeOnly        bool
	minimum, maximum float64
	multipleOf       string

	length  span
	pattern *schema.Pattern
	format  func(string) bool

	itemCount span
	items     *rule

	propertyCount span
	properties    []property
	positions     map[string]int
	requiredCount int
	additional    *rule
}

type span struct{ min, max int }

func (s span) holds(n int) bool { return s.min <= n && n <= s.max }

var unlimited = span{max: math.MaxInt}

type property struct {
	key string
	// rule is nil for a key that is required and not declared.
	rule       *rule
	isRequired bool
}

// scalar is the same for equal values, however they are spelled.
type scalar struct {
	kind   scan.Kind
	text   string
	number float64
}

func scalarOf(token *scan.Token) (value scalar, ok bool) {
	if token.Kind == scan.Number {
		number, ok := smallNumber(token.Text)
		return scalar{kind: scan.Number, number: number}, ok
	}
	return scalar{kind: token.Kind, text: token.Text}, token.Kind&(scan.Array|scan.Object) == 0
}

// smallNumber reads a number in the range where package schema, too, judges by the nearest float64.
func smallNumber(text string) (float64, bool) {
	const maxLength = 32
	if len(text) > maxLength {
		return 0, false
	}
	number, _ := strconv.ParseFloat(text, 64)
	return number, math.Abs(number) < 1<<53
}
