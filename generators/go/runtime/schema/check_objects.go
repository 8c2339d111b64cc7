package schema

import (
	"fmt"
	"slices"

	"eventwright/runtime/scan"
)

func (n *node) checkObject(object *value, seen evaluated) *ValidationError {
	if err := n.checkKeys(object); err != nil {
		return err
	}
	if n.additionalProperties != nil {
		if err := n.checkAdditionalProperties(object, seen); err != nil {
			return err
		}
	}
	if err := n.checkProperties(object, seen); err != nil {
		return err
	}
	if err := n.checkDependencies(object, seen); err != nil {
		return err
	}
	if n.unevaluatedProperties != nil {
		return n.unevaluatedProperties.checkUnevaluated(object, seen)
	}
	return nil
}

func (n *node) checkKeys(object *value) *ValidationError {
	if err := n.propertyCount.check(len(object.members), "Properties", "properties"); err != nil {
		return err
	}
	for _, name := range n.required {
		if !object.has(name) {
			return fail("required", "must have required property '"+name+"'")
		}
	}
	if n.propertyNames == nil {
		return nil
	}
	for _, m := range object.members {
		if err := n.propertyNames.check(&value{kind: scan.String, text: m.key}, nil); err != nil {
			return fail("propertyNames", fmt.Sprintf("must NOT have property %q, whose name %s", m.key, err.Message))
		}
	}
	return nil
}

func (n *node) checkAdditionalProperties(object *value, seen evaluated) *ValidationError {
	for position := range object.members {
		key := object.members[position].key
		matches := func(p patternNode) bool { return p.pattern.MatchString(key) }
		if n.declared[key] || slices.ContainsFunc(n.patternProperties, matches) {
			continue
		}
		if n.additionalProperties.never {
			return fail("additionalProperties", fmt.Sprintf("must NOT have additional property %q", key))
		}
		if err := n.additionalProperties.checkMember(object, position, seen); err != nil {
			return err
		}
	}
	return nil
}

func (n *node) checkProperties(object *value, seen evaluated) *ValidationError {
	for _, property := range n.properties {
		if position := object.indexOf(property.name); position >= 0 {
			if err := property.schema.checkMember(object, position, seen); err != nil {
				return err
			}
		}
	}
	for _, property := range n.patternProperties {
		for position := range object.members {
			if !property.pattern.MatchString(object.members[position].key) {
				continue
			}
			if err := property.schema.checkMember(object, position, seen); err != nil {
				return err
			}
		}
	}
	return nil
}

func (n *node) checkDependencies(object *value, seen evaluated) *ValidationError {
	for _, dependent := range n.dependentRequired {
		for _, name := range dependent.required {
			if object.has(dependent.name) && !object.has(name) {
				return fail("dependentRequired", "must have property "+name+" when property "+dependent.name+" is present")
			}
		}
	}
	for _, dependent := range n.dependentSchemas {
		if object.has(dependent.name) {
			if err := dependent.schema.check(object, seen); err != nil {
				return err
			}
		}
	}
	return nil
}
