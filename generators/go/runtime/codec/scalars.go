package codec

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"eventwright/runtime/payload"
	"eventwright/runtime/scan"
)

// String codes a string.
func String(c *Coder, v *string) {
	if !c.decoding() {
		c.writeString(*v)
	} else if c.expect(scan.String) {
		// A copy, or a field that is kept would keep the whole payload in memory.
		*v = strings.Clone(c.token().Text)
	}
}

func (c *Coder) writeString(text string) {
	var ok bool
	if c.out, ok = scan.AppendString(c.out, text); !ok {
		c.fail("the string is not UTF-8")
	}
}

// DateTime codes a timestamp as its text.
func DateTime(c *Coder, v *payload.DateTime) { String(c, (*string)(v)) }

// Bool codes a boolean.
func Bool(c *Coder, v *bool) {
	if !c.decoding() {
		c.out = strconv.AppendBool(c.out, *v)
	} else if c.expect(scan.Boolean) {
		*v = c.token().Text == "true"
	}
}

// Null codes a value that can only be null.
func Null(c *Coder, _ *payload.Null) {
	if c.decoding() {
		c.expect(scan.Null)
	} else {
		c.null(true)
	}
}

// Int64 codes an integer, however it is spelled.
func Int64(c *Coder, v *int64) {
	if !c.decoding() {
		c.out = strconv.AppendInt(c.out, *v, 10)
	} else if c.expect(scan.Number) {
		var err error
		if *v, err = strconv.ParseInt(scan.PlainInteger(c.token().Text), 10, 64); err != nil {
			c.failToFit("int64")
		}
	}
}

// Uint64 codes an integer that is not negative, however it is spelled.
func Uint64(c *Coder, v *uint64) {
	if !c.decoding() {
		c.out = strconv.AppendUint(c.out, *v, 10)
	} else if c.expect(scan.Number) {
		var err error
		if *v, err = strconv.ParseUint(scan.PlainInteger(c.token().Text), 10, 64); err != nil {
			c.failToFit("uint64")
		}
	}
}

// Float64 codes a number. A fraction becomes the nearest float64, as in JavaScript; an integer is never rounded.
func Float64(c *Coder, v *float64) {
	if !c.decoding() {
		c.writeFloat(*v)
	} else if c.expect(scan.Number) {
		var err error
		if *v, err = strconv.ParseFloat(c.token().Text, 64); err != nil || isRounded(c.token().Text, *v) {
			c.failToFit("float64")
		}
	}
}

// isRounded reports whether text is an integer that is neither the value of f nor the way that f is written.
func isRounded(text string, f float64) bool {
	if math.Abs(f) < 1<<53 || !scan.IsPlainInteger(text) {
		return false
	}
	return text != strconv.FormatFloat(f, 'f', -1, 64) && text != strconv.FormatFloat(f, 'f', 0, 64)
}

func (c *Coder) writeFloat(f float64) {
	format := byte('f')
	switch size := math.Abs(f); {
	case math.IsNaN(f) || math.IsInf(f, 0):
		c.fail("JSON has no %v", f)
	case size >= 1e21 || (size < 1e-6 && size != 0):
		format = 'e'
	}
	c.out = strconv.AppendFloat(c.out, f, format, -1, 64)
}

func (c *Coder) failToFit(goType string) {
	c.fail("%.40s does not fit in %s", c.token().Text, goType)
}

// Raw codes any value as compact text, in which numbers keep their spelling. Nil is written as null.
func Raw(c *Coder, v *json.RawMessage) {
	if c.decoding() {
		*v = c.in.AppendValue(nil, c.at)
		return
	}
	if c.null(len(*v) == 0) {
		return
	}
	document, err := scan.Scan(*v)
	if err != nil {
		c.fail("%v", err)
		return
	}
	c.out = document.AppendValue(c.out, 0)
	document.Release()
}
