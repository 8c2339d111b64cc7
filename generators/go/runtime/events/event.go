// Package events sends and receives events: envelopes, signatures and a router. It knows no broker,
// and works with the event packages of every domain.
package events

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Definition is an event version. Each event package has one, named EventDefinition.
type Definition[T any] interface {
	EventType() string
	EventVersion() int
	Read(data []byte) (*T, error)
	Marshal(payload *T) ([]byte, error)
}

// Attributes are what an envelope says about its payload.
type Attributes struct {
	ID            string // unique for its source
	Source        string // who sent it: a URI reference, such as /orders/checkout
	Type          string // the wire type
	Time          string // when it happened, in RFC 3339
	Schema        string // a URI that identifies the payload's schema
	Subject       string // what it is about, for filters
	CorrelationID string // the same in all events that stem from one request
	CausationID   string // the ID of the event that led to this one
}

// Event is a payload with its attributes.
type Event[T any] struct {
	Attributes
	Version int
	Data    *T
}

// CreatedEvent is an event that is ready to be encoded. It sends the payload that [New] checked,
// whatever becomes of Data.
type CreatedEvent[T any] struct {
	Event[T]
	json []byte
}

// Options are the attributes that a producer chooses. Only Source is required.
type Options struct {
	Source        string
	ID            string
	Time          time.Time
	Schema        string
	Subject       string
	CorrelationID string
	CausationID   string

	// CausedBy is the event being handled: it gives the causation ID, and passes on its correlation ID.
	CausedBy Attributes
}

var (
	uriReference = regexp.MustCompile(`^[\w.~:/?#\[\]@!$&'()*+,;=%-]+$`)
	unsafeInURN  = regexp.MustCompile(`[^\w.:/-]`)
)

// New fills in the ID, time, type and schema reference. It fails if the payload is invalid.
func New[T any](definition Definition[T], data *T, options Options) (*CreatedEvent[T], error) {
	if !uriReference.MatchString(options.Source) {
		return nil, fmt.Errorf("events: the source %q is not a URI reference, such as /orders/checkout", options.Source)
	}
	if options.Time.IsZero() {
		options.Time = time.Now()
	}
	a := Attributes{
		ID:            cmp.Or(options.ID, randomUUID()),
		Source:        options.Source,
		Type:          definition.EventType(),
		Time:          options.Time.UTC().Format("2006-01-02T15:04:05.000Z"),
		Schema:        cmp.Or(options.Schema, "urn:eventwright:"+unsafeInURN.ReplaceAllStringFunc(definition.EventType(), percentEncoded)),
		Subject:       options.Subject,
		CorrelationID: cmp.Or(options.CorrelationID, options.CausedBy.CorrelationID, options.CausedBy.ID),
		CausationID:   cmp.Or(options.CausationID, options.CausedBy.ID),
	}
	for _, value := range []string{a.ID, a.Schema, a.Subject, a.CorrelationID, a.CausationID} {
		if !utf8.ValidString(value) || strings.ContainsFunc(value, unicode.IsControl) {
			return nil, fmt.Errorf("events: the attribute %q must be UTF-8 with no control characters", value)
		}
	}
	json, err := definition.Marshal(data)
	if err != nil {
		return nil, err
	}
	return &CreatedEvent[T]{Event[T]{a, definition.EventVersion(), data}, json}, nil
}

func randomUUID() string {
	var id [16]byte
	rand.Read(id[:]) // documented never to fail
	id[6] = id[6]&0x0f | 0x40
	id[8] = id[8]&0x3f | 0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
}

func percentEncoded(text string) string {
	var encoded strings.Builder
	for _, b := range []byte(text) {
		fmt.Fprintf(&encoded, "%%%02X", b)
	}
	return encoded.String()
}
