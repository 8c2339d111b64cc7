package payload

import (
	"strings"
	"time"
)

// DateTime is an RFC 3339 timestamp. It keeps the text as it was written, with its offset and all its digits.
type DateTime string

// NewDateTime writes a time with its offset, to the nanosecond.
func NewDateTime(t time.Time) DateTime {
	// RFC 3339 cannot write the seconds that some historical offsets have.
	if _, offset := t.Zone(); offset%60 != 0 {
		t = t.UTC()
	}
	return DateTime(t.Format(time.RFC3339Nano))
}

// Time returns the instant. It cannot fail for a value that passed validation.
// A leap second, which package time lacks, becomes the second after it.
func (d DateTime) Time() (time.Time, error) {
	const seconds = len("2006-01-02T15:04:")
	text := strings.ToUpper(string(d))
	if len(text) < seconds+2 || text[seconds:seconds+2] != "60" {
		return time.Parse(time.RFC3339, text)
	}
	before, err := time.Parse(time.RFC3339, text[:seconds]+"59"+text[seconds+2:])
	if err != nil {
		return time.Time{}, err
	}
	return before.Add(time.Second), nil
}
