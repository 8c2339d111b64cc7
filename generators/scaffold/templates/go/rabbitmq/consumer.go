package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	amqp "github.com/rabbitmq/amqp091-go"

	"eventwright/runtime/events"
)

const prefetch = 10

// consume handles messages until ctx ends. The broker takes back whatever is not acknowledged by then.
func consume(ctx context.Context, router *events.Router) error {
	connection, err := amqp.Dial(brokerURL)
	if err != nil {
		return fmt.Errorf("reaching RabbitMQ: %w", err)
	}
	defer connection.Close()
	channel, err := connection.Channel()
	if err != nil {
		return err
	}
	defer channel.Close()
	if err := declareQueues(channel); err != nil {
		return fmt.Errorf("declaring %s: %w", queue, err)
	}
	deliveries, err := channel.Consume(queue, "", false, false, false, false, nil)
	if err != nil {
		return err
	}
	slog.Info("Consuming", "queue", queue)

	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case delivery, isOpen := <-deliveries:
			if !isOpen {
				return errors.New("RabbitMQ closed the channel or removed the queue")
			}
			if err := handle(ctx, router, delivery); err != nil {
				return err
			}
		}
	}
	return nil
}

func declareQueues(channel *amqp.Channel) error {
	const durable = true
	if err := channel.ExchangeDeclare(exchange, amqp.ExchangeTopic, durable, false, false, false, nil); err != nil {
		return err
	}
	if _, err := channel.QueueDeclare(deadLetterQueue, durable, false, false, false, nil); err != nil {
		return err
	}
	deadLetters := amqp.Table{"x-dead-letter-exchange": "", "x-dead-letter-routing-key": deadLetterQueue}
	if _, err := channel.QueueDeclare(queue, durable, false, false, false, deadLetters); err != nil {
		return err
	}
	for _, key := range routingKeys {
		if err := channel.QueueBind(queue, key, exchange, false, nil); err != nil {
			return err
		}
	}
	return channel.Qos(prefetch, 0, false)
}

func handle(ctx context.Context, router *events.Router, delivery amqp.Delivery) error {
	headers := make(map[string]string, len(delivery.Headers))
	for name, value := range delivery.Headers {
		if bytes, ok := value.([]byte); ok {
			value = string(bytes)
		}
		headers[name] = fmt.Sprint(value)
	}
	next, _ := settle(ctx, router, events.Message{Headers: headers, Body: delivery.Body}, defaultPolicy)
	if next == acknowledge {
		return delivery.Ack(false)
	}
	return delivery.Reject(next == release)
}
