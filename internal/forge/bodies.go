package forge

import (
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
)

// malformed sends junk as a stranger would, and where the body is signed also under a valid signature.
func (k Kit) malformed(what, body string, alsoSigned bool) []Forgery {
	recipe := k.Sim.Provider.Signature
	forgeries := []Forgery{{How: "replaced by " + what, Class: Garbled, Build: func(e *simulators.Event) *wire.Request {
		req := k.genuine(e)
		signing.SwapBody(recipe, req, []byte(body))
		return req
	}}}
	if alsoSigned && recipe.SignsBody() {
		forgeries = append(forgeries, Forgery{How: "replaced by " + what + ", correctly signed", Class: Garbled, Build: func(e *simulators.Event) *wire.Request {
			junk := *e
			junk.Body = []byte(body)
			return k.genuine(&junk)
		}})
	}
	return forgeries
}

func emptyBody(k Kit) ([]Forgery, error) { return k.malformed("an empty body", "", true), nil }

func notJSON(k Kit) ([]Forgery, error) {
	return k.malformed("a body that is not JSON", `{"id": not json`, true), nil
}

func wrongShape(k Kit) (forgeries []Forgery, _ error) {
	for _, body := range []string{"null", "[]", "{}"} {
		forgeries = append(forgeries, k.malformed("the body "+body, body, false)...)
	}
	return forgeries, nil
}
