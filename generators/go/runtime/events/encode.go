package events

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

// Encode puts the event in an envelope.
func (e *CreatedEvent[T]) Encode(envelope Envelope) Message {
	return e.toWire(envelope).message(envelope)
}

func (e *CreatedEvent[T]) toWire(envelope Envelope) *wire {
	w := &wire{Attributes: e.Attributes, json: e.json}
	if envelope == Plain {
		w.version, w.Schema = strconv.Itoa(e.Version), ""
	} else {
		w.specVersion, w.contentType = "1.0", "application/json"
	}
	return w
}

var unsafeInHeader = regexp.MustCompile(`[^!#$&-~]+`)

func (w *wire) message(envelope Envelope) Message {
	fields := slices.DeleteFunc(w.fields(), func(field wireField) bool { return *field.value == "" })
	if envelope == Kafka || envelope == HTTP {
		headers := map[string]string{}
		for _, field := range fields {
			if envelope == Kafka {
				headers[field.header(kafkaPrefix)] = *field.value
			} else {
				headers[field.header(httpPrefix)] = unsafeInHeader.ReplaceAllStringFunc(*field.value, percentEncoded)
			}
		}
		return Message{headers, slices.Clone(w.json)}
	}

	// Written by hand, because encoding/json would respell the payload that the signature covers.
	body := []byte("{")
	for _, field := range fields {
		value := []byte(*field.value)
		if field.value != &w.version {
			value, _ = json.Marshal(*field.value) // a string always encodes
		}
		body = fmt.Appendf(body, `"%s":%s,`, field.name(envelope == Plain), value)
	}
	contentType := "application/cloudevents+json"
	if envelope == Plain {
		contentType = "application/json"
	}
	return Message{map[string]string{"content-type": contentType}, fmt.Appendf(body, `"data":%s}`, w.json)}
}
