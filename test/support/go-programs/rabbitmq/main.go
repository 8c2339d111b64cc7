// Consumes a queue, and prints each outcome. Arguments: the broker's URL, a folder for the store, and
// the ID of an event at which the process dies, before handling it.
package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"example.com/acme/packages/go/orders/checkout/ordercancelledv1"
	"example.com/acme/packages/go/orders/events"
	amqp "github.com/rabbitmq/amqp091-go"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// folderStore outlives the process, as a database would.
type folderStore string

func (s folderStore) path(source, id string) string {
	return filepath.Join(string(s), url.QueryEscape(source+" "+id))
}

func (s folderStore) Has(_ context.Context, source, id string) (bool, error) {
	_, err := os.Stat(s.path(source, id))
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil, err
}

func (s folderStore) Add(_ context.Context, source, id string) error {
	return os.WriteFile(s.path(source, id), nil, 0o600)
}

func main() {
	router := events.NewRouter(events.RouterOptions{
		Store:     folderStore(os.Args[2]),
		OnOutcome: func(outcome events.Outcome) { fmt.Println(outcome.Kind, outcome.Attributes.ID) },
	})
	events.Handle(router, ordercancelledv1.EventDefinition, func(_ context.Context, event events.Event[ordercancelledv1.OrderCancelled]) error {
		if event.ID == os.Args[3] {
			os.Exit(3)
		}
		return nil
	})

	channel := must(must(amqp.Dial(os.Args[1])).Channel())
	for delivery := range must(channel.Consume("orders", "", false, false, false, false, nil)) {
		headers := map[string]string{}
		for name, value := range delivery.Headers {
			headers[name] = fmt.Sprint(value)
		}
		switch router.Route(context.Background(), events.Message{Headers: headers, Body: delivery.Body}).Kind {
		case events.Handled, events.Duplicate:
			must(0, delivery.Ack(false))
		case events.HandlerFailed, events.StoreFailed:
			must(0, delivery.Reject(true))
		default:
			must(0, delivery.Reject(false))
		}
	}
}
