package events

import (
	"context"
	"regexp"
	"slices"
	"strconv"
)

// route is what a router knows of one event version. Payloads are pointers to their own types.
type route struct {
	version int
	read    func(data []byte) (any, error)
	handle  func(ctx context.Context, attributes Attributes, data any) error

	// convert gives the JSON of the wire type in next.
	convert func(data any) ([]byte, error)
	next    string
}

// Handle sets the handler of an event version, of any domain's module. It panics if there is one already.
// Set all handlers and upcasters before the first call of [Router.Route].
func Handle[T any](router *Router, definition Definition[T], handler func(context.Context, Event[T]) error) {
	r := routeOf(router, definition)
	if r.handle != nil {
		panic("events: " + definition.EventType() + " already has a handler")
	}
	r.handle = func(ctx context.Context, attributes Attributes, data any) error {
		attributes.Type = definition.EventType()
		return handler(ctx, Event[T]{attributes, r.version, data.(*T)})
	}
}

// Upcast converts a version that has no handler into another. Upcasters chain, and each result is checked.
// It panics if the version has an upcaster already.
func Upcast[From, To any](router *Router, from Definition[From], to Definition[To], convert func(*From) (*To, error)) {
	r := routeOf(router, from)
	if r.convert != nil {
		panic("events: " + from.EventType() + " already has an upcaster")
	}
	r.next = to.EventType()
	r.convert = func(data any) ([]byte, error) {
		converted, err := convert(data.(*From))
		if err != nil {
			return nil, err
		}
		return to.Marshal(converted)
	}
}

func routeOf[T any](router *Router, definition Definition[T]) *route {
	eventType := definition.EventType()
	if router.byType[eventType] == nil {
		r := &route{version: definition.EventVersion(), read: func(data []byte) (any, error) { return definition.Read(data) }}
		router.byType[eventType] = r
		router.byFamily[familyOf(eventType)] = append(router.byFamily[familyOf(eventType)], r)
	}
	return router.byType[eventType]
}

var versionInType = regexp.MustCompile(`^(.*?)(?:[._:/-][vV]\d+([._:/-].*)?|(?:[._:/@-]|V)\d+)$`)

// familyOf is a wire type without its version: orders.created.v2 and orders.created.v3 are one family.
func familyOf(eventType string) string {
	return versionInType.ReplaceAllString(eventType, "$1$2")
}

// find returns the routes that a message passes, of which the last has a handler, or else why there are none.
func (router *Router) find(w *wire) ([]*route, OutcomeKind) {
	first := router.byType[w.Type]
	isKnown := first != nil || router.byFamily[w.Type] != nil || router.byFamily[familyOf(w.Type)] != nil
	// Only the plain form has a version, and with one its type may be the family.
	if w.version != "" {
		version, _ := strconv.Atoi(versionText.FindStringSubmatch(w.version)[1])
		candidates := append([]*route{first}, router.byFamily[w.Type]...)
		first = nil
		if index := slices.IndexFunc(candidates, func(r *route) bool { return r != nil && r.version == version }); index >= 0 {
			first = candidates[index]
		}
	}
	var chain []*route
	for r := first; r != nil && !slices.Contains(chain, r); r = router.byType[r.next] {
		if chain = append(chain, r); r.handle != nil {
			return chain, ""
		}
	}
	if isKnown {
		return nil, UnsupportedVersion
	}
	return nil, UnknownType
}
