package events

import (
	"context"
	"sync"
)

// SeenStore remembers which events were handled. Share one, in a database, to skip duplicates across restarts.
type SeenStore interface {
	Has(ctx context.Context, source, id string) (bool, error)
	Add(ctx context.Context, source, id string) error
}

type eventKey struct{ source, id string }

type memoryStore struct {
	mutex  sync.Mutex
	seen   map[eventKey]bool
	ring   []eventKey
	oldest int
}

// NewMemoryStore returns a store of the latest events, as many as its capacity.
func NewMemoryStore(capacity int) SeenStore {
	return &memoryStore{seen: map[eventKey]bool{}, ring: make([]eventKey, max(capacity, 0))}
}

func (s *memoryStore) Has(_ context.Context, source, id string) (bool, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.seen[eventKey{source, id}], nil
}

func (s *memoryStore) Add(_ context.Context, source, id string) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if key := (eventKey{source, id}); !s.seen[key] && len(s.ring) > 0 {
		delete(s.seen, s.ring[s.oldest])
		s.seen[key], s.ring[s.oldest] = true, key
		s.oldest = (s.oldest + 1) % len(s.ring)
	}
	return nil
}
