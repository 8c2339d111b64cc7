package validate

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"eventwright/runtime/scan"
	"eventwright/runtime/schema"
)

// Schemas and payloads draw on the same few keys and values, so that both verdicts are common.
var (
	keys    = []string{`"a"`, `"b"`, `"c"`}
	numbers = []string{"0", "-0", "1", "1.0", "2", "1.5", "-1", "9007199254740991", "9007199254740993", "1e-400"}
	scalars = append([]string{"null", "true", "false", `""`, `"1"`, `"ab"`, `"😀"`, `"\ud800"`, `"2030-01-01"`, "1e400"}, numbers...)
	types   = []string{`"null"`, `"boolean"`, `"integer"`, `"number"`, `"string"`, `"array"`, `"object"`}
)

type dice struct{ *rand.Rand }

func (d dice) pick(options ...string) string { return options[d.IntN(len(options))] }

func (d dice) list(least int, item func() string) string {
	items := make([]string, least+d.IntN(3))
	for i := range items {
		items[i] = item()
	}
	return strings.Join(items, ",")
}

func (d dice) value(depth int) string {
	switch kind := d.IntN(4); {
	case depth > 0 && kind == 0:
		return "[" + d.list(0, func() string { return d.value(depth - 1) }) + "]"
	case depth > 0 && kind == 1:
		return "{" + d.list(0, func() string { return d.pick(keys...) + ":" + d.value(depth-1) }) + "}"
	default:
		return d.pick(scalars...)
	}
}

func (d dice) schema(depth int) string {
	if depth == 0 {
		return d.pick("{}", "false", `{"type":`+d.pick(types...)+"}")
	}
	inner := func() string { return d.schema(depth - 1) }
	member := func() string { return d.pick(inner(), inner(), `{"$ref":"#"}`) }
	keywords := []func() string{
		func() string { return `"type":[` + d.list(1, func() string { return d.pick(types...) }) + "]" },
		func() string {
			return `"enum":[` + d.list(1, func() string { return d.pick(numbers...) }) + `,"1",null]`
		},
		func() string { return `"const":` + d.pick(d.pick(numbers...), `"ab"`, "[]") },
		func() string {
			return d.pick(`"minimum":`, `"maximum":`, `"exclusiveMinimum":`, `"exclusiveMaximum":`) + d.pick(numbers...)
		},
		func() string {
			return d.pick(`"min`, `"max`) + d.pick(`Length":`, `Items":`, `Properties":`) + d.pick("0", "1", "2")
		},
		func() string {
			return d.pick(`"multipleOf":0.5`, `"format":"date"`, `"pattern":"^a"`, `"uniqueItems":true`)
		},
		func() string { return `"required":[` + d.list(1, func() string { return d.pick(keys...) }) + "]" },
		func() string {
			return `"properties":{` + d.list(1, func() string { return d.pick(keys...) + ":" + member() }) + "}"
		},
		func() string { return d.pick(`"items":`, `"additionalProperties":`) + member() },
		func() string { return d.pick(`"allOf":[`, `"anyOf":[`, `"oneOf":[`) + d.list(1, inner) + "]" },
		func() string { return `"if":` + inner() + d.pick(`,"then":`, `,"else":`) + inner() },
	}
	return "{" + d.list(1, func() string { return keywords[d.IntN(len(keywords))]() }) + "}"
}

func (d dice) validator() *Validator {
	return New(fmt.Sprintf(`{"definitions":{"#":%s},"patterns":{"^a":"^a"}}`, d.schema(3)))
}

// compare fails unless a verdict that the quick check is sure of is also that of package schema.
func compare(t *testing.T, v *Validator, data []byte) (valid, sure bool) {
	general := schema.New(v.text).Validate(data)
	if got := v.Validate(data); (got == nil) != (general == nil) {
		t.Fatalf("%s\non %s: %v, want %v", v.text, data, got, general)
	}
	if document, err := scan.Scan(data); err == nil {
		if valid, sure = v.quickly(document, 0); sure && valid != (general == nil) {
			t.Fatalf("%s\non %s: %v, want %v", v.text, data, valid, general)
		}
	}
	return valid, sure
}

func TestQuickCheckAgreesWithTheGeneralValidator(t *testing.T) {
	d, counts := dice{rand.New(rand.NewPCG(1, 2))}, map[[2]bool]int{}
	for range 1000 {
		v := d.validator()
		for range 30 {
			valid, sure := compare(t, v, []byte(d.value(3)))
			counts[[2]bool{valid, sure}]++
		}
	}
	if counts[[2]bool{true, true}] < 5000 || counts[[2]bool{false, true}] < 5000 {
		t.Errorf("too few sure verdicts to tell: %v", counts)
	}
}

func FuzzQuickCheck(f *testing.F) {
	f.Add(uint64(1), []byte(`{"a":[1.0,"ab"],"b":{"c":null},"a":2}`))
	f.Add(uint64(2), []byte(`[1e2,-0,"\ud800"]`))
	f.Fuzz(func(t *testing.T, seed uint64, data []byte) {
		compare(t, dice{rand.New(rand.NewPCG(seed, 0))}.validator(), data)
	})
}

func TestNestedUnionsTakeNoExponentialTime(t *testing.T) {
	const branch = `{"properties":{"next":{"$ref":"#"},"kind":{"const":%q}}}`
	v := New(fmt.Sprintf(`{"definitions":{"#":{"oneOf":[`+branch+","+branch+`]}}}`, "a", "b"))
	data := strings.Repeat(`{"next":`, 200) + `{"kind":"b"}` + strings.Repeat(`,"kind":"b"}`, 200)
	if err := v.Validate([]byte(data)); err != nil {
		t.Error(err)
	}
}
