package schema

import (
	"net/netip"
	"strings"
)

var (
	labelCharacters = setOf(alphanumeric + "-")
	atomCharacters  = setOf(alphanumeric + "!#$%&'*+/=?^_`{|}~-")
)

func isIPv4(text string) bool {
	address, err := netip.ParseAddr(text)
	return err == nil && address.Is4()
}

func isIPv6(text string) bool {
	address, err := netip.ParseAddr(text)
	return err == nil && address.Is6() && address.Zone() == ""
}

// isHostname follows RFC 1123, section 2.1. A label that starts with xn-- must decode to an international one.
func isHostname(text string) bool {
	return len(text) <= 253 && isDotted(text, func(label string) bool {
		if len(label) > 63 || !isLabel(label) {
			return false
		}
		encoded, international := strings.CutPrefix(strings.ToLower(label), "xn--")
		return !international || isULabel(decodePunycode(encoded))
	})
}

// isEmail follows RFC 5321, section 4.1.2, within the length of a path.
func isEmail(text string) bool {
	at := strings.LastIndexByte(text, '@')
	if at < 0 || len(text) > 254 {
		return false
	}
	local, domain := text[:at], text[at+1:]
	return (isDotted(local, atomCharacters.spells) || isQuotedString(local)) &&
		(isDotted(domain, isLabel) || isAddressLiteral(domain))
}

func isDotted(text string, isPart func(string) bool) bool {
	for part := range strings.SplitSeq(text, ".") {
		if !isPart(part) {
			return false
		}
	}
	return true
}

func isLabel(label string) bool {
	return labelCharacters.spells(label) && label[0] != '-' && label[len(label)-1] != '-'
}

func isQuotedString(text string) bool {
	content, ok := between(text, '"', '"')
	escaped := false
	for _, c := range []byte(content) {
		if c < ' ' || c > '~' || c == '"' && !escaped {
			return false
		}
		escaped = c == '\\' && !escaped
	}
	return ok && !escaped
}

func isAddressLiteral(text string) bool {
	const tag = "IPv6:"
	address, _ := between(text, '[', ']')
	if len(address) > len(tag) && strings.EqualFold(address[:len(tag)], tag) {
		return isIPv6(address[len(tag):])
	}
	return isIPv4(address)
}

func between(text string, first, last byte) (string, bool) {
	if len(text) < 2 || text[0] != first || text[len(text)-1] != last {
		return "", false
	}
	return text[1 : len(text)-1], true
}
