package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/twmb/franz-go/pkg/kgo"

	"eventwright/runtime/events"
)

const brokerTimeout = 30 * time.Second

// consume handles messages until ctx ends. An offset is committed only once its message is dealt with.
func consume(ctx context.Context, router *events.Router) error {
	client, err := kgo.NewClient(
		kgo.SeedBrokers(brokers...),
		kgo.ConsumerGroup(group),
		kgo.ConsumeTopics(topics...),
		kgo.ConsumeResetOffset(kgo.NewOffset().AtStart()),
		kgo.AutoCommitMarks(),
		kgo.AllowAutoTopicCreation(),
	)
	if err != nil {
		return err
	}
	defer client.Close()
	if err := client.Ping(ctx); err != nil {
		return fmt.Errorf("reaching Kafka: %w", err)
	}
	slog.Info("Consuming", "topics", topics)

	for ctx.Err() == nil && err == nil {
		err = handleBatch(ctx, client, router)
	}
	lastCall, cancel := outliving(ctx)
	defer cancel()
	return errors.Join(err, client.CommitMarkedOffsets(lastCall))
}

func handleBatch(ctx context.Context, client *kgo.Client, router *events.Router) error {
	fetches := client.PollRecords(ctx, 100)
	fetches.EachError(func(topic string, partition int32, err error) {
		if ctx.Err() == nil {
			slog.Warn("Could not fetch", "topic", topic, "partition", partition, "error", err)
		}
	})
	for _, record := range fetches.Records() {
		if ctx.Err() != nil {
			return nil
		}
		switch next, outcome := settle(ctx, router, messageOf(record), defaultPolicy); next {
		case release:
			return nil
		case deadLetter:
			if err := sendDeadLetter(ctx, client, record, outcome.Kind); err != nil {
				return fmt.Errorf("writing to %s: %w", deadLetterTopic, err)
			}
		}
		client.MarkCommitRecords(record)
	}
	return nil
}

func messageOf(record *kgo.Record) events.Message {
	headers := make(map[string]string, len(record.Headers))
	for _, header := range record.Headers {
		headers[header.Key] = string(header.Value)
	}
	return events.Message{Headers: headers, Body: record.Value}
}

func sendDeadLetter(ctx context.Context, client *kgo.Client, record *kgo.Record, reason events.OutcomeKind) error {
	ctx, cancel := outliving(ctx)
	defer cancel()
	headers := slices.Concat(record.Headers, []kgo.RecordHeader{
		{Key: "dead-letter-reason", Value: []byte(reason)},
		{Key: "dead-letter-origin", Value: fmt.Appendf(nil, "%s/%d/%d", record.Topic, record.Partition, record.Offset)},
	})
	letter := &kgo.Record{Topic: deadLetterTopic, Key: record.Key, Value: record.Value, Headers: headers}
	return client.ProduceSync(ctx, letter).FirstErr()
}

// outliving gives a call to the broker time to finish, even during shutdown.
func outliving(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), brokerTimeout)
}
