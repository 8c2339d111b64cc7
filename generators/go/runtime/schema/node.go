package schema

import "eventwright/runtime/scan"

// node is a compiled schema, with the meaning of draft 2020-12.
type node struct {
	never bool
	ref   *node

	kinds     scan.Kind
	typeNames string
	constant  *valueSet
	enum      *valueSet

	not, condition, consequent, alternative *node
	anyOf, oneOf                            *union
	allOf                                   []*node

	maximum, minimum, exclusiveMaximum, exclusiveMinimum, multipleOf *number

	length     sizeLimits
	pattern    *namedPattern
	format     func(string) bool
	formatName string

	itemCount, containsCount          sizeLimits
	prefixItems                       []*node
	items, contains, unevaluatedItems *node
	uniqueItems                       bool

	propertyCount                                              sizeLimits
	required                                                   []string
	properties, dependentSchemas                               []namedNode
	declared                                                   map[string]bool
	patternProperties                                          []patternNode
	dependentRequired                                          []dependency
	propertyNames, additionalProperties, unevaluatedProperties *node
}

type sizeLimits struct {
	min, max int
}

type namedNode struct {
	name   string
	schema *node
}

// namedPattern keeps the pattern as the schema wrote it, for messages.
type namedPattern struct {
	*Pattern
	written string
}

type patternNode struct {
	pattern *namedPattern
	schema  *node
}

type dependency struct {
	name     string
	required []string
}

// valueSet holds the values of an enum or a const.
type valueSet struct {
	values    []member
	canonical map[string]bool
}

func newValueSet(values []member) *valueSet {
	set := &valueSet{values: values, canonical: make(map[string]bool, len(values))}
	for i := range values {
		set.canonical[values[i].canonical()] = true
	}
	return set
}
