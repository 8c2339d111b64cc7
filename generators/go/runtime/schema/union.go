package schema

import (
	"slices"

	"eventwright/runtime/scan"
)

// union is an anyOf or a oneOf.
type union struct {
	branches []*node
	// If each branch fixes one property to a different string, key is that property and byTag finds the branch.
	key   string
	byTag map[string][]*node
}

func (u *union) checkAny(v *value, seen evaluated) *ValidationError {
	passed, closest := u.attemptAll(v, seen, seen == nil)
	if passed > 0 {
		return nil
	}
	return closest
}

func (u *union) checkOne(v *value, seen evaluated) *ValidationError {
	switch passed, closest := u.attemptAll(v, seen, false); passed {
	case 0:
		return closest
	case 1:
		return nil
	default:
		return fail("oneOf", "must match exactly one schema in oneOf")
	}
}

// attemptAll counts the branches that pass, and picks the error that says most about what is wrong:
// that of the first branch which is not for another type of value.
func (u *union) attemptAll(v *value, seen evaluated, oneIsEnough bool) (passed int, closest *ValidationError) {
	isOtherType := func(err *ValidationError) bool { return err.Keyword == "type" && err.Pointer == "" }
	for _, branch := range u.candidates(v) {
		err := branch.attempt(v, seen)
		switch {
		case err == nil && oneIsEnough:
			return 1, nil
		case err == nil:
			passed++
		case closest == nil || isOtherType(closest) && !isOtherType(err):
			closest = err
		}
	}
	return passed, closest
}

// candidates gives the one branch that the value's tag names, or all of them if it names none.
func (u *union) candidates(v *value) []*node {
	if u.byTag == nil || v.kind != scan.Object {
		return u.branches
	}
	if at := v.indexOf(u.key); at >= 0 && v.members[at].kind == scan.String {
		if branch, ok := u.byTag[v.members[at].text]; ok {
			return branch
		}
	}
	return u.branches
}

// discriminate looks for the union's tag, by the same steps as the generator of the TypeScript validators.
func (u *union) discriminate() {
	if len(u.branches) == 0 {
		return
	}
	for _, part := range u.branches[0].parts() {
		for _, property := range part.properties {
			if _, fixed := property.schema.fixedString(); fixed && u.indexBy(property.name) {
				return
			}
		}
	}
}

func (u *union) indexBy(key string) bool {
	byTag := map[string][]*node{}
	for _, branch := range u.branches {
		tag, fixed := branch.fixedProperty(key)
		if !fixed || byTag[tag] != nil {
			return false
		}
		byTag[tag] = []*node{branch}
	}
	u.key, u.byTag = key, byTag
	return true
}

func (n *node) fixedProperty(key string) (string, bool) {
	for _, part := range n.parts() {
		if at := slices.IndexFunc(part.properties, func(p namedNode) bool { return p.name == key }); at >= 0 {
			if tag, fixed := part.properties[at].schema.fixedString(); fixed {
				return tag, true
			}
		}
	}
	return "", false
}

func (n *node) fixedString() (string, bool) {
	for _, part := range n.parts() {
		set := part.constant
		if part.enum != nil && len(part.enum.values) == 1 {
			set = part.enum
		}
		if set != nil && set.values[0].kind == scan.String {
			return set.values[0].text, true
		}
	}
	return "", false
}

// parts gives the schema, and those that it applies unconditionally to the same value.
func (n *node) parts() []*node {
	parts := []*node{n}
	for i := 0; i < len(parts); i++ {
		for _, next := range append([]*node{parts[i].ref}, parts[i].allOf...) {
			if next != nil && !slices.Contains(parts, next) {
				parts = append(parts, next)
			}
		}
	}
	return parts
}
