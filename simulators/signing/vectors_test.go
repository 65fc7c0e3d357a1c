package signing_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/inspect"
	"github.com/hookproof/hookproof/internal/testing/matrix"
	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

type vector struct {
	Provider, Secret, URL, Body string
	PublicKey                   string `json:"public_key"`
	SignedText                  string `json:"signed_text"`
	Options, Headers            map[string]string
}

func vectors(t *testing.T) []vector {
	var all []vector
	for _, name := range []string{"computed", "published"} {
		data, err := os.ReadFile("../../testdata/vectors/" + name + ".json")
		require.NoError(t, err)
		var some []vector
		require.NoError(t, json.Unmarshal(data, &some))
		all = append(all, some...)
	}
	require.Len(t, all, 62)
	return all
}

// open returns a vector's recipe and request.
func (v vector) open(t *testing.T) (*specs.Signature, *wire.Request) {
	req := &wire.Request{URL: v.URL, Body: []byte(v.Body)}
	for name, value := range v.Headers {
		req.Header.Set(name, value)
	}
	if strings.Contains(v.URL, "bodySHA256=") {
		v.Options = map[string]string{"content_type": "json"}
	}
	p, err := specs.Load(v.Provider, v.Options)
	require.NoError(t, err)
	return p.Signature, req
}

func (v vector) verify(t *testing.T, recipe *specs.Signature, req *wire.Request) signing.Verification {
	checked, err := signing.Verifier{Recipe: recipe, Secret: v.Secret, PublicKey: v.PublicKey}.Verify(req)
	require.NoError(t, err)
	return checked
}

// passesInspect gives inspect the request as raw HTTP. It has to find the options and the URL by itself.
func (v vector) passesInspect(t *testing.T, req *wire.Request) bool {
	target, err := url.Parse(cmp.Or(req.URL, "https://shop.example/webhooks"))
	require.NoError(t, err)
	raw := fmt.Sprintf("POST %s HTTP/1.1\r\nHost: %s\r\nContent-Length: %d\r\n", target.RequestURI(), target.Host, len(req.Body))
	for _, field := range req.Header {
		raw += field.Name + ": " + field.Value + "\r\n"
	}
	inspector, err := inspect.New(config.Receiver{Provider: v.Provider, Secret: v.Secret}, v.PublicKey)
	require.NoError(t, err)
	result, err := inspector.Inspect("vector", []byte(raw+"\r\n"+string(req.Body)), time.Now())
	require.NoError(t, err)
	return result.Genuine
}

func TestVectors(t *testing.T) {
	for i, v := range vectors(t) {
		t.Run(fmt.Sprint(v.Provider, "/", i), func(t *testing.T) {
			recipe, req := v.open(t)
			checked := v.verify(t, recipe, req)
			require.True(t, checked.Valid)
			assert.True(t, v.passesInspect(t, req))
			if v.SignedText != "" {
				assert.Equal(t, v.SignedText, checked.Text)
			}

			for what, changed := range v.changes(req, checked.Timestamp) {
				require.NotEqual(t, req, changed, what)
				assert.False(t, v.verify(t, recipe, changed).Valid, "it verifies with %s changed", what)
				assert.False(t, matrix.Wide && v.passesInspect(t, changed), "it passes inspect with %s changed", what)
			}

			// An asymmetric vector has only its public key, so it cannot be signed again.
			if v.PublicKey == "" {
				v.reproduce(t, recipe, req, checked.Timestamp)
			}
		})
	}
}

// changes returns copies of req, each with one signed value changed. What is signed is read off
// the vector and not off the recipe, so that a recipe which leaves something out is caught.
func (v vector) changes(req *wire.Request, timestamp string) map[string]*wire.Request {
	changes := map[string]*wire.Request{}
	change := func(what string) *wire.Request {
		changes[what] = req.Clone()
		return changes[what]
	}
	switch {
	case v.Provider == "adyen":
		for name := range strings.FieldsSeq("pspReference originalReference merchantAccountCode merchantReference amount.value amount.currency eventCode success") {
			change(name).Body = jsontext.SetRaw(req.Body, "notificationItems.0.NotificationRequestItem."+name, "7")
		}
	case json.Valid(req.Body):
		for _, leaf := range jsontext.Leaves(req.Body) {
			change(leaf.Path).Body = jsontext.SetRaw(req.Body, leaf.Path, `"changed"`)
		}
	default:
		change("the body").Body = []byte(v.Body + "x")
	}
	if v.URL != "" {
		change("the URL").URL = strings.Replace(v.URL, "://", "://x", 1)
	}
	for name, value := range v.Headers {
		if timestamp != "" && strings.Contains(value, timestamp) {
			change("the time").Header.Set(name, strings.Replace(value, timestamp, "3"+timestamp[1:], 1))
		}
		if slices.Contains([]string{"webhook-id", "svix-id", "Twitch-Eventsub-Message-Id"}, name) {
			change("the id").Header.Set(name, value+"x")
		}
	}
	return changes
}

func (v vector) reproduce(t *testing.T, recipe *specs.Signature, want *wire.Request, timestamp string) {
	got := want.Clone()
	signing.Remove(recipe, got)
	got.URL, _, _ = strings.Cut(got.URL, "&bodySHA256=")
	at, _ := signing.ParseTime(recipe, timestamp)
	signing.Signer{Recipe: recipe, Secret: v.Secret, Time: at}.Sign(got)

	assert.Equal(t, v.Body, string(got.Body))
	assert.Equal(t, v.URL, got.URL)
	for name, value := range v.Headers {
		assert.Equal(t, value, got.Header.Get(name), name)
	}
}
