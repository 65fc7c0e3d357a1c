// Package server is the HTTP face of `hookproof serve`: the control API, the page, the checkout
// page and the providers' own APIs. The control API's routes and checks come from its OpenAPI description.
package server

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/routers"

	"github.com/hookproof/hookproof/internal/serve/service"
	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

//go:embed openapi.yaml
var description []byte

//go:embed page
var page embed.FS

type server struct {
	service *service.Service
	access  Access
	api     *openapi3.T
	mux     *http.ServeMux
	// methods holds the methods of each path, to word the errors for all others.
	methods map[string][]string
}

// New returns the handler of all routes.
func New(svc *service.Service, access Access) (http.Handler, error) {
	api, err := loadDescription()
	if err != nil {
		return nil, err
	}
	s := &server{svc, access, api, http.NewServeMux(), map[string][]string{}}
	operations := s.operations()
	for path, item := range api.Paths.Map() {
		for method, operation := range item.Operations() {
			route := &routers.Route{Spec: api, Path: path, PathItem: item, Method: method, Operation: operation}
			handler := s.serveOperation(route, operations[operation.OperationID])
			if operation.Security == nil {
				handler = access.requireToken(handler)
			}
			s.handle(method+" "+path, handler)
		}
	}
	s.handle("GET /checkout/{key}", http.HandlerFunc(s.showCheckout))
	s.handle("POST /checkout/{key}", http.HandlerFunc(s.payCheckout))
	s.handle("GET /{$}", http.HandlerFunc(access.servePage))
	s.mux.Handle("GET /page/{file}", http.FileServerFS(page)) // Styles and scripts are the same for everyone.
	for path, methods := range s.methods {
		s.mux.Handle(path, methodNotAllowed(slices.Sorted(slices.Values(methods))))
	}
	s.mux.HandleFunc("/providers/{name}/", s.serveProvider)
	s.mux.HandleFunc("/", s.serveProvider)
	return access.guard(s.mux), nil
}

func loadDescription() (*openapi3.T, error) {
	root, err := document.YAML("openapi.yaml", description)
	if err != nil {
		return nil, err
	}
	return openapi3.NewLoader().LoadFromData(root.JSON())
}

func (s *server) handle(pattern string, handler http.Handler) {
	method, path, _ := strings.Cut(pattern, " ")
	s.methods[path] = append(s.methods[path], method)
	s.mux.Handle(pattern, handler)
}

func methodNotAllowed(methods []string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Allow", strings.Join(methods, ", "))
		refuse(w, http.StatusMethodNotAllowed, fmt.Sprintf("this path does not take %.20s: use %s", r.Method, strings.Join(methods, " or ")))
	}
}

func (s *server) notFound(w http.ResponseWriter, r *http.Request) {
	// With their shared prefix, all paths would look alike.
	const prefix = "/control/v1"
	paths := map[string]string{}
	for path := range s.api.Paths.Map() {
		paths[strings.TrimPrefix(path, prefix)] = path
	}
	advice := prefix + "/openapi.json describes the API"
	if near := suggest.Nearest(strings.TrimPrefix(r.URL.Path, prefix), slices.Sorted(maps.Keys(paths))); near != "" {
		advice = fmt.Sprintf("did you mean %q?", paths[near])
	}
	refuse(w, http.StatusNotFound, s.service.Redact(fmt.Sprintf("unknown path %.200q: %s", r.URL.Path, advice)))
}

// serveOperation checks a request against the description, and answers with the status that the
// description gives for success.
func (s *server) serveOperation(route *routers.Route, run operation) http.Handler {
	var success int
	for _, status := range []int{http.StatusOK, http.StatusCreated, http.StatusAccepted, http.StatusNoContent} {
		if route.Operation.Responses.Status(status) != nil {
			success = status
		}
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var answer any
		checked, err := check(w, r, route)
		if err == nil {
			answer, err = run(checked)
		}
		if err != nil {
			refuse(w, statusOf(err), s.service.Redact(err.Error()))
		} else if handler, ok := answer.(http.Handler); ok {
			handler.ServeHTTP(w, r)
		} else {
			respond(w, success, answer)
		}
	})
}

func statusOf(err error) int {
	switch {
	case errors.Is(err, errTooLarge):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, service.ErrInvalid):
		return http.StatusBadRequest
	case errors.Is(err, service.ErrUntrusted):
		return http.StatusUnauthorized
	case errors.Is(err, service.ErrNotFound):
		return http.StatusNotFound
	case errors.Is(err, service.ErrConflict):
		return http.StatusConflict
	case errors.Is(err, context.Canceled):
		return http.StatusServiceUnavailable
	default:
		return http.StatusInternalServerError
	}
}

func respond(w http.ResponseWriter, status int, body any) {
	if body == nil {
		w.WriteHeader(status)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // The caller has gone.
}

func refuse(w http.ResponseWriter, status int, message string) {
	respond(w, status, map[string]string{"error": message})
}
