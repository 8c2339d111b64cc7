package schema

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"eventwright/runtime/scan"
)

// integerKind joins the kinds of JSON value, to make up the types of JSON Schema.
const integerKind = scan.Object << 1

// value is a JSON value as JavaScript's JSON.parse sees it.
type value struct {
	kind scan.Kind
	// text is the content of a string, or the literal of another scalar.
	text string
	// members are the items of an array or the properties of an object.
	members []member
	// index finds the members of a large object.
	index map[string]int
}

type member struct {
	key string
	value
}

// mostUnindexed is the size up to which searching an object is quicker than indexing it.
const mostUnindexed = 32

func (v *value) indexOf(key string) int {
	if v.index != nil {
		if position, ok := v.index[key]; ok {
			return position
		}
		return -1
	}
	for position := range v.members {
		if v.members[position].key == key {
			return position
		}
	}
	return -1
}

func (v *value) has(key string) bool {
	return v.indexOf(key) >= 0
}

// set adds a property. A repeated key keeps its first place and takes its last value.
func (v *value) set(key string, item value) {
	if position := v.indexOf(key); position >= 0 {
		v.members[position].value = item
		return
	}
	v.members = append(v.members, member{key, item})
	if v.index != nil {
		v.index[key] = len(v.members) - 1
	} else {
		v.reindex()
	}
}

func (v *value) reindex() {
	if len(v.members) <= mostUnindexed {
		return
	}
	v.index = make(map[string]int, 4*mostUnindexed)
	for position := range v.members {
		v.index[v.members[position].key] = position
	}
}

// orderKeys puts keys such as "7" first, in ascending order, as JavaScript does. It decides which error is first.
func (v *value) orderKeys() {
	if !slices.ContainsFunc(v.members, func(m member) bool { return keyRank(m.key) < math.MaxUint32 }) {
		return
	}
	slices.SortStableFunc(v.members, func(a, b member) int { return cmp.Compare(keyRank(a.key), keyRank(b.key)) })
	v.reindex()
}

func keyRank(key string) uint64 {
	if key == "" || !isDigit(key[0]) || key[0] == '0' && key != "0" {
		return math.MaxUint32
	}
	rank, err := strconv.ParseUint(key, 10, 32)
	if err != nil {
		return math.MaxUint32
	}
	return rank
}

// canonical gives one text for each JSON value, whatever the order of its keys and the spelling of its numbers.
func (v *value) canonical() string {
	switch v.kind {
	case scan.String:
		return quoteRaw(v.text)
	case scan.Number:
		return parseNumber(v.text).String()
	case scan.Array, scan.Object:
		texts := make([]string, len(v.members))
		for position := range v.members {
			texts[position] = quoteRaw(v.members[position].key) + v.members[position].canonical()
		}
		if v.kind == scan.Array {
			return "[" + strings.Join(texts, ",") + "]"
		}
		slices.Sort(texts)
		return "{" + strings.Join(texts, ",") + "}"
	default:
		return v.text
	}
}

// quoteRaw delimits a string with a byte that no decoded string has, so nothing needs escaping.
func quoteRaw(text string) string {
	return "\xff" + text + "\xff"
}
