package events

// Message is what a broker carries.
type Message struct {
	Headers map[string]string
	Body    []byte
}

// Envelope is a way to write an event as a message.
type Envelope int

const (
	// Structured is CloudEvents 1.0 with everything in the body.
	Structured Envelope = iota
	// Kafka is CloudEvents 1.0 with the attributes in ce_ headers.
	Kafka
	// HTTP is CloudEvents 1.0 with the attributes in ce- headers.
	HTTP
	// Plain is {event_type, event_version, event_id, occurred_at, producer, data}.
	Plain
)

const (
	kafkaPrefix = "ce_"
	httpPrefix  = "ce-"
)

// wire is a message between its envelope and its meaning.
type wire struct {
	Attributes
	specVersion, version, contentType, keyID, signature string

	json []byte
}

type wireField struct {
	value                *string
	cloudName, plainName string
}

// fields lists the attributes in the order that a signature covers them.
func (w *wire) fields() []wireField {
	return []wireField{
		{&w.specVersion, "specversion", ""},
		{&w.Type, "type", "event_type"},
		{&w.version, "", "event_version"},
		{&w.ID, "id", "event_id"},
		{&w.Time, "time", "occurred_at"},
		{&w.Source, "source", "producer"},
		{&w.contentType, "datacontenttype", ""},
		{&w.Schema, "dataschema", ""},
		{&w.Subject, "subject", "subject"},
		{&w.CorrelationID, "correlationid", "correlation_id"},
		{&w.CausationID, "causationid", "causation_id"},
		{&w.keyID, "signaturekey", "signature_key"},
		{&w.signature, "signature", "signature"},
	}
}

func (f wireField) name(isPlain bool) string {
	if isPlain {
		return f.plainName
	}
	return f.cloudName
}

func (f wireField) header(prefix string) string {
	if f.cloudName == "datacontenttype" {
		return "content-type"
	}
	return prefix + f.cloudName
}
