package codec

import (
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"eventwright/runtime/payload"
	"eventwright/runtime/scan"
	"eventwright/runtime/schema"
	"eventwright/runtime/validate"
)

// A schema with every kind of member, and the types and functions that would be generated for it.
const treeSchema = `{"definitions":{"#":{"type":"object","required":["id"],"properties":{
	"id":{"type":"integer"},"note":{"type":["string","null"]},"kids":{"type":"array","items":{"$ref":"#"}},
	"pair":{"type":"array","prefixItems":[{"type":"boolean"},{"type":"integer"}],"items":false},
	"either":{"oneOf":[{"type":"string"},{"type":"object","additionalProperties":{"type":"integer"}}]}},
	"dependentSchemas":{"note":{"properties":{"twin":{"$ref":"#"}}}}}}}`

type tree struct {
	ID     int64
	Note   payload.Nullable[string]
	Kids   []tree
	Pair   *pair
	Either *either
	Twin   *tree
	Rest   map[string]json.RawMessage
}

type pair struct {
	First  *bool
	Second *int64
}

type either struct {
	String *string
	Object map[string]int64
}

func codeTree(c *Coder, v *tree) {
	c.BeginObject()
	Required(c, Key("id"), &v.ID, Int64)
	OptionalOrNull(c, Key("note"), &v.Note, String)
	OptionalSlice(c, Key("kids"), &v.Kids, Slice(codeTree))
	Optional(c, Key("pair"), &v.Pair, codePair)
	Optional(c, Key("either"), &v.Either, codeEither)
	Optional(c, ConditionalKey("twin"), &v.Twin, codeTree)
	RestFields(c, &v.Rest, Raw)
	c.EndObject()
}

func codePair(c *Coder, v *pair) {
	c.BeginTuple()
	Optional(c, Item(), &v.First, Bool)
	Optional(c, Item(), &v.Second, Int64)
	c.EndTuple()
}

func codeEither(c *Coder, v *either) {
	switch c.Choose([]Variant{{Kinds: scan.String}, {Kinds: scan.Object}}, v.String != nil, v.Object != nil) {
	case 0:
		Through(c, &v.String, String)
	case 1:
		Map(Int64)(c, &v.Object)
	}
}

// exact is a JSON value by encoding/json, with its numbers in a form that neither spelling nor rounding touches.
func exact(data []byte) any {
	var value any
	decoder := json.NewDecoder(strings.NewReader(string(data)))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		return err
	}
	return withExactNumbers(value)
}

func withExactNumbers(value any) any {
	switch value := value.(type) {
	case json.Number:
		if number, _, err := big.ParseFloat(string(value), 10, 256, big.ToNearestEven); err == nil && number.Sign() != 0 {
			return json.Number(number.Text('p', 0))
		}
		return json.Number("0")
	case []any:
		for i := range value {
			value[i] = withExactNumbers(value[i])
		}
	case map[string]any:
		for key := range value {
			value[key] = withExactNumbers(value[key])
		}
	}
	return value
}

// FuzzParse holds Parse to the general validator, and what it decodes to the payload.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`{"id":1.0,"note":null,"kids":[{"id":2e3,"kids":[]}],"pair":[true,-0],"either":{"a":1},"x":[1.10]}`,
		`{"id":1,"ID":-5,"id":2,"either":"\ud800","twin":{"id":1,"twin":{"id":"x"}}}`,
		`{"id":1,"note":"","twin":{}}`, `{"id":1e30}`, `{"id":1,"pair":[true,1,2]}`, `null`, `{`,
	} {
		f.Add([]byte(seed))
	}
	validator, general := validate.New(treeSchema), schema.New(treeSchema)
	f.Fuzz(func(t *testing.T, data []byte) {
		value, err := Parse(validator, data, codeTree)
		var unmarshalled tree
		unmarshalErr := Unmarshal(data, &unmarshalled, codeTree)
		if want := general.Validate(data); want != nil {
			if !reflect.DeepEqual(err, want) {
				t.Fatalf("%s: %v, want %v", data, err, want)
			}
			return
		}
		if err != nil {
			if !strings.HasSuffix(err.Error(), "does not fit in int64") {
				t.Fatalf("%s: %v", data, err)
			}
			return
		}
		written, err := MarshalValid(validator, value, codeTree)
		if err != nil || !reflect.DeepEqual(exact(written), exact(data)) {
			t.Fatalf("%s became %s, %v", data, written, err)
		}
		if unmarshalErr != nil || !reflect.DeepEqual(&unmarshalled, value) {
			t.Fatalf("%s: Unmarshal differs from Parse: %v", data, unmarshalErr)
		}
	})
}

func TestMarshalRefusesWhatJSONCannotHold(t *testing.T) {
	cycle := &tree{}
	cycle.Twin = cycle
	for pointer, value := range map[string]*tree{
		"":                                     nil,
		"/either":                              {Either: &either{}},
		"/kids/1/either":                       {Kids: []tree{{}, {Either: &either{payload.Ptr(""), map[string]int64{}}}}},
		"/pair":                                {Pair: &pair{Second: payload.Ptr[int64](1)}},
		"/note":                                {Note: payload.Nullable[string]{Value: payload.Ptr("\xff")}},
		"/a~1b":                                {Rest: map[string]json.RawMessage{"a/b": []byte(`1,"id":2`)}},
		"/twin":                                {Twin: &tree{Rest: map[string]json.RawMessage{"id": []byte("2")}}},
		strings.Repeat("/twin", scan.MaxDepth): cycle,
	} {
		var conversion *payload.ConversionError
		if _, err := Marshal(value, codeTree); !errors.As(err, &conversion) || conversion.Pointer != pointer {
			t.Errorf("want an error at %.40q, got %v", pointer, err)
		}
	}
	if _, err := Marshal(payload.Ptr(math.NaN()), Float64); err == nil {
		t.Error("NaN was written")
	}
}

func TestUnmarshalReplacesTheValueOrLeavesIt(t *testing.T) {
	value := tree{ID: 1, Kids: []tree{{}}}
	if err := Unmarshal([]byte(`{"id":2,"note":5}`), &value, codeTree); err == nil || value.ID != 1 {
		t.Errorf("after a failure: %+v, %v", value, err)
	}
	if err := Unmarshal([]byte(`null`), &value, codeTree); err != nil || value.ID != 1 {
		t.Errorf("after null: %+v, %v", value, err)
	}
	if err := Unmarshal([]byte(`{"id":2}`), &value, codeTree); err != nil || !reflect.DeepEqual(value, tree{ID: 2}) {
		t.Errorf("after a success: %+v, %v", value, err)
	}
}
