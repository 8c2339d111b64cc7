package scan

import (
	"strconv"
	"strings"
)

// maxDigits is the length of the largest uint64.
const maxDigits = 20

// IsPlainInteger reports whether a number is spelled with no fraction and no exponent.
func IsPlainInteger(number string) bool {
	for i := range len(number) {
		if b := number[i]; b == '.' || b > '9' {
			return false
		}
	}
	return true
}

// PlainInteger respells a number such as 1.0 or 2e3 in plain digits, with no rounding. It returns "" for a fraction,
// and may do so for an integer that 64 bits cannot hold.
func PlainInteger(number string) string {
	if number != "-0" && IsPlainInteger(number) {
		return number
	}
	unsigned, negative := strings.CutPrefix(number, "-")
	mantissa, exponentText, hasExponent := strings.Cut(strings.ToLower(unsigned), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	significant := strings.TrimRight(digits, "0")
	if significant == "" {
		return "0"
	}
	exponent, err := strconv.ParseInt(exponentText, 10, 32)
	if hasExponent && err != nil {
		return ""
	}
	zeros := exponent + int64(len(digits)-len(significant)-len(fraction))
	if zeros < 0 || zeros > maxDigits {
		return ""
	}
	if negative {
		significant = "-" + significant
	}
	return significant + strings.Repeat("0", int(zeros))
}
