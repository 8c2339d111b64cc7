package events

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"unicode/utf8"
)

var (
	versionText = regexp.MustCompile(`^v?(\d+)(?:\.\d+)*$`)
	quotedPair  = regexp.MustCompile(`(?s)\\(.)`)
)

// decode reads a message in any of the envelopes.
func decode(message Message) (*wire, error) {
	if !utf8.Valid(message.Body) {
		return nil, errors.New("the body is not UTF-8")
	}
	headers := make(map[string]string, len(message.Headers))
	for name, value := range message.Headers {
		headers[strings.ToLower(name)] = value
	}
	w := &wire{}
	isCloudEvent, err := true, error(nil)
	if prefix := binaryPrefix(headers); prefix != "" {
		err = w.readHeaders(headers, prefix, message.Body)
	} else {
		isCloudEvent, err = w.readBody(message.Body)
	}
	switch {
	case err != nil:
		return nil, err
	case isCloudEvent && w.specVersion != "1.0":
		return nil, errors.New("the CloudEvents version is not 1.0")
	case w.Type == "" || w.ID == "" || isCloudEvent && w.Source == "":
		return nil, errors.New("the envelope lacks a type, id or source")
	case w.version != "" && !versionText.MatchString(w.version):
		return nil, errors.New("the event_version is no version")
	}
	return w, nil
}

func binaryPrefix(headers map[string]string) string {
	for _, prefix := range []string{kafkaPrefix, httpPrefix} {
		_, present := headers[prefix+"specversion"]
		if present && !strings.HasPrefix(strings.ToLower(headers["content-type"]), "application/cloudevents") {
			return prefix
		}
	}
	return ""
}

func (w *wire) readHeaders(headers map[string]string, prefix string, body []byte) error {
	w.json = body
	for _, field := range w.fields() {
		if field.cloudName == "" {
			continue
		}
		*field.value = headers[field.header(prefix)]
		if !utf8.ValidString(*field.value) {
			return fmt.Errorf("the %s is not UTF-8", field.cloudName)
		}
		if prefix == httpPrefix {
			*field.value = unescapeHeader(*field.value)
		}
	}
	return nil
}

func unescapeHeader(value string) string {
	if len(value) >= 2 && value[0] == '"' && value[len(value)-1] == '"' {
		value = quotedPair.ReplaceAllString(value[1:len(value)-1], "$1")
	}
	if decoded, err := url.PathUnescape(value); err == nil && utf8.ValidString(decoded) {
		return decoded
	}
	return value // the official SDKs send a % as it is
}

func (w *wire) readBody(body []byte) (isCloudEvent bool, err error) {
	// A map matches keys by exact case, and keeps the payload's bytes.
	var members map[string]json.RawMessage
	if err := json.Unmarshal(body, &members); err != nil {
		return false, err
	}
	isCloudEvent = members["specversion"] != nil
	if !isCloudEvent && members["event_type"] == nil {
		return false, errors.New("the message has no known envelope")
	}
	w.json = members["data"]
	if encoded := members["data_base64"]; w.json == nil && encoded != nil && encoded[0] == '"' {
		if json.Unmarshal(encoded, &w.json) != nil || !utf8.Valid(w.json) {
			return false, errors.New("the data_base64 is not UTF-8 in Base64")
		}
	}
	for _, field := range w.fields() {
		name := field.name(!isCloudEvent)
		raw := members[name]
		if name == "" || raw == nil || json.Unmarshal(raw, field.value) == nil {
			continue
		}
		if field.value != &w.version {
			return false, fmt.Errorf("the %s is not a string", name)
		}
		w.version = string(raw)
	}
	return isCloudEvent, nil
}
