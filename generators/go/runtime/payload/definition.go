package payload

// Definition is an event version as a value, for package events of this or any other generated module.
// Each event's package exports its own as EventDefinition.
type Definition[T any] struct {
	Type        string
	Version     int
	ReadFunc    func(data []byte) (*T, error)
	MarshalFunc func(v *T) ([]byte, error)
}

// EventType names the event version on the wire.
func (d Definition[T]) EventType() string { return d.Type }

// EventVersion is the major version of the event.
func (d Definition[T]) EventVersion() int { return d.Version }

// Read decodes a payload as a consumer does.
func (d Definition[T]) Read(data []byte) (*T, error) { return d.ReadFunc(data) }

// Marshal encodes a payload, and refuses one that is not valid.
func (d Definition[T]) Marshal(v *T) ([]byte, error) { return d.MarshalFunc(v) }
