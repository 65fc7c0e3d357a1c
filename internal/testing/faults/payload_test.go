package faults

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tidwall/gjson"
)

var throws = answers(http.StatusInternalServerError, "Internal Server Error")

// payloadFaults take the sample on the provider's page, and refuse some other genuine webhook.
var payloadFaults = []fault{
	{name: "handles only payments", fails: "delivery/every-event", on: "tebex taxamo nexio", trait: func(rc *receiver) {
		when(func(h *webhook) bool { return h.kind != rc.paid && !h.isValidation() }, answers(400, "unhandled event"))(rc)
	}},
	{name: "throws on a refund", fails: "delivery/every-event", on: "tebex taxamo nexio", trait: func(rc *receiver) {
		when(func(h *webhook) bool { return h.kind == rc.refunded }, throws)(rc)
	}},
	{name: "reads a transaction id from a subscription", on: tebex, fails: "delivery/every-event",
		trait: when(func(h *webhook) bool { return h.get("subject.reference").Exists() }, throws)},
	{name: "reads an amount from every event", on: nexio, fails: "delivery/assumed-event",
		trait: when(func(h *webhook) bool { return !h.get("data.amount").Exists() }, throws)},
	{name: "answers 501 to an unknown type", fails: "payload/unknown-type", trait: when(func(h *webhook) bool {
		return !knownType.MatchString(h.kind)
	}, answers(501, "not implemented"))},
	{name: "parses strictly", on: "tebex nexio", fails: "payload/extra-field", trait: when(func(h *webhook) bool {
		return slices.ContainsFunc(h.sortedKeys(), func(key string) bool {
			return !slices.Contains([]string{"id", "type", "date", "subject", "eventType", "data"}, key)
		})
	}, answers(422, "unknown field"))},
	{name: "needs a user name", on: tebex, fails: "payload/null-fields", says: "a value for subject.customer.username.",
		trait: when(null("subject.customer.username"), throws)},
	{name: "needs a postal code", on: tebex, fails: "payload/null-fields", trait: when(null("subject.customer.postal_code"), throws)},
	{name: "needs a subscription's user name", on: tebex, fails: "payload/null-fields",
		trait: when(null("subject.last_payment.customer.username"), throws)},
	{name: "needs a field that the page does not show", on: tebex, fails: "payload/absent-fields", trait: when(func(h *webhook) bool {
		return h.get("subject.price_paid").Exists() && !h.get("subject.price_paid.base_currency").Exists()
	}, throws)},
	{name: "needs custom fields", on: taxamo, fails: "payload/absent-fields", trait: when(func(h *webhook) bool {
		return h.get("transaction").Exists() && !h.get("transaction.custom_fields").Exists()
	}, throws)},
	{name: "splices text into SQL", fails: "payload/quotes",
		trait: when(func(h *webhook) bool { return bytes.Contains(h.body, []byte("'")) }, throws)},
	{name: "limits bodies to 100 kB", on: "tebex taxamo nexio", fails: "delivery/large-body", trait: bodyLimit(100 << 10)},
	{name: "decodes each chunk apart", on: "tebex taxamo nexio", fails: "delivery/in-pieces", trait: readsChunks(func(body, chunk []byte) []byte {
		return append(body, bytes.ToValidUTF8(chunk, []byte("\uFFFD"))...)
	})},
	{name: "keeps only the last chunk", fails: "delivery/in-pieces", trait: readsChunks(func(_, chunk []byte) []byte { return chunk })},
	{name: "looks the header up as the page spells it", fails: "delivery/lower-case-headers delivery/upper-case-headers", says: "letter case", trait: caseSensitive},
	{name: "answers 409 to a duplicate", fails: "delivery/redelivery", trait: func(rc *receiver) { when(rc.knows, answers(409, "duplicate"))(rc) }},
	{name: "lets a unique key throw", fails: "delivery/redelivery", trait: func(rc *receiver) { when(rc.knows, throws)(rc) }},
	{name: "refuses an event by its own date", on: "tebex taxamo", fails: "delivery/late-retry", trait: func(rc *receiver) {
		demands(func(h *webhook) bool { return time.Since(h.get(rc.dateAt).Time()) < time.Hour })(rc)
	}},
	{name: "allows no clock ahead of its own", fails: "delivery/clock-ahead",
		trait: tolerates(func(timestamp int64) bool { return age(timestamp) >= 0 && age(timestamp) < tolerance })},
	{name: "knows only the TEST token", fails: "mode/live", trait: holds(secret)},
	{name: "knows only the LIVE token", on: taxamo, fails: genuine, says: "other mode", trait: holds(liveSecret)},
}

var handshakeFaults = []fault{
	{name: "acknowledges validation like any event", fails: "handshake/answer", trait: validates(200, "ok%.0s")},
	{name: "validates with the page's id", fails: "handshake/answer", trait: validates(200, `{"id":"2c116b11-1110-91e0-b266-b792c8da5f11"}%.0s`)},
	{name: "validates with the bare id", fails: "handshake/answer", trait: validates(200, "%s")},
	{name: "validates with 201", fails: "handshake/answer", trait: validates(201, `{"id":%q}`)},
	{name: "prints a notice before the id", fails: "handshake/answer", trait: validates(200, `<b>Deprecated</b>: in hook.php {"id":%q}`)},
	{name: "prints OK after the id", fails: "handshake/answer", trait: validates(200, `{"id":%q}OK`)},
	{name: "wraps the id in an envelope", fails: "handshake/answer", trait: validates(200, `{"data":{"id":%q}}`)},
	{name: "encodes the answer twice", fails: "handshake/answer", trait: validates(200, `"{\"id\":\"%s\"}"`)},
	{name: "caches its first validation answer", fails: "handshake/answer", trait: func(rc *receiver) {
		var once sync.Once
		var id string
		rc.validate = func(h *webhook) {
			once.Do(func() { id = h.id })
			h.answer(200, fmt.Sprintf(`{"id":%q}`, id))
		}
	}},
	{name: "validates before it verifies", fails: "handshake/forged", trait: trusts((*webhook).isValidation)},
}

var knownType = regexp.MustCompile(`^((recurring-)?payment|validation|transaction|refund)\.(completed|webhook|confirmed|created)$|^(TRANSACTION_CAPTURED|CONFIRMED)$`)

func validates(status int, format string) trait {
	return func(rc *receiver) { rc.validate = func(h *webhook) { h.answer(status, fmt.Sprintf(format, h.id)) } }
}

func null(path string) func(*webhook) bool {
	return func(h *webhook) bool { return h.get(path).Exists() && h.get(path).Type == gjson.Null }
}

// readsChunks builds the body from what each read of the connection gives.
func readsChunks(add func(body, chunk []byte) []byte) trait {
	return func(rc *receiver) {
		rc.read = func(r io.Reader) (body []byte, err error) {
			for err == nil {
				chunk, n := make([]byte, 64<<10), 0
				if n, err = r.Read(chunk); n > 0 {
					body = add(body, chunk[:n])
				}
			}
			if errors.Is(err, io.EOF) {
				err = nil
			}
			return body, err
		}
	}
}

// caseSensitive finds the signature only under the name on the provider's page. As net/http hides
// how a name was spelt, it looks at the bytes of the connection.
func caseSensitive(rc *receiver) {
	name := strings.Replace(rc.header, "Nexio-S", "Nexio-s", 1)
	demands(func(h *webhook) bool {
		return bytes.Contains(h.Context().Value(connectionKey{}).(*tappedConn).head, []byte("\n"+name+":"))
	})(rc)
}

type connectionKey struct{}

type tappedListener struct{ net.Listener }

func (l tappedListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	return &tappedConn{Conn: conn}, err
}

// tappedConn keeps the first bytes that it reads, which hold the request's headers.
type tappedConn struct {
	net.Conn
	once sync.Once
	head []byte
}

func (c *tappedConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	c.once.Do(func() { c.head = bytes.Clone(p[:n]) })
	return n, err
}
