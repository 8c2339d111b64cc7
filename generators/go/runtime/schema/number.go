package schema

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"eventwright/runtime/scan"
)

// number is the float64 nearest to a JSON number, which is all that JavaScript sees of it.
// A whole number of up to 20 digits also keeps its exact value, since Go decodes it exactly.
type number struct {
	rounded float64
	// exact is set only where rounded may have lost digits.
	exact *big.Int
}

const (
	mostExactDigits = 20
	// largestExponent stands for every exponent that is as far beyond the range of float64.
	largestExponent = 1 << 30
	// longLiteral is the length past which a literal is normalised first: strconv misreads some very long ones.
	longLiteral = 100
)

func parseNumber(literal string) number {
	if len(literal) > longLiteral {
		literal = parseDecimal(literal).String()
	}
	// Out of range, ParseFloat gives an infinity, as JavaScript does.
	rounded, _ := strconv.ParseFloat(literal, 64)
	result := number{rounded: rounded}
	if math.Abs(rounded) >= 1<<53 {
		if d := parseDecimal(literal); d.exponent >= 0 && len(d.digits)+d.exponent <= mostExactDigits {
			result.exact = d.scaledTo(0)
		}
	}
	return result
}

func (n number) compare(other number) int {
	if n.exact != nil && other.exact != nil {
		return n.exact.Cmp(other.exact)
	}
	return cmp.Compare(n.rounded, other.rounded)
}

// kind gives the types that the number has: none if it is too large for a float64.
func (n number) kind() scan.Kind {
	switch {
	case math.IsInf(n.rounded, 0):
		return 0
	case n.rounded == math.Trunc(n.rounded):
		return scan.Number | integerKind
	default:
		return scan.Number
	}
}

// String gives the shortest decimal text of the number.
func (n number) String() string {
	switch {
	case n.exact != nil:
		return n.exact.String()
	case n.rounded == 0:
		return "0"
	default:
		return strconv.FormatFloat(n.rounded, 'f', -1, 64)
	}
}

func (n number) isMultipleOf(step number) bool {
	if n.kind() == 0 || step.kind() == 0 || step.rounded == 0 {
		return false
	}
	if n.kind()&step.kind()&integerKind != 0 && max(math.Abs(n.rounded), step.rounded) < 1<<53 {
		return int64(n.rounded)%int64(step.rounded) == 0
	}
	dividend, divisor := parseDecimal(n.String()), parseDecimal(step.String())
	exponent := min(dividend.exponent, divisor.exponent)
	return new(big.Int).Rem(dividend.scaledTo(exponent), divisor.scaledTo(exponent)).Sign() == 0
}

// MultipleOf reports whether one JSON number is a multiple of another. It divides in decimal,
// where 0.07 is a multiple of 0.01.
func MultipleOf(numberText, stepText string) bool {
	return parseNumber(numberText).isMultipleOf(parseNumber(stepText))
}

// decimal is sign × digits × 10^exponent. The digits have no zero at either end, so zero has none.
type decimal struct {
	sign     string
	digits   string
	exponent int
}

func parseDecimal(literal string) decimal {
	var d decimal
	if rest, negative := strings.CutPrefix(literal, "-"); negative {
		d.sign, literal = "-", rest
	}
	if at := strings.IndexAny(literal, "eE"); at >= 0 {
		// Out of range, Atoi gives the nearest int.
		exponent, _ := strconv.Atoi(literal[at+1:])
		d.exponent, literal = max(-largestExponent, min(exponent, largestExponent)), literal[:at]
	}
	whole, fraction, _ := strings.Cut(literal, ".")
	significant := strings.TrimLeft(whole+fraction, "0")
	d.digits = strings.TrimRight(significant, "0")
	d.exponent += len(significant) - len(d.digits) - len(fraction)
	return d
}

func (d decimal) String() string {
	return d.sign + "0." + d.digits + "0e" + strconv.Itoa(d.exponent+len(d.digits))
}

// scaledTo gives the number in units of 10^exponent, which is at most its own exponent.
func (d decimal) scaledTo(exponent int) *big.Int {
	scaled, _ := new(big.Int).SetString(d.sign+"0"+d.digits+strings.Repeat("0", d.exponent-exponent), 10)
	return scaled
}
