// Reads each message on standard input with the official CloudEvents SDK, and writes it anew in both HTTP modes.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"

	"github.com/cloudevents/sdk-go/v2/binding"
	cehttp "github.com/cloudevents/sdk-go/v2/protocol/http"
)

type message struct {
	Headers map[string]string
	Body    []byte
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func main() {
	var input, output []message
	check(json.NewDecoder(os.Stdin).Decode(&input))
	ctx := context.Background()
	for _, received := range input {
		header := http.Header{}
		for name, value := range received.Headers {
			header.Set(name, value)
		}
		event, err := binding.ToEvent(ctx, cehttp.NewMessage(header, io.NopCloser(bytes.NewReader(received.Body))))
		check(err)
		check(event.Validate())
		for _, mode := range []context.Context{binding.WithForceStructured(ctx), binding.WithForceBinary(ctx)} {
			request := &http.Request{Header: http.Header{}}
			check(cehttp.WriteRequest(mode, binding.ToMessage(event), request))
			written := message{Headers: map[string]string{}}
			for name := range request.Header {
				written.Headers[name] = request.Header.Get(name)
			}
			written.Body, err = io.ReadAll(request.Body)
			check(err)
			output = append(output, written)
		}
	}
	check(json.NewEncoder(os.Stdout).Encode(output))
}
