package main

import (
	"context"
	"log/slog"
	"time"

	"eventwright/runtime/events"
)

// action is what to do with a message.
type action int

const (
	acknowledge action = iota
	deadLetter
	release // leave it with the broker, for the next run
)

type retryPolicy struct {
	attempts     int
	firstPause   time.Duration
	longestPause time.Duration
}

var defaultPolicy = retryPolicy{attempts: 5, firstPause: 200 * time.Millisecond, longestPause: 10 * time.Second}

type messageRouter interface {
	Route(context.Context, events.Message) events.Outcome
}

// settle routes a message, again if that may help, and says what to do with it.
// The end of ctx cuts a pause short, but lets a running handler finish.
func settle(ctx context.Context, router messageRouter, message events.Message, policy retryPolicy) (action, events.Outcome) {
	failures := 0
	for pause := policy.firstPause; ; pause = min(pause*2, policy.longestPause) {
		outcome := router.Route(context.WithoutCancel(ctx), message)
		details := []any{"kind", outcome.Kind, "type", outcome.Attributes.Type, "id", outcome.Attributes.ID, "error", outcome.Err}
		switch outcome.Kind {
		case events.Handled, events.Duplicate, events.UnknownType:
			if outcome.Err != nil {
				slog.Warn("Could not record an event as seen", details...)
			}
			return acknowledge, outcome
		case events.HandlerFailed:
			failures++
		}

		mayPass := outcome.Kind == events.StoreFailed || (outcome.Kind == events.HandlerFailed && failures < policy.attempts)
		if !mayPass {
			slog.Error("Dead-lettering", details...)
			return deadLetter, outcome
		}
		slog.Warn("Will retry", details...)
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return release, outcome
		}
	}
}
