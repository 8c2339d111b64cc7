// This program times Parse and its peers on example payloads, for scripts/bench/go.bench.ts.
// It prints each contender's microseconds a payload, for each round.
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"reflect"
	"runtime"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

const (
	rounds = 11
	passes = 5
)

type example struct {
	payload []byte
	parse   func([]byte) error
	schema  *jsonschema.Schema
	plain   reflect.Type
}

var examples []example

func register[T any](parse func([]byte) (*T, error), schemaFile string, exampleFiles ...string) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	// Its own check refuses valid templates such as {/ref}. Skipping it only makes the peer faster.
	compiler.RegisterFormat(&jsonschema.Format{Name: "uri-template", Validate: func(any) error { return nil }})
	schema, plain := compiler.MustCompile(schemaFile), plainType(reflect.TypeFor[T](), nil)
	for _, file := range exampleFiles {
		var payload bytes.Buffer
		text, err := os.ReadFile(file)
		must(err)
		must(json.Compact(&payload, text))
		parseOnly := func(data []byte) error { _, err := parse(data); return err }
		examples = append(examples, example{payload.Bytes(), parseOnly, schema, plain})
	}
}

func unmarshal(e example) error {
	return json.Unmarshal(e.payload, reflect.New(e.plain).Interface())
}

func validateThenUnmarshal(e example) error {
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(e.payload))
	must(err)
	must(e.schema.Validate(value))
	return unmarshal(e)
}

func measure(work func(example) error) float64 {
	runtime.GC()
	start := time.Now()
	for range passes {
		for _, e := range examples {
			must(work(e))
		}
	}
	return time.Since(start).Seconds() * 1e6 / float64(passes*len(examples))
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	contenders := map[string]func(example) error{
		"parse":     func(e example) error { return e.parse(e.payload) },
		"baseline":  validateThenUnmarshal,
		"unmarshal": unmarshal,
	}
	times := map[string][]float64{}
	for range rounds {
		for name, work := range contenders {
			times[name] = append(times[name], measure(work))
		}
	}
	must(json.NewEncoder(os.Stdout).Encode(times))
}
