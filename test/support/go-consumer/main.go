// A service that uses the modules of the sample catalogue as its author would, for test/go-module.test.ts.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"example.com/acme/packages/go/payments/billing/paymentauthorizedv1"
	"example.com/acme/packages/go/payments/billing/refundissuedv1"
	"example.com/acme/packages/go/payments/events"
	"example.com/acme/packages/go/payments/payload"

	"example.com/acme/packages/go/orders/checkout/ordercreatedv1"
)

// An event of one module fits the envelopes and the router of another.
var _ events.Definition[ordercreatedv1.OrderCreated] = ordercreatedv1.EventDefinition

func main() {
	refund := refundissuedv1.RefundIssued{Amount: refundissuedv1.Money{Amount: 5, Currency: "EUR"}}
	event := paymentauthorizedv1.PaymentAuthorized{
		PaymentID: "pay_123456",
		OrderID:   "ord_123456",
		Amount:    refund.Amount,
		Method: paymentauthorizedv1.PaymentMethod{Card: &paymentauthorizedv1.PaymentMethodCard{
			Kind:  paymentauthorizedv1.PaymentMethodCardKindCard,
			Brand: paymentauthorizedv1.PaymentMethodCardBrandVisa,
			Last4: "4242",
		}},
		ExpiresAt: payload.NewDateTime(time.Date(2031, 4, 5, 6, 7, 8, 0, time.UTC)),
	}
	data, err := paymentauthorizedv1.Marshal(&event)
	fmt.Println(paymentauthorizedv1.EventType, paymentauthorizedv1.EventVersion, string(data), err)

	event.Amount.Currency = "euro"
	var invalid *payload.ValidationError
	if _, err := paymentauthorizedv1.Marshal(&event); errors.As(err, &invalid) {
		fmt.Println(invalid.Pointer, invalid.Keyword)
	}

	var fields struct{ Items json.RawMessage }
	data, _ = json.Marshal(ordercreatedv1.OrderCreated{})
	fmt.Println(json.Unmarshal(data, &fields), string(fields.Items))
}
