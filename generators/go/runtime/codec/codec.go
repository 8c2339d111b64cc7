package codec

import (
	"eventwright/runtime/scan"
	"eventwright/runtime/validate"
)

// Parse validates and decodes a payload, reading its text once.
func Parse[T any](validator *validate.Validator, data []byte, code Func[T]) (*T, error) {
	document, err := validator.Scan(data)
	if err != nil {
		return nil, err
	}
	defer document.Release()
	return Decode(document, code)
}

// Decode decodes a document without validating it.
func Decode[T any](document *scan.Document, code Func[T]) (*T, error) {
	c, v := &Coder{in: document, open: make([]container, 0, 8)}, new(T)
	if code(c, v); c.err != nil {
		return nil, c.err
	}
	return v, nil
}

// Unmarshal replaces *v by the decoded data, or leaves it as it was if that fails.
func Unmarshal[T any](data []byte, v *T, code Func[T]) error {
	document, err := scan.Scan(data)
	if err != nil {
		return err
	}
	defer document.Release()
	decoded, err := Decode(document, code)
	if err == nil {
		*v = *decoded
	} else if document.Tokens[0].Kind == scan.Null {
		// By the convention of encoding/json, null leaves alone a value that cannot hold it.
		return nil
	}
	return err
}

// Marshal encodes a value without validating it.
func Marshal[T any](v *T, code Func[T]) ([]byte, error) {
	c := &Coder{out: make([]byte, 0, 256)}
	if v == nil {
		c.fail("the payload is a nil pointer")
	} else {
		code(c, v)
	}
	if c.err != nil {
		return nil, c.err
	}
	return c.out, nil
}

// MarshalValid encodes a value and validates the result.
func MarshalValid[T any](validator *validate.Validator, v *T, code Func[T]) ([]byte, error) {
	data, err := Marshal(v, code)
	if err == nil {
		err = validator.Validate(data)
	}
	if err != nil {
		return nil, err
	}
	return data, nil
}
