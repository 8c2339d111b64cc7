package schema

import "strings"

// Format returns the test for a format, or nil if the format is not one that is asserted.
func Format(name string) func(string) bool {
	switch name {
	case "date-time":
		return isDateTime
	case "date":
		return isDate
	case "time":
		return isTime
	case "duration":
		return isDuration
	case "uuid":
		return isUUID
	case "email":
		return isEmail
	case "hostname":
		return isHostname
	case "ipv4":
		return isIPv4
	case "ipv6":
		return isIPv6
	case "uri":
		return isURI
	case "uri-reference":
		return isURIReference
	case "uri-template":
		return isURITemplate
	case "json-pointer":
		return isJSONPointer
	case "relative-json-pointer":
		return isRelativeJSONPointer
	default:
		return nil
	}
}

var decimalDigits = setOf(digits)

// isUUID follows RFC 9562, section 4.
func isUUID(text string) bool {
	const shape = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"
	if len(text) != len(shape) {
		return false
	}
	for i := range len(shape) {
		if shape[i] == '-' && text[i] != '-' || shape[i] == 'x' && !hexDigits[text[i]] {
			return false
		}
	}
	return true
}

// isJSONPointer follows RFC 6901, section 3.
func isJSONPointer(text string) bool {
	escapes := strings.Count(text, "~0") + strings.Count(text, "~1")
	return (text == "" || text[0] == '/') && strings.Count(text, "~") == escapes
}

func isRelativeJSONPointer(text string) bool {
	rest := decimalDigits.skip(text)
	levels := text[:len(text)-len(rest)]
	return (levels == "0" || levels != "" && levels[0] != '0') && (rest == "#" || isJSONPointer(rest))
}
