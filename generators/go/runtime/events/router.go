package events

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"sync"
)

// OutcomeKind says what became of a message.
type OutcomeKind string

// After Handled and Duplicate, acknowledge the message. After HandlerFailed and StoreFailed, a retry may
// succeed. After the others, it will not.
const (
	Handled            OutcomeKind = "handled"
	Duplicate          OutcomeKind = "duplicate"
	Malformed          OutcomeKind = "malformed"
	Unverified         OutcomeKind = "unverified"
	UnknownType        OutcomeKind = "unknown-type"
	UnsupportedVersion OutcomeKind = "unsupported-version"
	InvalidPayload     OutcomeKind = "invalid-payload"
	HandlerFailed      OutcomeKind = "handler-failed"
	StoreFailed        OutcomeKind = "store-failed"
)

// Outcome is the result of routing one message.
type Outcome struct {
	Kind OutcomeKind
	// Attributes are empty if the message is malformed. They can be forged, unless the router verified them.
	Attributes Attributes
	// Err is what went wrong. Beside Handled, it means that the store could not record the event.
	Err error
}

// RouterOptions are all optional.
type RouterOptions struct {
	// Store defaults to the latest 10,000 events, in memory.
	Store SeenStore
	// PublicKeys are by key ID. Unless this is nil, a message that none of them signed is Unverified.
	PublicKeys map[string]ed25519.PublicKey
	// OnOutcome hears of every outcome, for metrics and logs. A panic in it is ignored.
	OnOutcome func(Outcome)
}

// Router gives each message to the handler of its event version. Route is safe for concurrent use.
type Router struct {
	options  RouterOptions
	byType   map[string]*route
	byFamily map[string][]*route
	running  sync.Map // from an eventKey to a channel that closes when its handler is done
}

// NewRouter returns a router with no handlers. Add them with [Handle] and [Upcast].
func NewRouter(options RouterOptions) *Router {
	if options.Store == nil {
		options.Store = NewMemoryStore(10_000)
	}
	return &Router{options: options, byType: map[string]*route{}, byFamily: map[string][]*route{}}
}

// Route reads a message in any envelope and runs its handler. A handler's panic is HandlerFailed.
func (router *Router) Route(ctx context.Context, message Message) (outcome Outcome) {
	if w, err := decode(message); err != nil {
		outcome = Outcome{Kind: Malformed, Err: err}
	} else {
		outcome.Attributes = w.Attributes
		outcome.Kind, outcome.Err = router.decide(ctx, w)
	}
	if router.options.OnOutcome != nil {
		// A failing hook must not turn a handled event into a retry.
		defer func() { _ = recover() }()
		router.options.OnOutcome(outcome)
	}
	return outcome
}

func (router *Router) decide(ctx context.Context, w *wire) (OutcomeKind, error) {
	if router.options.PublicKeys != nil {
		if err := w.verify(router.options.PublicKeys); err != nil {
			return Unverified, err
		}
	}
	chain, refusal := router.find(w)
	if chain == nil {
		return refusal, nil
	}
	data, err := chain[0].read(w.json)
	if err != nil {
		return InvalidPayload, err
	}

	release, err := router.takeTurn(ctx, eventKey{w.Source, w.ID})
	if err != nil {
		return HandlerFailed, err
	}
	defer release()
	if seen, err := router.options.Store.Has(ctx, w.Source, w.ID); err != nil {
		return StoreFailed, err
	} else if seen {
		return Duplicate, nil
	}
	if err := run(ctx, chain, w.Attributes, data); err != nil {
		return HandlerFailed, err
	}
	// The work is done, so it is recorded even if the consumer is shutting down.
	return Handled, router.options.Store.Add(context.WithoutCancel(ctx), w.Source, w.ID)
}

// takeTurn makes a copy wait for the one before it. It then is a duplicate, or takes its place if that one failed.
func (router *Router) takeTurn(ctx context.Context, key eventKey) (release func(), err error) {
	done := make(chan struct{})
	for {
		earlier, isTaken := router.running.LoadOrStore(key, done)
		if !isTaken {
			return func() {
				router.running.Delete(key)
				close(done)
			}, nil
		}
		select {
		case <-earlier.(chan struct{}):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func run(ctx context.Context, chain []*route, attributes Attributes, data any) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("events: the handler panicked: %v", cause)
		}
	}()
	for index, next := range chain[1:] {
		json, err := chain[index].convert(data)
		if err != nil {
			return err
		}
		if data, err = next.read(json); err != nil {
			return err
		}
	}
	return chain[len(chain)-1].handle(ctx, attributes, data)
}
