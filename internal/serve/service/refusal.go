package service

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/hookproof/hookproof/internal/serve/store"
)

// The kinds of request that a Service refuses. Any other error is a fault of its own.
var (
	ErrInvalid  = errors.New("invalid")
	ErrNotFound = store.ErrNotFound
	ErrConflict = errors.New("conflict")
	// ErrUntrusted is for a caller without the token.
	ErrUntrusted = errors.New("untrusted")
)

// refusal is an error of one of those kinds, in words of its own.
type refusal struct {
	kind    error
	message string
}

func (r refusal) Error() string { return r.message }
func (r refusal) Unwrap() error { return r.kind }

// Refuse returns an error of one of those kinds.
func Refuse(kind error, format string, args ...any) error {
	return refusal{kind, fmt.Sprintf(format, args...)}
}

func invalid(err error) error { return refusal{ErrInvalid, err.Error()} }

// lookUp reads a row by its id as text. One and many name its kind.
func lookUp[T any](one, many, id string, read func(int64) (T, error)) (T, error) {
	number, _ := strconv.ParseInt(id, 10, 64) // No row has the id 0.
	row, err := read(number)
	if errors.Is(err, store.ErrNotFound) {
		err = Refuse(ErrNotFound, "there is no %s %.80q: GET /control/v1/%s lists them", one, id, many)
	}
	return row, err
}
