package validate

import (
	"math"
	"slices"
	"unicode/utf8"

	"eventwright/runtime/scan"
	"eventwright/runtime/schema"
)

// checker judges one document. Its verdict counts only if it has steps left at the end.
type checker struct {
	*scan.Document
	steps int
}

func (c *checker) giveUp() bool {
	c.steps = 0
	return false
}

// check takes a nil rule for one that accepts everything.
func (c *checker) check(r *rule, at int) bool {
	if r == nil {
		return true
	}
	token := &c.Tokens[at]
	if allowed := r.kinds&token.Kind != 0; !allowed || r.isPlain {
		return allowed
	}
	if c.steps--; c.steps <= 0 || r.isRare {
		return c.giveUp()
	}
	return c.checkOwn(r, at) && c.checkValues(r, token) && c.checkComposition(r, at)
}

func (c *checker) checkOwn(r *rule, at int) bool {
	switch token := &c.Tokens[at]; token.Kind {
	case scan.String:
		return r.checkString(token.Text)
	case scan.Number:
		return c.checkNumber(r, token.Text)
	case scan.Array:
		return r.itemCount.holds(token.Len) && c.checkItems(r, at)
	case scan.Object:
		return r.propertyCount.holds(token.Len) && c.checkProperties(r, at)
	default:
		return true
	}
}

func (r *rule) checkString(text string) bool {
	if r.length != unlimited && !r.length.holds(characterCount(text)) {
		return false
	}
	return (r.format == nil || r.format(text)) && (r.pattern == nil || r.pattern.MatchString(text))
}

// characterCount counts a lone surrogate as one, which package utf8 would not.
func characterCount(text string) (count int) {
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
	}
	return count
}

func (c *checker) checkNumber(r *rule, text string) bool {
	number, ok := smallNumber(text)
	if !ok {
		return c.giveUp()
	}
	if number < r.minimum || number > r.maximum || (r.wholeOnly && number != math.Trunc(number)) {
		return false
	}
	return r.multipleOf == "" || schema.MultipleOf(text, r.multipleOf)
}

func (c *checker) checkItems(r *rule, array int) bool {
	for _, at := range c.Items(array) {
		if !c.check(r.items, at) {
			return false
		}
	}
	return true
}

func (c *checker) checkProperties(r *rule, object int) bool {
	if r.properties == nil && r.additional == nil {
		return true
	}
	required, next := 0, 0
	for key, at := range c.Members(object) {
		// Producers mostly write keys in the schema's order, which saves the lookup.
		position, isKnown := next, next < len(r.properties) && r.properties[next].key == key
		if !isKnown {
			position, isKnown = r.positions[key]
		}
		applied := r.additional
		if isKnown {
			p := &r.properties[position]
			if next = position + 1; p.isRequired {
				required++
			}
			if p.rule != nil {
				applied = p.rule
			}
		}
		if !c.check(applied, at) {
			return false
		}
	}
	return required == r.requiredCount
}

func (c *checker) checkValues(r *rule, token *scan.Token) bool {
	for _, values := range r.values {
		if value, ok := scalarOf(token); !ok || !values[value] {
			return false
		}
	}
	return true
}

func (c *checker) checkComposition(r *rule, at int) bool {
	for _, part := range r.all {
		if !c.check(part, at) {
			return false
		}
	}
	accepts := func(branch *rule) bool { return c.check(branch, at) }
	if r.anyOf != nil && !slices.ContainsFunc(r.anyOf, accepts) {
		return false
	}
	if r.oneOf != nil {
		if first := slices.IndexFunc(r.oneOf, accepts); first < 0 || slices.ContainsFunc(r.oneOf[first+1:], accepts) {
			return false
		}
	}
	switch {
	case r.condition == nil:
		return true
	case accepts(r.condition):
		return accepts(r.consequent)
	default:
		return accepts(r.alternative)
	}
}
