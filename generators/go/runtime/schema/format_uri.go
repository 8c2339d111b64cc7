package schema

import "strings"

// These follow RFC 3986, appendix A, and RFC 6570, section 2.

const plainCharacters = alphanumeric + "-._~!$&'()*+,;="

var (
	schemeStart        = setOf(letters)
	schemeCharacters   = setOf(alphanumeric + "+.-")
	hostCharacters     = setOf(plainCharacters)
	userCharacters     = setOf(plainCharacters + ":")
	segmentCharacters  = setOf(plainCharacters + "@")
	queryCharacters    = setOf(plainCharacters + ":@/?")
	variableCharacters = setOf(alphanumeric + "_")
	literalCharacters  = setOf(plainCharacters + ":@/?#[]")
)

func isURI(text string) bool {
	rest, ok := strings.CutPrefix(schemeCharacters.skip(text), ":")
	return ok && schemeStart[text[0]] && isAfterScheme(rest)
}

func isURIReference(text string) bool {
	// A colon in the first segment can only end a scheme.
	if strings.HasPrefix(segmentCharacters.skipEncoded(text), ":") {
		return isURI(text)
	}
	return isAfterScheme(text)
}

func isAfterScheme(text string) bool {
	if rest, hasAuthority := strings.CutPrefix(text, "//"); hasAuthority {
		end := 0
		for end < len(rest) && rest[end] != '/' && rest[end] != '?' && rest[end] != '#' {
			end++
		}
		if !isAuthority(rest[:end]) {
			return false
		}
		text = rest[end:]
	}
	// A path and a query together have the characters of a query.
	text = queryCharacters.skipEncoded(text)
	return text == "" || text[0] == '#' && queryCharacters.skipEncoded(text[1:]) == ""
}

func isAuthority(text string) bool {
	if user, host, hasUser := strings.Cut(text, "@"); hasUser {
		if userCharacters.skipEncoded(user) != "" {
			return false
		}
		text = host
	}
	port := hostCharacters.skipEncoded(text)
	if rest, isLiteral := strings.CutPrefix(text, "["); isLiteral {
		address, after, closed := strings.Cut(rest, "]")
		if !closed || !isIPv6(address) && !isFutureAddress(address) {
			return false
		}
		port = after
	}
	return port == "" || port[0] == ':' && decimalDigits.skip(port[1:]) == ""
}

func isFutureAddress(text string) bool {
	version, address, _ := strings.Cut(text, ".")
	return version != "" && (version[0] == 'v' || version[0] == 'V') &&
		hexDigits.spells(version[1:]) && userCharacters.spells(address)
}

func isURITemplate(text string) bool {
	for text = literalCharacters.skipEncoded(text); text != ""; text = literalCharacters.skipEncoded(text) {
		if point, size := decodeCodePoint(text); point >= 0xa0 {
			text = text[size:]
			continue
		}
		expression, rest, closed := strings.Cut(text[1:], "}")
		if text[0] != '{' || !closed || !isTemplateExpression(expression) {
			return false
		}
		text = rest
	}
	return true
}

func isTemplateExpression(text string) bool {
	if text != "" && strings.IndexByte("+#./;?&=,!@|", text[0]) >= 0 {
		text = text[1:]
	}
	for variable := range strings.SplitSeq(text, ",") {
		name, length, hasLength := strings.Cut(variable, ":")
		if !hasLength {
			name = strings.TrimSuffix(name, "*")
		} else if !decimalDigits.spells(length) || len(length) > 4 || length[0] == '0' {
			return false
		}
		if !isDotted(name, func(part string) bool { return part != "" && variableCharacters.skipEncoded(part) == "" }) {
			return false
		}
	}
	return true
}
