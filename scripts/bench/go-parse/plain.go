package main

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
)

// plainType is the type that another generator would have written: the same fields and tags, and no methods.
// On our own types, json.Unmarshal would call our decoder, and so be no peer.
func plainType(t reflect.Type, outer []reflect.Type) reflect.Type {
	anything := reflect.TypeFor[any]()
	if t == reflect.TypeFor[json.RawMessage]() || slices.Contains(outer, t) {
		return anything
	}
	outer = append(outer, t)
	switch t.Kind() {
	case reflect.Pointer:
		return reflect.PointerTo(plainType(t.Elem(), outer))
	case reflect.Slice:
		return reflect.SliceOf(plainType(t.Elem(), outer))
	case reflect.Map:
		return reflect.MapOf(t.Key(), plainType(t.Elem(), outer))
	case reflect.Int64:
		return reflect.TypeFor[int64]()
	case reflect.Struct:
		if strings.HasPrefix(t.Name(), "Nullable[") {
			return plainType(t.Field(0).Type, outer)
		}
		var fields []reflect.StructField
		for _, field := range reflect.VisibleFields(t) {
			if field.Tag != "" {
				fields = append(fields, reflect.StructField{Name: field.Name, Type: plainType(field.Type, outer), Tag: field.Tag})
			}
		}
		if fields == nil {
			// A union or a tuple.
			return anything
		}
		return reflect.StructOf(fields)
	default:
		return t
	}
}
