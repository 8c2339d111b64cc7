package codec

import (
	"slices"

	"eventwright/runtime/scan"
	"eventwright/runtime/validate"
)

// Variant says which values of a union belong to one of its variants.
type Variant struct {
	Kinds scan.Kind
	// An object must have one of the Tags at this Key, if there are any.
	Key  string
	Tags []Tag
	// Validator is set where kinds and tags leave a choice.
	Validator *validate.Validator
}

// Tag is a value of a union's discriminator.
type Tag struct {
	Kind scan.Kind
	// Text is a string's value, a boolean's spelling, or an integer in plain digits.
	Text string
}

// Choose returns the index of the variant to code, or -1 after failing.
// That is the first variant that the current value belongs to, or in encoding the only one that is set.
func (c *Coder) Choose(variants []Variant, isSet ...bool) int {
	if !c.decoding() {
		index := slices.Index(isSet, true)
		if index < 0 || slices.Contains(isSet[index+1:], true) {
			c.fail("exactly one variant of a union must be set")
			return -1
		}
		return index
	}
	for index := range variants {
		if variants[index].matches(c.in, c.at) {
			return index
		}
	}
	c.fail("the value belongs to no variant of the union")
	return -1
}

func (v *Variant) matches(document *scan.Document, at int) bool {
	kind := document.Tokens[at].Kind
	if v.Kinds&kind == 0 {
		return false
	}
	if kind == scan.Object && v.Tags != nil {
		value := document.Find(at, at+1, v.Key)
		return value != 0 && slices.Contains(v.Tags, tagOf(&document.Tokens[value]))
	}
	return v.Validator == nil || v.Validator.Accepts(document, at)
}

func tagOf(token *scan.Token) Tag {
	if token.Kind == scan.Number {
		return Tag{token.Kind, scan.PlainInteger(token.Text)}
	}
	return Tag{token.Kind, token.Text}
}
