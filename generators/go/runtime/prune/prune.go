// Package prune drops the undeclared properties of closed objects, exactly as the TypeScript packages do.
package prune

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"reflect"
	"sync"

	"eventwright/runtime/schema"
)

// Plan says where an event's closed objects are. It is safe for concurrent use.
type Plan struct {
	Text string

	once  sync.Once
	rules []*rule
}

// Read parses a payload. If that is invalid, it drops what the plan calls undeclared, and parses what is left.
// In a union, it follows the variant that fits and keeps most.
func Read[T any](data []byte, plan *Plan, parse func([]byte) (*T, error)) (*T, error) {
	parsed, err := parse(data)
	var invalid *schema.ValidationError
	if !errors.As(err, &invalid) || invalid.Keyword == "syntax" || invalid.Keyword == "maxDepth" {
		return parsed, err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	var value any
	if decoder.Decode(&value) != nil {
		return nil, err
	}
	plan.once.Do(func() {
		if err := json.Unmarshal([]byte(plan.Text), &plan.rules); err != nil {
			panic("prune: the generated plan is damaged: " + err.Error())
		}
	})
	walk := walker{rules: plan.rules, known: map[visit]*fit{}}
	drops := walk.measure(plan.rules[0], value).drops
	if len(drops) == 0 {
		return nil, err
	}
	for member := range drops {
		delete(member.object, member.key)
	}
	if data, err = json.Marshal(value); err != nil {
		return nil, err
	}
	return parse(data)
}

type member struct {
	object map[string]any
	key    string
}

// fit is how well a value fits a rule, and at what price.
type fit struct {
	faults    int
	loss      int // how many values the drops hold
	drops     map[*member]bool
	evaluated map[string]bool
}

// add takes in the fit of a member or item.
func (f *fit) add(other *fit) {
	f.faults += other.faults
	f.loss += other.loss
	maps.Copy(f.drops, other.drops)
}

// also takes in another fit of the same value.
func (f *fit) also(other *fit) {
	f.add(other)
	maps.Copy(f.evaluated, other.evaluated)
}

type visit struct {
	rule  int
	value uintptr
}

type walker struct {
	rules []*rule
	known map[visit]*fit // without it, each level of a recursive union would multiply the work
}

func (w walker) measure(r *rule, value any) *fit {
	f := &fit{faults: r.countFaults(value), drops: map[*member]bool{}, evaluated: map[string]bool{}}
	if r.Ref != nil {
		f.also(w.follow(*r.Ref, value))
	}
	for _, part := range r.AllOf {
		f.also(w.measure(part, value))
	}
	for _, variants := range r.Unions {
		w.chooseVariant(variants, value, f)
	}
	if r.Branch != nil {
		if condition := w.measure(r.Branch[0], value); condition.faults == 0 {
			maps.Copy(f.evaluated, condition.evaluated)
			f.also(w.measure(r.Branch[1], value))
		} else {
			f.also(w.measure(r.Branch[2], value))
		}
	}
	if r.Not != nil {
		if forbidden := w.measure(r.Not, value); forbidden.faults+forbidden.loss == 0 {
			f.faults++
		}
	}
	switch typed := value.(type) {
	case []any:
		for index, item := range typed {
			if index < len(r.PrefixItems) {
				f.add(w.measure(r.PrefixItems[index], item))
			} else if r.Items != nil {
				f.add(w.measure(r.Items, item))
			}
		}
	case map[string]any:
		for key, dependent := range r.Dependent {
			if _, present := typed[key]; present {
				f.also(w.measure(dependent, value))
			}
		}
		for key := range typed {
			w.measureMember(r, typed, key, f)
		}
	}
	return f
}

func (w walker) follow(index int, value any) *fit {
	switch value.(type) {
	case []any, map[string]any:
		key := visit{index, reflect.ValueOf(value).Pointer()}
		if w.known[key] == nil {
			w.known[key] = w.measure(w.rules[index], value)
		}
		return w.known[key]
	}
	return w.measure(w.rules[index], value)
}

func (w walker) chooseVariant(variants []*rule, value any, f *fit) {
	var best *fit
	for _, variant := range variants {
		next := w.measure(variant, value)
		if best == nil || next.faults < best.faults || next.faults == best.faults && next.loss < best.loss {
			best = next
		}
		// Every variant that holds as it is declares its keys, as in anyOf.
		if next.faults+next.loss == 0 {
			f.also(next)
		}
	}
	f.also(best)
}

func (w walker) measureMember(r *rule, object map[string]any, key string, f *fit) {
	var rules []*rule
	for _, entry := range r.Patterns {
		if entry.Pattern.MatchString(key) {
			rules = append(rules, entry.Rule)
		}
	}
	if declared := r.Properties[key]; declared != nil {
		rules = append(rules, declared)
	}
	if rules == nil && r.Additional != nil {
		rules = append(rules, r.Additional)
	} else if rules == nil && r.Unevaluated != nil && !f.evaluated[key] {
		rules = append(rules, r.Unevaluated)
	}
	for _, applied := range rules {
		f.evaluated[key] = true
		if applied.Drop {
			f.drops[&member{object, key}] = true
			f.loss += sizeOf(object[key])
		} else {
			f.add(w.measure(applied, object[key]))
		}
	}
}

func sizeOf(value any) int {
	size := 1
	switch typed := value.(type) {
	case []any:
		for _, item := range typed {
			size += sizeOf(item)
		}
	case map[string]any:
		for _, item := range typed {
			size += sizeOf(item)
		}
	}
	return size
}
