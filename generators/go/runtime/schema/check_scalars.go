package schema

import (
	"fmt"
	"math"
)

func (n *node) checkNumber(value number) *ValidationError {
	switch {
	case n.maximum != nil && value.compare(*n.maximum) > 0:
		return fail("maximum", "must be <= "+n.maximum.String())
	case n.minimum != nil && value.compare(*n.minimum) < 0:
		return fail("minimum", "must be >= "+n.minimum.String())
	case n.exclusiveMaximum != nil && value.compare(*n.exclusiveMaximum) >= 0:
		return fail("exclusiveMaximum", "must be < "+n.exclusiveMaximum.String())
	case n.exclusiveMinimum != nil && value.compare(*n.exclusiveMinimum) <= 0:
		return fail("exclusiveMinimum", "must be > "+n.exclusiveMinimum.String())
	case n.multipleOf != nil && !value.isMultipleOf(*n.multipleOf):
		return fail("multipleOf", "must be multiple of "+n.multipleOf.String())
	default:
		return nil
	}
}

func (n *node) checkString(text string) *ValidationError {
	if n.length != (sizeLimits{max: math.MaxInt}) {
		if err := n.length.check(codePointCount(text), "Length", "characters"); err != nil {
			return err
		}
	}
	if n.pattern != nil && !n.pattern.MatchString(text) {
		return fail("pattern", `must match pattern "`+n.pattern.written+`"`)
	}
	if n.format != nil && !n.format(text) {
		return fail("format", `must match format "`+n.formatName+`"`)
	}
	return nil
}

func (limits sizeLimits) check(size int, keywordSuffix, unit string) *ValidationError {
	switch {
	case size > limits.max:
		return fail("max"+keywordSuffix, fmt.Sprintf("must NOT have more than %d %s", limits.max, unit))
	case size < limits.min:
		return fail("min"+keywordSuffix, fmt.Sprintf("must NOT have fewer than %d %s", limits.min, unit))
	default:
		return nil
	}
}
