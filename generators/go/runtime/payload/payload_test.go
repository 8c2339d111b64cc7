package payload

import (
	"encoding/json"
	"testing"
	"time"
)

func TestTimeReadsEveryValidDateTime(t *testing.T) {
	for text, want := range map[DateTime]string{
		"2031-04-05t06:07:08z":                 "2031-04-05T06:07:08Z",
		"2016-12-31T15:59:60.5-08:00":          "2016-12-31T16:00:00.5-08:00",
		"0000-01-01T00:00:00.1234567891+23:59": "0000-01-01T00:00:00.123456789+23:59",
	} {
		if got, err := text.Time(); err != nil || NewDateTime(got) != DateTime(want) {
			t.Errorf("%s gave %v, %v", text, got, err)
		}
	}
	if _, err := DateTime("soon").Time(); err == nil {
		t.Error("text that is no time gave one")
	}
}

func TestNewDateTimeKeepsTheInstant(t *testing.T) {
	instant := time.Date(1900, 1, 1, 0, 0, 0, 0, time.FixedZone("", 1172))
	if got, err := NewDateTime(instant).Time(); err != nil || !got.Equal(instant) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestNullableWorksInOtherStructs(t *testing.T) {
	for _, text := range []string{`{}`, `{"N":null}`, `{"N":0}`} {
		var value struct {
			N Nullable[int] `json:",omitzero"`
		}
		if err := json.Unmarshal([]byte(text), &value); err != nil {
			t.Fatal(err)
		}
		if written, err := json.Marshal(value); err != nil || string(written) != text {
			t.Errorf("%s became %s, %v", text, written, err)
		}
	}
}
