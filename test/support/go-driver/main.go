// The driver runs payloads through generated packages. It reads one request a line and writes one answer a line.
// test/support/go-driver.ts builds it, with a file that registers the events.
package main

import (
	"bufio"
	"encoding/json"
	"io"
	"log"
	"os"
	"reflect"
)

type request struct {
	Event   string
	Payload []byte
}

type verdict struct {
	OK      bool    `json:"ok"`
	Pointer *string `json:"pointer,omitempty"`
	Keyword *string `json:"keyword,omitempty"`
	Message string  `json:"message,omitempty"`
}

type answer struct {
	Validate     verdict  `json:"validate"`
	Parse        verdict  `json:"parse"`
	Marshal      *verdict `json:"marshal,omitempty"`
	JSON         string   `json:"json,omitempty"`
	Unmarshalled string   `json:"unmarshalled,omitempty"`
	Read         verdict  `json:"read"`
	ReadJSON     string   `json:"readJson,omitempty"`
}

var events = map[string]func([]byte) answer{}

func register[T any](label string, validate func([]byte) error, parse, read func([]byte) (*T, error), marshal func(*T) ([]byte, error)) {
	events[label] = func(payload []byte) answer {
		value, err := parse(payload)
		result := answer{Validate: verdictOf(validate(payload)), Parse: verdictOf(err)}
		if err == nil {
			_, err = marshal(value)
			marshalled := verdictOf(err)
			result.Marshal, result.JSON = &marshalled, textOf(value)
		}
		if value = new(T); json.Unmarshal(payload, value) == nil {
			result.Unmarshalled = textOf(value)
		}
		value, err = read(payload)
		if result.Read = verdictOf(err); err == nil {
			result.ReadJSON = textOf(value)
		}
		return result
	}
}

func textOf(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		return "json.Marshal failed: " + err.Error()
	}
	return string(text)
}

// verdictOf reads the error's fields by name, because each module has error types of its own.
func verdictOf(err error) verdict {
	if err == nil {
		return verdict{OK: true}
	}
	field := func(name string) *string {
		if found := reflect.ValueOf(err).Elem().FieldByName(name); found.IsValid() {
			text := found.String()
			return &text
		}
		return nil
	}
	return verdict{Pointer: field("Pointer"), Keyword: field("Keyword"), Message: err.Error()}
}

func main() {
	output := bufio.NewWriter(os.Stdout)
	defer output.Flush()
	decoder, encoder := json.NewDecoder(os.Stdin), json.NewEncoder(output)
	for {
		var next request
		if err := decoder.Decode(&next); err == io.EOF {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		event, ok := events[next.Event]
		if !ok {
			log.Fatalf("no event is called %q", next.Event)
		}
		if err := encoder.Encode(event(next.Payload)); err != nil {
			log.Fatal(err)
		}
	}
}
