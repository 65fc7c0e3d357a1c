package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/serve/service"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

const maxBody = 1 << 20

var errTooLarge = errors.New("too large")

// request is one that fits the description.
type request struct {
	*http.Request
	body []byte
}

// number returns a parameter that the description has checked, or 0.
func (r request) number(name string) int64 {
	n, _ := strconv.ParseInt(r.URL.Query().Get(name), 10, 64)
	return n
}

// operation returns the JSON of its answer, an http.Handler for any other answer, or nil for none.
type operation func(request) (any, error)

// withBody makes an operation of a function that takes the decoded body.
func withBody[T any](run func(request, T) (any, error)) operation {
	return func(r request) (any, error) {
		var body T
		err := json.Unmarshal(r.body, &body)
		// The description lets 1e3 pass as an integer.
		if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			err = fmt.Errorf("the field %q: write a whole number in digits alone", mismatch.Field)
		}
		if err != nil {
			return nil, invalid(err)
		}
		return run(r, body)
	}
}

func invalid(err error) error { return service.Refuse(service.ErrInvalid, "%v", err) }

func readBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxBody))
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, service.Refuse(errTooLarge, "the body passes the limit of %d MiB", maxBody>>20)
	} else if err != nil {
		return nil, invalid(err)
	}
	return body, nil
}

func check(w http.ResponseWriter, r *http.Request, route *routers.Route) (request, error) {
	body, err := readBody(w, r)
	if err != nil {
		return request{}, err
	}
	if len(bytes.TrimSpace(body)) == 0 {
		body = []byte("{}")
	}
	if body, err = document.JSON("body", body); err != nil {
		return request{}, invalid(err)
	}
	if err := checkNames(r, body, route.Operation); err != nil {
		return request{}, invalid(err)
	}
	// curl -d calls every body a form.
	checked := r.Clone(r.Context())
	checked.Header.Set("Content-Type", "application/json")
	checked.Body = io.NopCloser(bytes.NewReader(body))
	err = openapi3filter.ValidateRequest(r.Context(), &openapi3filter.RequestValidationInput{
		Request: checked, Route: route, PathParams: map[string]string{"id": r.PathValue("id")},
		Options: &openapi3filter.Options{
			AuthenticationFunc: openapi3filter.NoopAuthenticationFunc,
			ExcludeRequestBody: route.Operation.RequestBody == nil,
		},
	})
	if err != nil {
		return request{}, invalid(explain(err))
	}
	return request{checked, body}, nil
}

// checkNames refuses an unknown parameter or field with a suggestion, which the validator cannot make.
func checkNames(r *http.Request, body []byte, operation *openapi3.Operation) error {
	var parameters, fields []string
	for _, parameter := range operation.Parameters {
		parameters = append(parameters, parameter.Value.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(r.URL.Query())) {
		if !slices.Contains(parameters, name) {
			return suggest.Unknown("parameter", name, parameters)
		}
	}
	if operation.RequestBody != nil {
		fields = slices.Sorted(maps.Keys(operation.RequestBody.Value.Content.Get("application/json").Schema.Value.Properties))
	}
	for _, name := range slices.Sorted(maps.Keys(gjson.ParseBytes(body).Map())) {
		if !slices.Contains(fields, name) {
			return suggest.Unknown("field", name, fields)
		}
	}
	return nil
}

// explain words a validator's error in one line, and without the value, which may be a secret.
func explain(err error) error {
	failure, ok := errors.AsType[*openapi3filter.RequestError](err)
	if !ok {
		return err
	}
	where, reason := "the body", "the value is malformed"
	if failure.Parameter != nil {
		where = fmt.Sprintf("the parameter %q", failure.Parameter.Name)
	}
	if mismatch, ok := errors.AsType[*openapi3.SchemaError](err); ok {
		reason = mismatch.Reason
		if path := mismatch.JSONPointer(); len(path) > 0 && mismatch.SchemaField != "required" {
			where = fmt.Sprintf("the field %.200q", strings.Join(path, "."))
		}
	}
	return fmt.Errorf("%s: %s (see /control/v1/openapi.json)", where, reason)
}
