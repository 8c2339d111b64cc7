package schema

import (
	"fmt"
	"math"
	"strconv"

	"eventwright/runtime/scan"
)

func (n *node) checkArray(array *value, seen evaluated) *ValidationError {
	if err := n.itemCount.check(len(array.members), "Items", "items"); err != nil {
		return err
	}
	if err := n.checkItems(array, seen); err != nil {
		return err
	}
	if n.contains != nil {
		if err := n.checkContains(array, seen); err != nil {
			return err
		}
	}
	if n.uniqueItems {
		if err := checkUnique(array); err != nil {
			return err
		}
	}
	if n.unevaluatedItems != nil {
		return n.unevaluatedItems.checkUnevaluated(array, seen)
	}
	return nil
}

func (n *node) checkItems(array *value, seen evaluated) *ValidationError {
	for position := range array.members {
		schema := n.items
		switch {
		case position < len(n.prefixItems):
			schema = n.prefixItems[position]
		case schema == nil:
			return nil
		case schema.never && len(n.prefixItems) > 0:
			return fail("items", fmt.Sprintf("must NOT have more than %d items", position))
		}
		if err := schema.checkMember(array, position, seen); err != nil {
			return err
		}
	}
	return nil
}

func (n *node) checkContains(array *value, seen evaluated) *ValidationError {
	count := 0
	for position := range array.members {
		if n.contains.check(&array.members[position].value, nil) == nil {
			count++
			seen.mark(position)
		}
	}
	limits := n.containsCount
	if limits.min <= count && count <= limits.max {
		return nil
	}
	if limits.max == math.MaxInt {
		return fail("contains", fmt.Sprintf("must contain at least %d valid item(s)", limits.min))
	}
	return fail("contains", fmt.Sprintf("must contain at least %d and no more than %d valid item(s)", limits.min, limits.max))
}

func checkUnique(array *value) *ValidationError {
	positions := make(map[string]int, len(array.members))
	for position := range array.members {
		text := array.members[position].canonical()
		if earlier, ok := positions[text]; ok {
			return fail("uniqueItems", fmt.Sprintf("must NOT have duplicate items (items ## %d and %d are identical)", earlier, position))
		}
		positions[text] = position
	}
	return nil
}

// checkMember applies the schema to one item of an array or one property of an object.
func (n *node) checkMember(parent *value, position int, seen evaluated) *ValidationError {
	seen.mark(position)
	err := n.check(&parent.members[position].value, nil)
	switch {
	case err == nil:
		return nil
	case parent.kind == scan.Array:
		return err.within(strconv.Itoa(position))
	default:
		return err.within(parent.members[position].key)
	}
}

// checkUnevaluated applies the schema to each member of an array or an object that no other has looked at.
func (n *node) checkUnevaluated(parent *value, seen evaluated) *ValidationError {
	for position := range parent.members {
		switch {
		case seen[position]:
			continue
		case n.never && parent.kind == scan.Array:
			return fail("unevaluatedItems", fmt.Sprintf("must NOT have more than %d items", position))
		case n.never:
			return fail("unevaluatedProperties", fmt.Sprintf("must NOT have unevaluated property %q", parent.members[position].key))
		}
		if err := n.checkMember(parent, position, seen); err != nil {
			return err
		}
	}
	return nil
}
