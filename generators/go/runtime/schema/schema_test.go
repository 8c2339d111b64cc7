package schema

import (
	"encoding/json"
	"errors"
	"sync"
	"testing"
	"unicode/utf8"
)

// What both languages judge alike is tested from TypeScript, in test/differential.test.ts. This is the rest.

func keywordOf(t *testing.T, s *Schema, payload string) string {
	t.Helper()
	err := s.Validate([]byte(payload))
	var invalid *ValidationError
	if errors.As(err, &invalid) {
		return invalid.Keyword
	}
	if err != nil {
		t.Error(err)
	}
	return "valid"
}

func rootSchema(text string) *Schema {
	return New(`{"definitions":{"#":` + text + `}}`)
}

func TestBeyondJavaScript(t *testing.T) {
	for _, c := range []struct{ schema, payload, want string }{
		{`{"maximum":9223372036854775807}`, `9223372036854775807`, "valid"},
		{`{"maximum":9223372036854775807}`, `9223372036854775808`, "maximum"},
		{`{"minimum":-9007199254740992}`, `-9.007199254740993e15`, "minimum"},
		{`{"multipleOf":2}`, `18446744073709551615`, "multipleOf"},
		{`{"uniqueItems":true}`, `[9007199254740992,9007199254740993]`, "valid"},
		{`{"const":10000000000000000000}`, `1e19`, "valid"},
		{`{}`, "\"\xff\"", "syntax"},
		{`{}`, "\"\xed\xa0\x80\"", "syntax"},
		{`{}`, "\ufeff1", "syntax"},
	} {
		if got := keywordOf(t, rootSchema(c.schema), c.payload); got != c.want {
			t.Errorf("%s on %q: got %s, want %s", c.schema, c.payload, got, c.want)
		}
	}
}

func TestUnpreparedSchemaIsAnErrorOfItsOwn(t *testing.T) {
	for _, s := range []*Schema{New(`{`), New(`{"type":"string"}`), rootSchema(`{"$ref":"Gone"}`), rootSchema(`{"$id":"a"}`)} {
		var invalid *ValidationError
		if err := s.Validate([]byte(`1`)); err == nil || errors.As(err, &invalid) {
			t.Errorf("%s: got %v", s.text, err)
		}
	}
}

func TestConcurrentFirstUse(t *testing.T) {
	s := New(`{"definitions":{"#":{"pattern":"^a"}},"patterns":{"^a":"\\Aa"}}`)
	var group sync.WaitGroup
	for range 8 {
		group.Add(1)
		go func() {
			defer group.Done()
			if got := keywordOf(t, s, `"b"`); got != "pattern" {
				t.Errorf("got %s", got)
			}
		}()
	}
	group.Wait()
}

func FuzzValidate(f *testing.F) {
	for _, seed := range []string{`{"a":[1e5,-0.1,null,true],"7":"\ud83d\ude00\n"}`, `[1,]`, `{"a" 1}`, `"\u+123"`, "1\x00", ` [ ] `} {
		f.Add(seed)
	}
	s := rootSchema(`{"multipleOf":0.01,"uniqueItems":true,"maxLength":9,"items":{"$ref":"#"},"unevaluatedProperties":{"$ref":"#"}}`)
	f.Fuzz(func(t *testing.T, payload string) {
		isJSON := json.Valid([]byte(payload)) && utf8.ValidString(payload)
		if got := keywordOf(t, s, payload); got != "maxDepth" && (got != "syntax") != isJSON {
			t.Errorf("%q: got %s", payload, got)
		}
	})
}

func FuzzFormats(f *testing.F) {
	for _, seed := range []string{"2024-05-17T09:30:60.1+01:00", "P1DT1H", `"a"@[IPv6:::1]`, "xn--ll-0ea", "a://u@[v1.a]:1/%41?#", "{+a:1}"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) {
			t.Skip("no payload holds such a string")
		}
		if isURI(text) && !isURIReference(text) || isDateTime(text) && !isDate(text[:dateLength]) {
			t.Errorf("%q is of a format, and not of the wider one", text)
		}
		if isHostname(text) && len(text) < 250 && !isEmail("a@"+text) {
			t.Errorf("%q is a host name, and not the domain of an address", text)
		}
		if isURITemplate(text) && !isURITemplate(text+"{a}") || isDuration(text) && isTime(text) {
			t.Errorf("%q is judged inconsistently", text)
		}
	})
}
