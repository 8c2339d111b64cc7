package schema

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"eventwright/runtime/scan"
)

var kindsByName = map[string]scan.Kind{
	"null": scan.Null, "boolean": scan.Boolean, "integer": integerKind, "number": scan.Number,
	"string": scan.String, "array": scan.Array, "object": scan.Object,
}

// compiler reads a prepared schema: {"definitions": {name: schema}, "patterns": {written: translated}}.
// The root is the definition "#", and a $ref is the name of a definition.
type compiler struct {
	definitions map[string]*node
	patterns    map[string]*namedPattern
	unions      []*union
	err         error
}

func compile(text string) (*node, error) {
	document, fault := parse([]byte(text))
	if fault != nil {
		return nil, errors.New("schema: the schema " + fault.Message)
	}
	c := compiler{definitions: map[string]*node{}, patterns: map[string]*namedPattern{}}
	section := func(name string) []member {
		if at := document.indexOf(name); at >= 0 {
			return document.members[at].members
		}
		return nil
	}
	for _, pattern := range section("patterns") {
		c.patterns[pattern.key] = &namedPattern{NewPattern(pattern.text), pattern.key}
	}
	for _, definition := range section("definitions") {
		c.definitions[definition.key] = &node{}
	}
	for _, definition := range section("definitions") {
		*c.definitions[definition.key] = *c.node(definition.value)
	}
	root := lookUp(&c, c.definitions, "#")
	for _, u := range c.unions {
		u.discriminate()
	}
	return root, c.err
}

func lookUp[T any](c *compiler, table map[string]T, name string) T {
	found, ok := table[name]
	if !ok {
		c.err = fmt.Errorf("schema: the schema was not prepared by eventwright: it lacks %q", name)
	}
	return found
}

func (c *compiler) node(schema value) *node {
	unlimited := sizeLimits{max: math.MaxInt}
	n := &node{
		never:         schema.text == "false",
		length:        unlimited,
		itemCount:     unlimited,
		propertyCount: unlimited,
		containsCount: sizeLimits{min: 1, max: math.MaxInt},
	}
	subschemas := map[string]**node{
		"not": &n.not, "if": &n.condition, "then": &n.consequent, "else": &n.alternative,
		"items": &n.items, "contains": &n.contains, "unevaluatedItems": &n.unevaluatedItems,
		"propertyNames": &n.propertyNames, "additionalProperties": &n.additionalProperties,
		"unevaluatedProperties": &n.unevaluatedProperties,
	}
	numbers := map[string]**number{
		"maximum": &n.maximum, "exclusiveMaximum": &n.exclusiveMaximum,
		"minimum": &n.minimum, "exclusiveMinimum": &n.exclusiveMinimum, "multipleOf": &n.multipleOf,
	}
	sizes := map[string]*int{
		"minLength": &n.length.min, "maxLength": &n.length.max,
		"minItems": &n.itemCount.min, "maxItems": &n.itemCount.max,
		"minContains": &n.containsCount.min, "maxContains": &n.containsCount.max,
		"minProperties": &n.propertyCount.min, "maxProperties": &n.propertyCount.max,
	}
	for _, keyword := range schema.members {
		if field, ok := subschemas[keyword.key]; ok {
			*field = c.node(keyword.value)
		} else if field, ok := numbers[keyword.key]; ok {
			limit := parseNumber(keyword.text)
			*field = &limit
		} else if field, ok := sizes[keyword.key]; ok {
			*field = int(min(parseNumber(keyword.text).rounded, math.MaxInt32))
		} else {
			c.readKeyword(n, keyword)
		}
	}
	return n
}

func (c *compiler) readKeyword(n *node, keyword member) {
	switch keyword.key {
	case "$ref":
		n.ref = lookUp(c, c.definitions, keyword.text)
	case "type":
		names := textsOf(keyword.value)
		n.typeNames = strings.Join(names, ",")
		for _, name := range names {
			n.kinds |= lookUp(c, kindsByName, name)
		}
	case "const":
		n.constant = newValueSet([]member{keyword})
	case "enum":
		n.enum = newValueSet(keyword.members)
	case "anyOf":
		n.anyOf = c.union(keyword.value)
	case "oneOf":
		n.oneOf = c.union(keyword.value)
	case "allOf":
		n.allOf = c.nodes(keyword.value)
	case "pattern":
		n.pattern = lookUp(c, c.patterns, keyword.text)
	case "format":
		n.format, n.formatName = Format(keyword.text), keyword.text
	case "prefixItems":
		n.prefixItems = c.nodes(keyword.value)
	case "uniqueItems":
		n.uniqueItems = keyword.text == "true"
	case "required":
		n.required = textsOf(keyword.value)
	case "properties":
		n.properties = c.namedNodes(keyword.value)
		n.declared = make(map[string]bool, len(n.properties))
		for _, property := range n.properties {
			n.declared[property.name] = true
		}
	case "patternProperties":
		for _, m := range keyword.members {
			n.patternProperties = append(n.patternProperties, patternNode{lookUp(c, c.patterns, m.key), c.node(m.value)})
		}
	case "dependentRequired":
		for _, m := range keyword.members {
			n.dependentRequired = append(n.dependentRequired, dependency{m.key, textsOf(m.value)})
		}
	case "dependentSchemas":
		n.dependentSchemas = c.namedNodes(keyword.value)
	default:
		c.err = fmt.Errorf("schema: the schema was not prepared by eventwright: it has %q", keyword.key)
	}
}

func (c *compiler) nodes(list value) []*node {
	nodes := make([]*node, len(list.members))
	for i, m := range list.members {
		nodes[i] = c.node(m.value)
	}
	return nodes
}

func (c *compiler) namedNodes(object value) []namedNode {
	nodes := make([]namedNode, len(object.members))
	for i, m := range object.members {
		nodes[i] = namedNode{m.key, c.node(m.value)}
	}
	return nodes
}

func (c *compiler) union(list value) *union {
	u := &union{branches: c.nodes(list)}
	c.unions = append(c.unions, u)
	return u
}

// textsOf reads a string, or a list of them.
func textsOf(v value) []string {
	if v.kind == scan.String {
		return []string{v.text}
	}
	texts := make([]string, len(v.members))
	for i, m := range v.members {
		texts[i] = m.text
	}
	return texts
}
