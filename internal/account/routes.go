package account

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/hookproof/hookproof/internal/story/routes"
	"github.com/hookproof/hookproof/specs"
)

// served returns the provider whose API is served for p. A copy of a built-in spec from before
// routes stated what they do gets the API of the original.
func served(p *specs.Provider) *specs.Provider {
	if !specs.IsPath(p.Argument()) || len(p.Objects) > 0 || slices.ContainsFunc(p.Operations, isServed) {
		return p
	}
	if original, err := specs.BuiltIn(p.Name, nil); err == nil && len(p.Operations)+len(original.Operations) > 0 {
		return original
	}
	return p
}

func isServed(o specs.Operation) bool { return o.Action != nil }

// Routes lists the provider's routes, each as a method and a path. It is empty for one with no API.
func Routes(p *specs.Provider) (list []string) {
	for _, operation := range served(p).Operations {
		if isServed(operation) {
			list = append(list, operation.Method+" "+operation.Path)
		}
	}
	return list
}

// ServesEvents reports whether a receiver can authenticate an event by fetching it back.
func ServesEvents(p *specs.Provider) bool {
	return slices.ContainsFunc(served(p).Operations, func(o specs.Operation) bool { return isServed(o) && o.Action.Read == routes.Events })
}

// Handles reports whether a request is for one of the provider's routes.
func Handles(p *specs.Provider, r *http.Request) bool {
	_, found := match(served(p), r)
	return found
}

// route is an operation with the values of its path's parameters, in their order.
type route struct {
	specs.Operation
	names, values []string
}

// match finds the route of a request. A fixed word wins over a parameter.
func match(p *specs.Provider, r *http.Request) (best route, found bool) {
	asked := strings.Split(strings.Trim(r.URL.EscapedPath(), "/"), "/")
	for _, operation := range p.Operations {
		if !isServed(operation) || operation.Method != strings.Replace(r.Method, http.MethodHead, http.MethodGet, 1) {
			continue
		}
		candidate := route{Operation: operation}
		if candidate.fill(asked) && (!found || len(candidate.names) < len(best.names)) {
			best, found = candidate, true
		}
	}
	return best, found
}

func (r *route) fill(asked []string) bool {
	segments := strings.Split(strings.Trim(r.Path, "/"), "/")
	if len(segments) != len(asked) {
		return false
	}
	for i, segment := range segments {
		prefix, rest, isParameter := strings.Cut(segment, "{")
		name, suffix, _ := strings.Cut(rest, "}")
		value, _ := url.PathUnescape(asked[i])
		value, hasPrefix := strings.CutPrefix(value, prefix)
		value, hasSuffix := strings.CutSuffix(value, suffix)
		if !hasPrefix || !hasSuffix || isParameter == (value == "") {
			return false
		}
		if isParameter {
			r.names, r.values = append(r.names, name), append(r.values, value)
		}
	}
	return true
}
