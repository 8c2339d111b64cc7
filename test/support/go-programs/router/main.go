// Routes the messages on standard input, or with "create" prints one signed event in each envelope.
package main

import (
	"context"
	"crypto/ed25519"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"errors"
	"os"
	"time"

	"example.com/acme/packages/go/orders/checkout/ordercancelledv1"
	"example.com/acme/packages/go/orders/events"
	"example.com/acme/packages/go/payments/billing/paymentcapturedv1"
	"example.com/acme/packages/go/payments/billing/paymentcapturedv2"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type answer struct {
	Kind    events.OutcomeKind `json:"kind"`
	Handled any                `json:"handled,omitempty"`
}

func main() {
	var input struct {
		PrivateKey string
		Verify     bool
		Create     json.RawMessage
		Messages   []events.Message
	}
	must(0, json.NewDecoder(os.Stdin).Decode(&input))
	block, _ := pem.Decode([]byte(input.PrivateKey))
	key := must(x509.ParsePKCS8PrivateKey(block.Bytes)).(ed25519.PrivateKey)
	output := json.NewEncoder(os.Stdout)

	if input.Create != nil {
		options := events.Options{
			Source: "/orders", ID: "id 1%é", Subject: `"quoted"`, Time: time.UnixMilli(1e12),
			CausedBy: events.Attributes{ID: "cause", CorrelationID: "request"},
		}
		event := must(events.New(ordercancelledv1.EventDefinition, must(ordercancelledv1.Parse(input.Create)), options))
		var messages []events.Message
		for _, envelope := range []events.Envelope{events.Structured, events.Kafka, events.HTTP, events.Plain} {
			messages = append(messages, must(event.EncodeSigned(events.Signer{KeyID: "k1", PrivateKey: key}, envelope)))
		}
		must(0, output.Encode(messages))
		return
	}

	options := events.RouterOptions{Store: events.NewMemoryStore(0)}
	if input.Verify {
		options.PublicKeys = map[string]ed25519.PublicKey{"k1": key.Public().(ed25519.PublicKey)}
	}
	var handled any
	router := events.NewRouter(options)
	events.Handle(router, ordercancelledv1.EventDefinition, func(_ context.Context, event events.Event[ordercancelledv1.OrderCancelled]) error {
		if event.Data.Reason == "fraud" {
			return errors.New("the handler failed")
		}
		handled = []any{event.Type, event.ID, event.Subject, event.CorrelationID, event.CausationID, event.Data}
		return nil
	})
	events.Handle(router, paymentcapturedv2.EventDefinition, func(_ context.Context, event events.Event[paymentcapturedv2.PaymentCaptured]) error {
		handled = []any{event.Type, event.Data.Amount}
		return nil
	})
	events.Upcast(router, paymentcapturedv1.EventDefinition, paymentcapturedv2.EventDefinition, toV2)

	answers := []answer{}
	for _, message := range input.Messages {
		handled = nil
		kind := router.Route(context.Background(), message).Kind
		answers = append(answers, answer{kind, handled})
	}
	must(0, output.Encode(answers))
}

func toV2(v1 *paymentcapturedv1.PaymentCaptured) (*paymentcapturedv2.PaymentCaptured, error) {
	return &paymentcapturedv2.PaymentCaptured{
		PaymentID:  v1.PaymentID,
		OrderID:    v1.OrderID,
		Amount:     paymentcapturedv2.Money{Amount: int64(v1.Amount * 100), Currency: "EUR"},
		CapturedAt: v1.CapturedAt,
	}, nil
}
