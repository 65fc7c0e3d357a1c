package specs_test

import (
	"bytes"
	"crypto/hmac"
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"crypto/x509"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"encoding/pem"
	"encoding/xml"
	"fmt"
	"hash"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/tidwall/gjson"
)

// These receivers share no code with the simulator. Each is sound unless it is given a flaw.

// webhook is a request, and what its receiver knows.
type webhook struct {
	*http.Request
	body []byte
	*receiver
}

// verifier returns the id and the reference of a webhook's event, and whether it is genuine. Spaces part those of a batch.
type verifier func(webhook) (id, reference string, genuine bool)

type receiver struct {
	verify            verifier
	flaw              string
	secret, api, root string

	mu      sync.Mutex
	seen    map[string]bool
	effects map[string]int
}

func (rc *receiver) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if token := r.URL.Query().Get("validationToken"); token != "" || r.Method == http.MethodHead {
		w.Header().Set("Content-Type", "text/plain")
		fmt.Fprint(w, token)
		return
	}
	if r.Method == http.MethodGet {
		rc.mu.Lock()
		defer rc.mu.Unlock()
		fmt.Fprint(w, rc.effects[r.URL.Query().Get("ref")])
		return
	}
	body, _ := io.ReadAll(r.Body)
	switch id, reference, genuine := rc.verify(webhook{r, body, rc}); {
	case !genuine && rc.flaw != "checks nothing":
		w.WriteHeader(http.StatusUnauthorized)
	case id == "":
		w.WriteHeader(http.StatusBadRequest)
	default:
		rc.mu.Lock()
		defer rc.mu.Unlock()
		references := strings.Fields(reference)
		for i, id := range strings.Fields(id) {
			if !rc.seen[id] && i < len(references) {
				rc.seen[id] = true
				rc.effects[references[i]]++
			}
		}
	}
}

func (h webhook) field(path string) string { return gjson.GetBytes(h.body, path).String() }
func (h webhook) url() string              { return "http://" + h.Host + h.RequestURI }

func mac(algorithm func() hash.Hash, key, text string) []byte {
	m := hmac.New(algorithm, []byte(key))
	m.Write([]byte(text))
	return m.Sum(nil)
}

func fresh(timestamp string, unit time.Duration) bool {
	n, _ := strconv.ParseInt(timestamp, 10, 64)
	return time.Since(time.Unix(0, 0).Add(time.Duration(n)*unit)).Abs() < 5*time.Minute
}

func call(method, url, body string) []byte {
	req, err := http.NewRequest(method, url, strings.NewReader(body))
	if err != nil {
		return nil
	}
	answer, err := http.DefaultClient.Do(req)
	if err != nil {
		return nil
	}
	defer answer.Body.Close()
	data, _ := io.ReadAll(answer.Body)
	return data
}

func hubspot(h webhook) (id, reference string, genuine bool) {
	timestamp, list := h.Header.Get("X-HubSpot-Request-Timestamp"), strings.NewReplacer("[", "", "]", "", ",", " ").Replace
	want := base64.StdEncoding.EncodeToString(mac(sha256.New, h.secret, h.Method+h.url()+string(h.body)+timestamp))
	return list(h.field("#.eventId")), list(h.field("#.objectId")), fresh(timestamp, time.Millisecond) && h.Header.Get("X-HubSpot-Signature-v3") == want
}

func chargebee(h webhook) (id, reference string, genuine bool) {
	user, password, _ := h.BasicAuth()
	wantUser, wantPassword, _ := strings.Cut(h.secret, ":")
	switch h.flaw {
	case "checks the user alone":
		password = wantPassword
	case "takes a prefix":
		if password != "" && strings.HasPrefix(wantPassword, password) {
			password = wantPassword
		}
	}
	return h.field("id"), h.field("content.transaction.id"), user == wantUser && password == wantPassword
}

func midtrans(h webhook) (id, reference string, genuine bool) {
	want := sha512.Sum512([]byte(h.field("order_id") + h.field("status_code") + h.field("gross_amount") + h.secret))
	return h.field("transaction_id"), h.field("order_id"), h.field("signature_key") == hex.EncodeToString(want[:])
}

func mercadoPago(h webhook) (id, reference string, genuine bool) {
	timestamp, signature, _ := strings.Cut(strings.TrimPrefix(h.Header.Get("X-Signature"), "ts="), ",v1=")
	reference = h.URL.Query().Get("data.id")
	want := mac(sha256.New, h.secret, fmt.Sprintf("id:%s;request-id:%s;ts:%s;", reference, h.Header.Get("X-Request-Id"), timestamp))
	return h.field("id"), reference, fresh(timestamp, time.Second) && signature == hex.EncodeToString(want)
}

func braintree(h webhook) (id, reference string, genuine bool) {
	form, _ := url.ParseQuery(string(h.body))
	var notification struct {
		ID string `xml:"subject>transaction>id"`
	}
	document, _ := base64.StdEncoding.DecodeString(form.Get("bt_payload"))
	_ = xml.Unmarshal(document, &notification)
	key := sha1.Sum([]byte(h.secret))
	want := "public_key|" + hex.EncodeToString(mac(sha1.New, string(key[:]), form.Get("bt_payload")))
	return notification.ID, notification.ID, form.Get("bt_signature") == want
}

func awsSNS(h webhook) (id, reference string, genuine bool) {
	id, reference = h.field("MessageId"), gjson.Get(h.field("Message"), "order_id").Str
	at := h.field("SigningCertURL")
	trusted := map[string]bool{
		"":                    strings.HasPrefix(at, h.api+"/"),
		"takes any topic":     strings.HasPrefix(at, h.api+"/"),
		"fetches any URL":     true,
		"looks for the host":  strings.Contains(at, strings.TrimPrefix(h.api, "http://")),
		"compares URL starts": strings.HasPrefix(at, h.api),
	}[h.flaw]
	if !trusted || h.flaw != "takes any topic" && !strings.HasSuffix(h.field("TopicArn"), ":123456789012:orders") {
		return id, reference, false
	}
	block, _ := pem.Decode(call(http.MethodGet, at, ""))
	if block == nil {
		return id, reference, false
	}
	var text bytes.Buffer
	for name := range strings.FieldsSeq("Message MessageId Subject SubscribeURL Timestamp Token TopicArn Type") {
		if gjson.GetBytes(h.body, name).Exists() {
			fmt.Fprintf(&text, "%s\n%s\n", name, h.field(name))
		}
	}
	certificate, _ := x509.ParseCertificate(block.Bytes)
	signature, err := base64.StdEncoding.Strict().DecodeString(h.field("Signature"))
	return id, reference, err == nil && certificate.CheckSignature(x509.SHA256WithRSA, text.Bytes(), signature) == nil
}

// part returns one segment of a token, unverified.
func part(token string, i int) gjson.Result {
	raw, _ := base64.RawURLEncoding.DecodeString(append(strings.Split(token, "."), "", "")[i])
	return gjson.ParseBytes(raw)
}

func apple(h webhook) (id, reference string, genuine bool) {
	outer := h.field("signedPayload")
	inner := part(outer, 1).Get("data.signedTransactionInfo").Str
	genuine = h.byApple(outer) && h.byApple(inner) && part(outer, 1).Get("data.bundleId").Str == "com.example.lantern"
	return part(outer, 1).Get("notificationUUID").Str, part(inner, 1).Get("originalTransactionId").Str, genuine
}

func (h webhook) byApple(token string) bool {
	jws, err := jose.ParseSignedCompact(token, []jose.SignatureAlgorithm{jose.ES256})
	chain := part(token, 0).Get("x5c").Array()
	if err != nil || len(chain) != 3 {
		return false
	}
	der := func(i int) []byte {
		raw, _ := base64.StdEncoding.DecodeString(chain[i].Str)
		return raw
	}
	root, _ := pem.Decode([]byte(h.root))
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM([]byte(h.root))
	_, err = jws.Signatures[0].Protected.Certificates(x509.VerifyOptions{Roots: roots})
	trusted := map[string]bool{"": err == nil, "trusts any chain": true, "compares the root alone": bytes.Equal(der(2), root.Bytes)}[h.flaw]
	leaf, _ := x509.ParseCertificate(der(0))
	_, err = jws.Verify(leaf.PublicKey)
	return trusted && err == nil
}

func plaid(h webhook) (id, reference string, genuine bool) {
	token, digest := h.Header.Get("Plaid-Verification"), sha256.Sum256(h.body)
	id = h.field("item_id")
	if !fresh(part(token, 1).Get("iat").Raw, time.Second) || h.flaw != "ignores the hash" && part(token, 1).Get("request_body_sha256").Str != hex.EncodeToString(digest[:]) {
		return id, id, false
	}
	var answer struct{ Key *jose.JSONWebKey }
	_ = json.Unmarshal(call(http.MethodPost, h.api+"/webhook_verification_key/get", `{"key_id":`+part(token, 0).Get("kid").Raw+`}`), &answer)
	if answer.Key == nil {
		return id, id, h.flaw == "passes an unknown key"
	}
	var key any = answer.Key
	algorithms := []jose.SignatureAlgorithm{jose.ES256}
	switch alg := part(token, 0).Get("alg").Str; {
	case alg == "none" && h.flaw == "takes alg none":
		return id, id, true
	case alg == "HS256" && h.flaw == "takes any alg":
		der, _ := x509.MarshalPKIXPublicKey(answer.Key.Key)
		key, algorithms = pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: der}), []jose.SignatureAlgorithm{jose.HS256}
	}
	jws, err := jose.ParseSignedCompact(token, algorithms)
	if err == nil {
		_, err = jws.Verify(key)
	}
	return id, id, err == nil
}

func trello(h webhook) (id, reference string, genuine bool) {
	want := base64.StdEncoding.EncodeToString(mac(sha1.New, h.secret, string(h.body)+h.url()))
	return h.field("action.id"), h.field("action.data.card.id"), h.Header.Get("X-Trello-Webhook") == want
}

func payfast(h webhook) (id, reference string, genuine bool) {
	form, _ := url.ParseQuery(string(h.body))
	fields, signature, _ := strings.Cut(string(h.body), "&signature=")
	want := md5.Sum([]byte(fields + "&passphrase=" + url.QueryEscape(h.secret)))
	return form.Get("pf_payment_id"), form.Get("m_payment_id"), signature == hex.EncodeToString(want[:])
}

func microsoftGraph(h webhook) (id, reference string, genuine bool) {
	return h.field("value.0.id"), h.field("value.0.resourceData.id"), h.field("value.0.clientState") == h.secret
}
