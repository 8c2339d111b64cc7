package schema

import "eventwright/runtime/scan"

// evaluated marks, by position, the members of a value that a schema has looked at.
// It is nil unless an unevaluatedProperties or unevaluatedItems will ask.
type evaluated []bool

func (e evaluated) mark(position int) {
	if e != nil {
		e[position] = true
	}
}

func (e evaluated) merge(other evaluated) {
	for position := range e {
		e[position] = e[position] || other[position]
	}
}

// check returns the first error. Keywords apply in the same order as in the TypeScript validators.
func (n *node) check(v *value, outer evaluated) *ValidationError {
	if n.unevaluatedItems == nil && n.unevaluatedProperties == nil {
		return n.checkKeywords(v, outer)
	}
	// These keywords see what their own schema evaluated, and not what the schemas around it did.
	own := make(evaluated, len(v.members))
	err := n.checkKeywords(v, own)
	outer.merge(own)
	return err
}

// attempt runs a check that may fail without harm. What it evaluated counts only if it passes.
func (n *node) attempt(v *value, seen evaluated) *ValidationError {
	if seen == nil {
		return n.check(v, nil)
	}
	attempted := make(evaluated, len(seen))
	err := n.check(v, attempted)
	if err == nil {
		seen.merge(attempted)
	}
	return err
}

func (n *node) checkKeywords(v *value, seen evaluated) *ValidationError {
	if n.never {
		return fail("false schema", "is not allowed")
	}
	kinds := v.kind
	var asNumber number
	if v.kind == scan.Number {
		asNumber = parseNumber(v.text)
		kinds = asNumber.kind()
	}
	if n.kinds != 0 && n.kinds&kinds == 0 {
		return fail("type", "must be "+n.typeNames)
	}
	if n.ref != nil {
		if err := n.ref.check(v, seen); err != nil {
			return err
		}
	}
	if n.constant != nil && !n.constant.canonical[v.canonical()] {
		return fail("const", "must be equal to constant")
	}
	if n.enum != nil && !n.enum.canonical[v.canonical()] {
		return fail("enum", "must be equal to one of the allowed values")
	}
	if err := n.checkComposition(v, seen); err != nil {
		return err
	}
	switch v.kind {
	case scan.Number:
		return n.checkNumber(asNumber)
	case scan.String:
		return n.checkString(v.text)
	case scan.Array:
		return n.checkArray(v, seen)
	case scan.Object:
		return n.checkObject(v, seen)
	default:
		return nil
	}
}

func (n *node) checkComposition(v *value, seen evaluated) *ValidationError {
	if n.not != nil && n.not.check(v, nil) == nil {
		return fail("not", "must NOT be valid")
	}
	if n.anyOf != nil {
		if err := n.anyOf.checkAny(v, seen); err != nil {
			return err
		}
	}
	if n.oneOf != nil {
		if err := n.oneOf.checkOne(v, seen); err != nil {
			return err
		}
	}
	for _, part := range n.allOf {
		if err := part.check(v, seen); err != nil {
			return err
		}
	}
	if n.condition == nil {
		return nil
	}
	outcome := n.alternative
	if n.condition.attempt(v, seen) == nil {
		outcome = n.consequent
	}
	if outcome == nil {
		return nil
	}
	return outcome.check(v, seen)
}
