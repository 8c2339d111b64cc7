package validate

import (
	"math"
	"strconv"

	"eventwright/runtime/scan"
	"eventwright/runtime/schema"
)

const anyKind = scan.Null | scan.Boolean | scan.Number | scan.String | scan.Array | scan.Object

var kindsByName = map[string]scan.Kind{
	"null": scan.Null, "boolean": scan.Boolean, "integer": scan.Number, "number": scan.Number,
	"string": scan.String, "array": scan.Array, "object": scan.Object,
}

// compiler reads the text that schema.New takes.
type compiler struct {
	*scan.Document
	definitions map[string]*rule
	patterns    map[string]*schema.Pattern
}

func compile(text string) *rule {
	document, err := scan.Scan([]byte(text))
	if err != nil {
		// A schema may nest more deeply than a payload.
		return &rule{kinds: anyKind, isRare: true}
	}
	defer document.Release()
	c := compiler{document, map[string]*rule{}, map[string]*schema.Pattern{}}
	if patterns := c.Find(0, 1, "patterns"); patterns != 0 {
		for written, at := range c.Members(patterns) {
			c.patterns[written] = schema.NewPattern(c.Tokens[at].Text)
		}
	}
	for name, at := range c.Members(c.Find(0, 1, "definitions")) {
		*c.definition(name) = *c.rule(at)
	}
	return c.definition("#")
}

func (c *compiler) definition(name string) *rule {
	if c.definitions[name] == nil {
		c.definitions[name] = new(rule)
	}
	return c.definitions[name]
}

func (c *compiler) rule(at int) *rule {
	r := &rule{
		kinds: anyKind, isPlain: true,
		minimum: math.Inf(-1), maximum: math.Inf(1),
		length: unlimited, itemCount: unlimited, propertyCount: unlimited,
	}
	if c.Tokens[at].Text == "false" {
		r.kinds = 0
	}
	for keyword, value := range c.Members(at) {
		r.isPlain = r.isPlain && keyword == "type"
		if !c.readLimit(r, keyword, &c.Tokens[value]) && !c.readKeyword(r, keyword, value) {
			r.isRare = true
		}
	}
	// Even a bare type has to look at a number, which may be too large to be one.
	r.isPlain = r.isPlain && r.kinds&scan.Number == 0
	return r
}

func (c *compiler) readLimit(r *rule, keyword string, token *scan.Token) bool {
	if token.Kind != scan.Number {
		return false
	}
	// A limit that is rounded here is still beyond every number that smallNumber lets through.
	limit, _ := strconv.ParseFloat(token.Text, 64)
	size := int(min(max(limit, 0), math.MaxInt32))
	switch keyword {
	case "minimum":
		r.minimum = max(r.minimum, limit)
	case "exclusiveMinimum":
		r.minimum = max(r.minimum, math.Nextafter(limit, math.Inf(1)))
	case "maximum":
		r.maximum = min(r.maximum, limit)
	case "exclusiveMaximum":
		r.maximum = min(r.maximum, math.Nextafter(limit, math.Inf(-1)))
	case "multipleOf":
		r.multipleOf = token.Text
	case "minLength":
		r.length.min = size
	case "maxLength":
		r.length.max = size
	case "minItems":
		r.itemCount.min = size
	case "maxItems":
		r.itemCount.max = size
	case "minProperties":
		r.propertyCount.min = size
	case "maxProperties":
		r.propertyCount.max = size
	default:
		return false
	}
	return true
}

func (c *compiler) readKeyword(r *rule, keyword string, at int) bool {
	switch text := c.Tokens[at].Text; keyword {
	case "type":
		c.readType(r, at)
	case "$ref":
		r.all = append(r.all, c.definition(text))
	case "allOf":
		r.all = append(r.all, c.rules(at)...)
	case "anyOf":
		r.anyOf = c.rules(at)
	case "oneOf":
		r.oneOf = c.rules(at)
	case "if":
		r.condition = c.rule(at)
	case "then":
		r.consequent = c.rule(at)
	case "else":
		r.alternative = c.rule(at)
	case "const":
		return c.readValues(r, []int{at})
	case "enum":
		return c.readValues(r, c.positions(at))
	case "pattern":
		r.pattern = c.patterns[text]
	case "format":
		r.format = schema.Format(text)
	case "items":
		r.items = c.rule(at)
	case "additionalProperties":
		r.additional = c.rule(at)
	case "properties":
		for key, value := range c.Members(at) {
			r.property(key).rule = c.rule(value)
		}
	case "required":
		for _, item := range c.Items(at) {
			if p := r.property(c.Tokens[item].Text); !p.isRequired {
				p.isRequired = true
				r.requiredCount++
			}
		}
	default:
		return false
	}
	return true
}

func (c *compiler) readType(r *rule, at int) {
	names := []int{at}
	if c.Tokens[at].Kind == scan.Array {
		names = c.positions(at)
	}
	r.kinds, r.wholeOnly = 0, true
	for _, name := range names {
		r.kinds |= kindsByName[c.Tokens[name].Text]
		r.wholeOnly = r.wholeOnly && c.Tokens[name].Text != "number"
	}
}

func (c *compiler) readValues(r *rule, positions []int) bool {
	values := map[scalar]bool{}
	for _, at := range positions {
		value, ok := scalarOf(&c.Tokens[at])
		if !ok {
			return false
		}
		values[value] = true
	}
	r.values = append(r.values, values)
	return true
}

func (c *compiler) positions(array int) (positions []int) {
	for _, at := range c.Items(array) {
		positions = append(positions, at)
	}
	return positions
}

func (c *compiler) rules(array int) (rules []*rule) {
	for _, at := range c.Items(array) {
		rules = append(rules, c.rule(at))
	}
	return rules
}

func (r *rule) property(key string) *property {
	position, ok := r.positions[key]
	if !ok {
		if r.positions == nil {
			r.positions = map[string]int{}
		}
		position = len(r.properties)
		r.positions[key], r.properties = position, append(r.properties, property{key: key})
	}
	return &r.properties[position]
}
