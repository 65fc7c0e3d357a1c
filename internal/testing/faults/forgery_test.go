package faults

import (
	"bytes"
	"encoding/hex"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"
)

// signatureFaults let a forgery through.
var signatureFaults = []fault{
	{name: "verifies nothing", trait: trusts(always), fails: "signature/wrong-key signature/missing signature/changed-amount " +
		"signature/changed-type signature/changed-start signature/changed-end signature/changed-timestamp malformed/missing-parts"},
	{name: "takes webhooks that Nexio does not sign", on: nexio, fails: "signature/unsigned", trait: unsignedNexio},
	{name: "verifies only when the header is there", fails: "signature/missing", trait: func(rc *receiver) {
		trusts(func(h *webhook) bool { return h.Header.Values(rc.header) == nil })(rc)
	}},
	{name: "verifies only a signature that is not empty", fails: "signature/missing signature/empty", says: "only when there is one", trait: trusts(noSignature)},
	{name: "checks only that there is a signature", fails: "signature/wrong-key", trait: compares(func(got, _ string) bool { return got != "" })},
	{name: "checks only the signature's length", fails: "signature/wrong-key signature/first-character signature/last-character",
		trait: compares(func(got, want string) bool { return len(got) == len(want) })},
	{name: "compares up to the shorter length", fails: "signature/cut-short", trait: compares(func(got, want string) bool { return strings.HasPrefix(want, got) })},
	{name: "compares eight characters", fails: "signature/last-character", says: "only a part", trait: compares(func(got, want string) bool { return strings.HasPrefix(got, want[:8]) })},
	{name: "stops comparing one early", fails: "signature/last-character",
		trait: compares(func(got, want string) bool { return len(got) == len(want) && got[:len(got)-1] == want[:len(want)-1] })},
	{name: "starts comparing one late", fails: "signature/first-character",
		trait: compares(func(got, want string) bool { return len(got) == len(want) && got[1:] == want[1:] })},
	{name: "looks for the signature inside the header", fails: "signature/junk-appended", trait: compares(strings.Contains)},
	{name: "lets a signature through when comparing throws", fails: "malformed/wrong-length",
		trait: compares(func(got, want string) bool { return len(got) != len(want) || got == want })},
	{name: "lets a signature through when decoding throws", fails: "malformed/bad-characters malformed/multi-byte", trait: trusts(notHex)},
	{name: "verifies only a header that parses", on: nexio, fails: "malformed/missing-parts", trait: func(rc *receiver) {
		trusts(func(h *webhook) bool {
			return h.Header.Get(rc.header) != "" && (h.timestamp == "" || h.signature == "")
		})(rc)
	}},
	{name: "has an empty second secret", fails: "signature/empty-key", trait: holds(secret, "")},
	{name: "has an unset second secret, in JavaScript", fails: "signature/unset-key", trait: holds(secret, "undefined")},
	{name: "has an unset second secret, in Java", fails: "signature/unset-key", trait: holds(secret, "null")},
	{name: "has an unset second secret, in Python", fails: "signature/unset-key", trait: holds(secret, "None")},
	{name: "still has the page's secret", on: tebex, fails: "signature/sample-key", trait: holds(secret, "0d45982a10e3a072d0c1261c55dd9918")},
	{name: "still has the page's placeholder", on: taxamo, fails: "signature/sample-key", trait: holds(secret, "PASTE_YOUR_PRIVATE_TEST_TOKEN_HERE")},
	{name: "still has the page's LIVE placeholder", on: taxamo, fails: "signature/sample-key", trait: byMode(secret, "PASTE_YOUR_PRIVATE_LIVE_TOKEN_HERE")},
	{name: "prints the signature that it expected", fails: "signature/no-leak", trait: func(rc *receiver) {
		rc.reject = func(h *webhook) { h.answer(401, "expected "+rc.sign(h, secret)) }
	}},
	{name: "puts the signature that it expected in a header", fails: "signature/no-leak", trait: func(rc *receiver) {
		rc.reject = func(h *webhook) {
			h.w.Header().Set("X-Debug-Expected", rc.sign(h, secret))
			h.answer(401, "refused")
		}
	}},
	{name: "shows a debug page", fails: "signature/no-leak", trait: rejects(500, "<td>WEBHOOK_SECRET</td><td>"+secret+"</td>")},
	{name: "caches verified signatures", trait: cachesSignatures, fails: "signature/other-event"},
	{name: "verifies only payments", fails: "signature/every-event", on: "tebex taxamo nexio", trait: func(rc *receiver) {
		trusts(func(h *webhook) bool { return h.kind != rc.paid })(rc)
	}},
	{name: "forgets to verify refunds", fails: "signature/every-event", on: "tebex taxamo nexio", trait: func(rc *receiver) {
		trusts(func(h *webhook) bool { return h.kind == rc.refunded })(rc)
	}},
	{name: "verifies in the JSON middleware", fails: "signature/other-content-type",
		trait: trusts(func(h *webhook) bool { return h.Header.Get("Content-Type") != "application/json" })},
	{name: "trusts the User-Agent", on: tebex, fails: "signature/wrong-key", trait: trusts(func(h *webhook) bool { return h.UserAgent() == "TebexWebhook" })},
	{name: "trusts the address alone", on: tebex, fails: "signature/wrong-key", trait: all(behindProxy, soundAllowlist, trusts(always))},
	{name: "refuses an id that it has seen, before it verifies", fails: "signature/then-genuine", trait: func(rc *receiver) {
		when(func(h *webhook) bool { return !rc.claim(h) }, answers(409, "duplicate"))(rc)
	}},
	{name: "ignores the timestamp's age", fails: "signature/stale signature/future", trait: tolerates(func(int64) bool { return true })},
	{name: "limits only the past", fails: "signature/future", trait: tolerates(func(timestamp int64) bool { return age(timestamp) < tolerance })},
	{name: "subtracts the wrong way round", fails: "signature/stale", trait: tolerates(func(timestamp int64) bool { return -age(timestamp) < tolerance })},
	{name: "has a tolerance in milliseconds", fails: "signature/stale",
		trait: tolerates(func(timestamp int64) bool { return age(timestamp).Abs() < 300_000*time.Second })},
}

// modeFaults choose the wrong one of Taxamo's tokens.
var modeFaults = []fault{
	{name: "tries both tokens", fails: "mode/live-under-test mode/test-under-live", trait: holds(secret, liveSecret)},
	{name: "has no default in its switch, like the page's sample", fails: "mode/unknown mode/absent", says: "empty key", trait: byMode(secret, liveSecret)},
	{name: "has no LIVE token set yet", fails: "mode/unset-secret", trait: all(byMode(secret, ""), singleToken)},
	{name: "skips verification in TEST mode", on: taxamo, fails: "signature/wrong-key",
		trait: trusts(func(h *webhook) bool { return h.get("app_mode").Str == "TEST" })},
	{name: "skips verification in LIVE mode", fails: "mode/live-under-test",
		trait: trusts(func(h *webhook) bool { return h.get("app_mode").Str == "LIVE" })},
	{name: "checks only that the API answers 200", fails: "event-api/changed-body",
		trait: fetchesBack(func(_ *webhook, status int, _ []byte) bool { return status == 200 }, 503)},
	{name: "acknowledges what it cannot fetch", fails: "event-api/down", trait: all(probed, fetchesBack(sameEvent, 200))},
	{name: "trusts a webhook while the API is down", fails: "event-api/down-forgery",
		trait: fetchesBack(func(h *webhook, status int, fetched []byte) bool {
			return status >= 500 || sameEvent(h, status, fetched)
		}, 503)},
}

var originFaults = []fault{
	{name: "has no allowlist", fails: "origin/unlisted", trait: behindProxy},
	{name: "lists one address of two", fails: "origin/listed", trait: proxied(func(h *webhook) bool { return lastHop(h) == tebexAddresses[0] })},
	{name: "matches addresses by prefix", fails: "origin/look-alike", trait: proxied(func(h *webhook) bool {
		return slices.ContainsFunc(tebexAddresses, func(address string) bool { return strings.HasPrefix(lastHop(h), address) })
	})},
	{name: "reads the front of the forwarding header", fails: "origin/spoofed-chain", trait: proxied(func(h *webhook) bool {
		first, _, _ := strings.Cut(h.Header.Get("X-Forwarded-For"), ",")
		return listed(first)
	})},
	{name: "also believes Cloudflare's header", fails: "origin/spoofed-header",
		trait: proxied(func(h *webhook) bool { return listed(h.Header.Get("CF-Connecting-IP")) || listed(lastHop(h)) })},
	{name: "also believes X-Real-IP", fails: "origin/spoofed-header",
		trait: proxied(func(h *webhook) bool { return listed(h.Header.Get("X-Real-IP")) || listed(lastHop(h)) })},
}

// malformedFaults throw on junk. In Node, an uncaught error ends the process.
var malformedFaults = []fault{
	{name: "dies on a signature of another length", fails: "malformed/wrong-length",
		trait: diesOn(func(h *webhook) bool { return len(h.signature) != 40 && len(h.signature) != 64 })},
	{name: "dies on a signature that is not hex", fails: "malformed/bad-characters", trait: diesOn(notHex)},
	{name: "dies on junk after the signature", fails: "malformed/junk-appended", trait: diesOn(notHex)},
	{name: "dies on a signature longer in bytes than in characters", fails: "malformed/multi-byte",
		trait: diesOn(func(h *webhook) bool { return len(h.signature) != utf8.RuneCountInString(h.signature) })},
	{name: "dies on a header with no comma", fails: "malformed/missing-parts", trait: diesOn(noSignature)},
	{name: "dies on an empty body", fails: "malformed/empty-body", trait: diesOn(func(h *webhook) bool { return len(h.body) == 0 })},
	{name: "dies on a body that does not parse", fails: "malformed/not-json", trait: diesOn(notObject)},
	{name: "dies on JSON that is no object", fails: "malformed/wrong-shape",
		trait: diesOn(func(h *webhook) bool { return len(compactJSON(h.body)) > 0 && !bytes.HasPrefix(h.body, []byte("{")) })},
	{name: "throws on a signature that is not hex", fails: "malformed/signature-status", trait: when(notHex, throws)},
	{name: "throws on a missing signature", fails: "malformed/signature-status", trait: when(noSignature, throws)},
	{name: "hangs up on a signature that is not hex", fails: "malformed/signature-status", trait: when(notHex, hangsUp)},
	{name: "parses before it verifies, and throws", fails: "malformed/body-status", trait: when(notObject, throws)},
}

func compares(equal func(got, want string) bool) trait {
	return func(rc *receiver) { rc.equal = equal }
}

func noSignature(h *webhook) bool { return h.signature == "" }

func notObject(h *webhook) bool { return !h.isObject() }

func notHex(h *webhook) bool {
	_, err := hex.DecodeString(h.signature)
	return err != nil
}

func proxied(allows func(*webhook) bool) trait { return all(behindProxy, allowlist(allows)) }

// byMode picks Taxamo's token as the page's sample does: any other mode gets the empty one.
func byMode(test, live string) trait {
	return func(rc *receiver) {
		rc.secrets = func(h *webhook) []string {
			return []string{map[string]string{"TEST": test, "LIVE": live}[h.get("app_mode").Str]}
		}
	}
}

func singleToken(rc *receiver) { rc.flags.LiveSecret = "" }

func unsignedNexio(rc *receiver) {
	rc.flags.Options, rc.flags.Secret = []string{"signed=false"}, ""
	trusts(always)(rc)
}

// cachesSignatures trusts any request whose signature was valid once.
func cachesSignatures(rc *receiver) {
	var valid sync.Map
	rc.authentic = func(h *webhook) bool {
		if rc.verify(h) {
			valid.Store(h.signature, true)
		}
		_, ok := valid.Load(h.signature)
		return ok
	}
}

func hangsUp(*webhook) { panic(http.ErrAbortHandler) }

// diesOn ends the receiver: it hangs up on everybody from then on, as a container's port does.
func diesOn(matches func(*webhook) bool) trait {
	return func(rc *receiver) {
		when(matches, func(h *webhook) {
			rc.crashed.Store(true)
			hangsUp(h)
		})(rc)
	}
}
