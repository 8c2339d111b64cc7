package events

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

// version is an event whose payload is a number that is not negative.
type version int

func (v version) EventType() string { return fmt.Sprintf("thing.done.v%d", int(v)) }
func (v version) EventVersion() int { return int(v) }
func (version) Read(data []byte) (*int, error) {
	value := new(int)
	return value, json.Unmarshal(data, value)
}
func (version) Marshal(value *int) ([]byte, error) {
	if *value < 0 {
		return nil, errors.New("invalid")
	}
	return json.Marshal(value)
}

func message(t *testing.T, id string) Message {
	event, err := New(version(1), new(int), Options{Source: "/s", ID: id})
	if err != nil {
		t.Fatal(err)
	}
	return event.Encode(Structured)
}

func succeed(context.Context, Event[int]) error { return nil }

func TestNewRefusesWhatIsInvalid(t *testing.T) {
	for value, options := range map[int]Options{-1: {Source: "/s"}, 0: {Source: "my service"}, 1: {Source: "/s", Subject: "a\r\nb"}} {
		if _, err := New(version(1), &value, options); err == nil {
			t.Errorf("New(%d, %+v) succeeded", value, options)
		}
	}
}

func TestCopiesRunOnceAndTakeOverFromAFailure(t *testing.T) {
	var calls atomic.Int32
	var mutex sync.Mutex
	heard := map[OutcomeKind]int{}
	router := NewRouter(RouterOptions{OnOutcome: func(outcome Outcome) {
		mutex.Lock()
		defer mutex.Unlock()
		heard[outcome.Kind]++
		panic("a failing hook")
	}})
	Handle(router, version(1), func(context.Context, Event[int]) error {
		for range 1000 {
			runtime.Gosched()
		}
		if calls.Add(1) == 1 {
			panic("not yet")
		}
		return nil
	})
	var copies sync.WaitGroup
	sent := message(t, "a")
	for range 20 {
		copies.Add(1)
		go func() {
			defer copies.Done()
			router.Route(t.Context(), sent)
		}()
	}
	copies.Wait()
	if want := map[OutcomeKind]int{HandlerFailed: 1, Handled: 1, Duplicate: 18}; !maps.Equal(heard, want) {
		t.Errorf("got %v, want %v", heard, want)
	}
}

func TestMemoryStoreForgetsTheOldest(t *testing.T) {
	router := NewRouter(RouterOptions{Store: NewMemoryStore(2)})
	Handle(router, version(1), succeed)
	got := ""
	for _, id := range []string{"a", "b", "a", "c", "b", "a"} {
		got += string(router.Route(t.Context(), message(t, id)).Kind[0])
	}
	if got != "hhdhdh" {
		t.Errorf("got %s", got)
	}
}

type failingStore struct{ has, add error }

func (s failingStore) Has(context.Context, string, string) (bool, error) { return false, s.has }
func (s failingStore) Add(context.Context, string, string) error         { return s.add }

func TestAFailingStoreHidesNothing(t *testing.T) {
	down := errors.New("down")
	for want, store := range map[OutcomeKind]failingStore{StoreFailed: {has: down}, Handled: {add: down}} {
		router := NewRouter(RouterOptions{Store: store})
		Handle(router, version(1), succeed)
		if outcome := router.Route(t.Context(), message(t, "a")); outcome.Kind != want || outcome.Err != down {
			t.Errorf("got %+v, want %s", outcome, want)
		}
	}
}

func TestUpcastersChainButNotInACircle(t *testing.T) {
	next := func(n *int) (*int, error) { *n++; return n, nil }
	var got Event[int]
	router := NewRouter(RouterOptions{})
	Upcast(router, version(1), version(2), next)
	Upcast(router, version(2), version(3), next)
	Upcast(router, version(3), version(1), next)
	if kind := router.Route(t.Context(), message(t, "a")).Kind; kind != UnsupportedVersion {
		t.Errorf("a circle gave %s", kind)
	}
	Handle(router, version(3), func(_ context.Context, event Event[int]) error { got = event; return nil })
	router.Route(t.Context(), message(t, "a"))
	if got.Type != "thing.done.v3" || got.Version != 3 || *got.Data != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestFamilyOf(t *testing.T) {
	for eventType, want := range map[string]string{"a.b.v12": "a.b", "a.v1.b": "a.b", "OrderPaidV2": "OrderPaid", "a/b@3": "a/b", "ec2": "ec2"} {
		if got := familyOf(eventType); got != want {
			t.Errorf("familyOf(%q) = %q, want %q", eventType, got, want)
		}
	}
}
