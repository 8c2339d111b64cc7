package events

import (
	"crypto/ed25519"
	"encoding/base64"
	"errors"
	"fmt"
)

// Signer is an Ed25519 key, with the ID by which consumers find its public half.
type Signer struct {
	KeyID      string
	PrivateKey ed25519.PrivateKey
}

// EncodeSigned is like Encode, with a signature over the payload's bytes and every attribute.
func (e *CreatedEvent[T]) EncodeSigned(signer Signer, envelope Envelope) (Message, error) {
	if signer.KeyID == "" || len(signer.PrivateKey) != ed25519.PrivateKeySize {
		return Message{}, errors.New("events: a signer needs a key ID and an Ed25519 private key")
	}
	w := e.toWire(envelope)
	w.keyID = signer.KeyID
	w.signature = base64.StdEncoding.EncodeToString(ed25519.Sign(signer.PrivateKey, w.signedBytes()))
	return w.message(envelope), nil
}

func (w *wire) verify(publicKeys map[string]ed25519.PublicKey) error {
	if w.signature == "" {
		return errors.New("the message is not signed")
	}
	key := publicKeys[w.keyID]
	if len(key) != ed25519.PublicKeySize {
		return fmt.Errorf("there is no public key with the ID %q", w.keyID)
	}
	// Base64 has several spellings of the same bytes, and only one was sent.
	signature, err := base64.StdEncoding.DecodeString(w.signature)
	if err != nil || base64.StdEncoding.EncodeToString(signature) != w.signature || !ed25519.Verify(key, w.signedBytes(), signature) {
		return errors.New("the signature does not match the message")
	}
	return nil
}

// signedBytes puts each part after its length, so that no two messages give the same bytes.
func (w *wire) signedBytes() []byte {
	var signed []byte
	add := func(part string) { signed = fmt.Appendf(signed, "%d:%s", len(part), part) }
	add("eventwright-ed25519-1")
	for _, field := range w.fields() {
		if field.value != &w.signature {
			add(*field.value)
		}
	}
	add(string(w.json))
	return signed
}
