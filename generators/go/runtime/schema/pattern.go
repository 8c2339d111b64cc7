package schema

import (
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode/utf16"

	"github.com/dlclark/regexp2"
)

// Marks that eventwright puts before a translated pattern, in this order.
const (
	// unitsMark is for a pattern that JavaScript reads without the u flag, and so matches on UTF-16 code units.
	unitsMark = "(?#units)"
	// backtrackMark is for a pattern that the regexp package cannot run.
	backtrackMark = "(?#backtrack)"
)

// Pattern matches what a schema's pattern matches in JavaScript. It is safe for concurrent use.
type Pattern struct {
	source       string
	once         sync.Once
	byUnits      bool
	linear       *regexp.Regexp
	backtracking *regexp2.Regexp
}

// NewPattern returns the matcher for a pattern that eventwright has translated. It is compiled on first use.
func NewPattern(source string) *Pattern {
	return &Pattern{source: source}
}

func (p *Pattern) compile() {
	source, byUnits := strings.CutPrefix(p.source, unitsMark)
	p.byUnits = byUnits
	if source, backtracks := strings.CutPrefix(source, backtrackMark); backtracks {
		p.backtracking = regexp2.MustCompile(source, regexp2.None)
	} else {
		p.linear = regexp.MustCompile(source)
	}
}

// MatchString reports whether the text holds a match.
func (p *Pattern) MatchString(text string) bool {
	p.once.Do(p.compile)
	if p.backtracking != nil {
		// The only error is a timeout, and none is set.
		matched, _ := p.backtracking.MatchRunes(p.characters(text))
		return matched
	}
	if isBelowSurrogates(text) {
		return p.linear.MatchString(text)
	}
	characters := runeReader(p.characters(text))
	return p.linear.MatchReader(&characters)
}

// isBelowSurrogates reports whether Go and JavaScript are sure to split the text into the same characters.
func isBelowSurrogates(text string) bool {
	for i := range len(text) {
		if text[i] >= 0xed {
			return false
		}
	}
	return true
}

func (p *Pattern) characters(text string) []rune {
	characters := make([]rune, 0, len(text))
	for text != "" {
		point, size := decodeCodePoint(text)
		text = text[size:]
		if p.byUnits && point > 0xffff {
			high, low := utf16.EncodeRune(point)
			characters = append(characters, high, low)
		} else {
			characters = append(characters, point)
		}
	}
	return characters
}

// runeReader passes surrogates to the regexp package, which would not decode them from a string.
type runeReader []rune

func (r *runeReader) ReadRune() (rune, int, error) {
	if len(*r) == 0 {
		return 0, 0, io.EOF
	}
	next := (*r)[0]
	*r = (*r)[1:]
	return next, 1, nil
}
