// Package prune drops the undeclared properties of closed objects, exactly as the TypeScript packages do.
package prune

import (
	"encoding/json"
	"errors"
	"maps"
	"sync"

	"eventwright/runtime/scan"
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
	if !errors.As(err, &invalid) {
		return parsed, err
	}
	document, scanErr := scan.Scan(data)
	if scanErr != nil {
		return nil, err
	}
	defer document.Release()
	plan.once.Do(func() {
		if err := json.Unmarshal([]byte(plan.Text), &plan.rules); err != nil {
			panic("prune: the generated plan is damaged: " + err.Error())
		}
	})
	walk := walker{document, plan.rules, map[visit]*fit{}}
	drops := walk.measure(plan.rules[0], 0).drops
	if len(drops) == 0 {
		return nil, err
	}
	for key := range drops {
		document.Tokens[key].Repeated = true // which leaves it out when written
	}
	return parse(document.AppendValue(nil, 0))
}

// fit is how well a value fits a rule, and at what price.
type fit struct {
	faults    int
	loss      int          // how many values the drops hold
	drops     map[int]bool // positions of keys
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

type visit struct{ rule, at int }

type walker struct {
	*scan.Document
	rules []*rule
	known map[visit]*fit // without it, each level of a recursive union would multiply the work
}

func (w walker) measure(r *rule, at int) *fit {
	f := &fit{faults: r.countFaults(w.Document, at), drops: map[int]bool{}, evaluated: map[string]bool{}}
	if r.Ref != nil {
		f.also(w.follow(*r.Ref, at))
	}
	for _, part := range r.AllOf {
		f.also(w.measure(part, at))
	}
	for _, variants := range r.Unions {
		w.chooseVariant(variants, at, f)
	}
	if r.Branch != nil {
		if condition := w.measure(r.Branch[0], at); condition.faults == 0 {
			maps.Copy(f.evaluated, condition.evaluated)
			f.also(w.measure(r.Branch[1], at))
		} else {
			f.also(w.measure(r.Branch[2], at))
		}
	}
	if r.Not != nil {
		if forbidden := w.measure(r.Not, at); forbidden.faults+forbidden.loss == 0 {
			f.faults++
		}
	}
	switch w.Tokens[at].Kind {
	case scan.Array:
		for index, item := range w.Items(at) {
			if index < len(r.PrefixItems) {
				f.add(w.measure(r.PrefixItems[index], item))
			} else if r.Items != nil {
				f.add(w.measure(r.Items, item))
			}
		}
	case scan.Object:
		for key, dependent := range r.Dependent {
			if w.Find(at, at+1, key) != 0 {
				f.also(w.measure(dependent, at))
			}
		}
		for key, member := range w.Members(at) {
			w.measureMember(r, key, member, f)
		}
	}
	return f
}

func (w walker) follow(index, at int) *fit {
	key := visit{index, at}
	if w.known[key] == nil {
		w.known[key] = w.measure(w.rules[index], at)
	}
	return w.known[key]
}

func (w walker) chooseVariant(variants []*rule, at int, f *fit) {
	var best *fit
	for _, variant := range variants {
		next := w.measure(variant, at)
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

func (w walker) measureMember(r *rule, key string, at int, f *fit) {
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
			f.drops[at-1] = true
			f.loss += w.sizeOf(at)
		} else {
			f.add(w.measure(applied, at))
		}
	}
}

func (w walker) sizeOf(at int) int {
	size := 1
	switch w.Tokens[at].Kind {
	case scan.Array:
		for _, item := range w.Items(at) {
			size += w.sizeOf(item)
		}
	case scan.Object:
		for _, member := range w.Members(at) {
			size += w.sizeOf(member)
		}
	}
	return size
}
