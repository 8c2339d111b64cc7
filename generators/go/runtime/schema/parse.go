package schema

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"eventwright/runtime/scan"
)

func parse(data []byte) (value, *ValidationError) {
	document, err := scan.Scan(data)
	if err == nil {
		defer document.Release()
		return valueAt(document.Tokens, 0), nil
	}
	// JavaScript parses before it measures, so text that is both malformed and too deep is malformed.
	if bytes.Count(data, []byte("["))+bytes.Count(data, []byte("{")) > MaxDepth && isWellFormed(data) {
		return value{}, fail("maxDepth", "must NOT be nested more than "+strconv.Itoa(MaxDepth)+" levels deep")
	}
	return value{}, fail("syntax", "must be valid JSON: "+strings.TrimPrefix(err.Error(), "invalid JSON: "))
}

func valueAt(tokens []scan.Token, at int) value {
	token := &tokens[at]
	result := value{kind: token.Kind, text: token.Text, members: make([]member, 0, token.Len)}
	switch token.Kind {
	case scan.Array:
		for item := at + 1; item < token.Next; item = tokens[item].Next {
			result.members = append(result.members, member{value: valueAt(tokens, item)})
		}
	case scan.Object:
		for key := at + 1; key < token.Next; key = tokens[key+1].Next {
			result.set(tokens[key].Text, valueAt(tokens, key+1))
		}
		result.orderKeys()
	}
	return result
}

// isWellFormed is json.Valid without its limit on depth.
func isWellFormed(data []byte) bool {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	for depth := 0; ; {
		token, err := decoder.Token()
		if err != nil {
			return false
		}
		switch token {
		case json.Delim('['), json.Delim('{'):
			depth++
		case json.Delim(']'), json.Delim('}'):
			depth--
		}
		if depth == 0 {
			_, err := decoder.Token()
			return err == io.EOF && utf8.Valid(data)
		}
	}
}
