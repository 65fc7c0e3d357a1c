package reference

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/tidwall/gjson"
)

// provider holds what differs between receivers.
type provider struct {
	method string
	// signature returns the signature that a request presents, or "".
	signature func(request) string
	verify    func(c Config, r request, signature string) bool
	// events lists the events of a verified request.
	events func(request) []event
	// answer acknowledges a verified request. Without it, the answer is an empty 200.
	answer func(http.ResponseWriter, request)
	// refuse answers a bad signature. Without it, the answer is a 401.
	refuse func(http.ResponseWriter)
	// get answers a handshake by GET.
	get http.HandlerFunc
	// lookUp stands in for the signature where a webhook has none. It returns what the provider's API says
	// in place of the body, or else the status of the answer.
	lookUp func(Config, request) (body []byte, status int)
	// refresh is lookUp for a verified webhook, whose own word may be out of date.
	refresh func(Config, request) (body []byte, status int)
}

func providers(c Config) map[string]provider {
	return map[string]provider{
		"adyen":             adyen(),
		"discord":           discord(),
		"github":            github(),
		"gitlab":            gitlab(),
		"lemon-squeezy":     lemonSqueezy(),
		"mailgun":           mailgun(),
		"meta":              meta(c),
		"mollie":            mollie(),
		"nexio":             nexio(),
		"paddle":            paddle(),
		"paypal":            paypal(),
		"paystack":          paystack(),
		"razorpay":          razorpay(),
		"sendgrid":          sendgrid(),
		"shopify":           shopify(),
		"slack":             slack(),
		"square":            square(),
		"standard-webhooks": standardWebhooks("webhook"),
		"stripe":            stripe(),
		"svix":              standardWebhooks("svix"),
		"taly":              taly(),
		"taxamo":            taxamo(),
		"tebex":             tebex(),
		"twilio":            twilio(),
		"twitch":            twitch(),
		"xsolla":            xsolla(),
		"zoom":              zoom(c),
	}
}

// event is one thing that happened. Its id stays the same in a redelivery.
type event struct{ id, reference string }

// request is a webhook with its body read, exactly as it came.
type request struct {
	*http.Request
	body []byte
}

// field returns the text at the first of paths that the JSON body has.
func (r request) field(paths ...string) string {
	for _, path := range paths {
		if value := gjson.GetBytes(r.body, path); value.Exists() {
			return value.String()
		}
	}
	return ""
}

// content is the id of an event that has none, since a redelivery has the same content. It is "" for a
// body with no type at typePath.
func (r request) content(typePath string) string {
	if r.field(typePath) == "" {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256(r.body))
}

// fetch calls the provider on behalf of r. The status is 0 if there is no answer.
func fetch(r request, url, authorization string) (status int, body []byte) {
	call, err := http.NewRequestWithContext(r.Context(), http.MethodGet, url, nil)
	if err != nil {
		return 0, nil
	}
	if authorization != "" {
		call.Header.Set("Authorization", authorization)
	}
	answer, err := http.DefaultClient.Do(call)
	if err != nil {
		return 0, nil
	}
	defer answer.Body.Close()
	if body, err = io.ReadAll(io.LimitReader(answer.Body, maxBody)); err != nil {
		return 0, nil
	}
	return answer.StatusCode, body
}

// header finds a signature in the named header.
func header(name string) func(request) string {
	return func(r request) string { return r.Header.Get(name) }
}

func mac(algorithm func() hash.Hash, key, text string) []byte {
	h := hmac.New(algorithm, []byte(key))
	h.Write([]byte(text))
	return h.Sum(nil)
}

// equalHex reports, in constant time, whether signature is want in hexadecimal.
func equalHex(signature string, want []byte) bool {
	return hmac.Equal([]byte(signature), []byte(hex.EncodeToString(want)))
}

// equalBase64 is equalHex for a signature in Base64.
func equalBase64(signature string, want []byte) bool {
	return hmac.Equal([]byte(signature), []byte(base64.StdEncoding.EncodeToString(want)))
}

// fresh reports whether a Unix time in seconds is within five minutes of now, either way.
func fresh(timestamp string) bool {
	seconds, err := strconv.ParseInt(timestamp, 10, 64)
	return err == nil && time.Since(time.Unix(seconds, 0)).Abs() <= 5*time.Minute
}

func writeJSON(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // It fails only if the provider has hung up.
}

// echoChallenge answers a handshake with its challenge, and any other event with an empty body.
func echoChallenge(w http.ResponseWriter, r request) {
	w.Header().Set("Content-Type", "text/plain")
	fmt.Fprint(w, r.field("challenge"))
}
