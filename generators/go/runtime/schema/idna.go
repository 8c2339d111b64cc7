package schema

import (
	"slices"
	"strconv"
	"strings"
)

// runeSet is a table of idna_tables.go.
type runeSet string

func (set runeSet) has(point rune) bool {
	end, inside := int64(0), false
	for run := range strings.SplitSeq(string(set), " ") {
		length, _ := strconv.ParseInt(run, 36, 32)
		if end += length; int64(point) < end {
			return inside
		}
		inside = !inside
	}
	return false
}

// decodePunycode follows RFC 3492, section 6.2. It gives no code points for a malformed text.
func decodePunycode(text string) []rune {
	var points []rune
	if delimiter := strings.LastIndexByte(text, '-'); delimiter > 0 {
		points, text = []rune(text[:delimiter]), text[delimiter+1:]
	}
	point, bias := int64(128), int64(72)
	for index := int64(0); text != ""; index++ {
		start := index
		for weight, step := int64(1), int64(36); ; step += 36 {
			if text == "" {
				return nil
			}
			digit := int64(strings.IndexByte("abcdefghijklmnopqrstuvwxyz0123456789", text[0]))
			text = text[1:]
			if index += digit * weight; digit < 0 || index > 1<<27 {
				return nil
			}
			threshold := min(max(step-bias, 1), 26)
			if digit < threshold {
				break
			}
			weight *= 36 - threshold
		}
		length := int64(len(points) + 1)
		bias = adaptBias(index-start, length, start == 0)
		point += index / length
		index %= length
		points = slices.Insert(points, int(index), rune(point))
	}
	return points
}

func adaptBias(delta, length int64, isFirst bool) int64 {
	if isFirst {
		delta /= 700
	} else {
		delta /= 2
	}
	delta += delta / length
	bias := int64(0)
	for ; delta > 455; bias += 36 {
		delta /= 35
	}
	return bias + 36*delta/(delta+38)
}

// isULabel applies the rules for characters and their context in RFC 5891 and RFC 5892.
func isULabel(points []rune) bool {
	hasAnyOf := func(first, last rune) bool {
		return slices.ContainsFunc(points, func(point rune) bool { return first <= point && point <= last })
	}
	if !hasAnyOf(128, 0x10ffff) || markRunes.has(points[0]) || hasAnyOf(0x660, 0x669) && hasAnyOf(0x6f0, 0x6f9) {
		return false
	}
	if points[0] == '-' || points[len(points)-1] == '-' || runeAt(points, 2) == '-' && runeAt(points, 3) == '-' {
		return false
	}
	for index := range points {
		if !isAllowedAt(points, index) {
			return false
		}
	}
	return true
}

// isAllowedAt follows RFC 5892, appendix A.
func isAllowedAt(points []rune, index int) bool {
	before, after := runeAt(points, index-1), runeAt(points, index+1)
	switch points[index] {
	case 0xb7: // middle dot
		return before == 'l' && after == 'l'
	case 0x375: // Greek keraia
		return greekRunes.has(after)
	case 0x5f3, 0x5f4: // Hebrew geresh and gershayim
		return hebrewRunes.has(before)
	case 0x30fb: // katakana middle dot
		return slices.ContainsFunc(points, japaneseRunes.has)
	case 0x200c: // zero width non-joiner
		return viramaRunes.has(before) || cursiveRunes.has(before) && cursiveRunes.has(after)
	case 0x200d: // zero width joiner
		return viramaRunes.has(before)
	default:
		return allowedRunes.has(points[index])
	}
}

func runeAt(points []rune, index int) rune {
	if index < 0 || index >= len(points) {
		return -1
	}
	return points[index]
}
