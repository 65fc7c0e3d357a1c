package capture

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/wire"
)

// readExport returns the requests in a tool's JSON, or none if the JSON is a webhook's own body.
func readExport(name string, data []byte) ([]*Request, error) {
	var requests []*Request
	// Logs hold one value a line.
	for decoder := json.NewDecoder(bytes.NewReader(data)); decoder.More() && len(requests) <= maxRequests; {
		var raw json.RawMessage
		if decoder.Decode(&raw) != nil {
			return nil, brokenExport(name, data)
		}
		found, err := exported(gjson.ParseBytes(raw))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if len(found) == 0 {
			break
		}
		requests = append(requests, found...)
	}
	return requests, nil
}

// readLogged returns the requests in JSON that follows a comment or the start of a log's line.
func readLogged(name string, text []byte) []*Request {
	text = text[len(comments().Find(text)):]
	line, _, _ := bytes.Cut(text, []byte("\n"))
	start := bytes.IndexByte(line, '{')
	var raw json.RawMessage
	if start < 0 || json.NewDecoder(bytes.NewReader(text[start:])).Decode(&raw) != nil {
		return nil
	}
	requests, _ := readExport(name, raw) // Then it is a body that only looks like one.
	return requests
}

// brokenExport returns nil for what may be a body: a malformed one can have a signature too.
func brokenExport(name string, data []byte) error {
	if !bytes.Contains(data, []byte(`"headers"`)) {
		return nil
	}
	_, err := document.JSON(name, data)
	return err
}

func exported(root gjson.Result) (requests []*Request, err error) {
	list := root
	if !root.IsArray() {
		list = first(root, gjson.Result.IsArray, "log.entries", "requests", "data", "models")
	}
	if !list.Exists() {
		list = gjson.Parse("[" + root.Raw + "]")
	}
	list.ForEach(func(_, entry gjson.Result) bool {
		var r *Request
		if r, err = exportedRequest(entry); r != nil {
			requests = append(requests, r)
		}
		return err == nil && len(requests) <= maxRequests
	})
	if err == nil && len(requests) == 0 && (root.Get("log.entries").IsArray() || root.Get("uri").Str == "/api/requests/http") {
		err = errors.New("this export holds no request: record the webhook, and export again")
	}
	return requests, err
}

// exportedRequest returns nil for an entry that describes no request.
func exportedRequest(entry gjson.Result) (*Request, error) {
	inner := entry.Get("request")
	switch has := func(path string) bool { return entry.Get(path).Exists() }; {
	case has("request.headers") && inner.Get("raw").Str != "":
		raw, err := base64.StdEncoding.DecodeString(inner.Get("raw").Str)
		if err != nil {
			return nil, errors.New("request.raw is not Base64: export it again")
		}
		return parseBytes("ngrok's export", raw)
	case inner.Get("headers").IsArray() && has("request.url"):
		return harRequest(inner)
	case has("request.headers") && has("request.payload"):
		r := &Request{Form: "a delivery from GitHub's API", Method: "POST", Target: entry.Get("url").Str, Header: headers(inner.Get("headers"))}
		return r, r.setBody(inner.Get("payload"), false)
	case has("guid") && has("delivered_at") && has("redelivery"):
		return nil, errors.New("this lists deliveries without their requests: fetch one by its id, from …/deliveries/ID")
	case (has("headers") || has("multiValueHeaders")) && (has("requestContext") || has("isBase64Encoded") || has("httpMethod")):
		return lambdaRequest(entry)
	}
	places := []gjson.Result{entry, entry.Get("event"), inner}
	if entry.Get("data.path").Exists() {
		places = append(places, entry.Get("data"))
	}
	for _, described := range places {
		if r, err := binRequest(described); r != nil || err != nil {
			return r, err
		}
	}
	return nil, nil
}

func harRequest(request gjson.Result) (*Request, error) {
	r := &Request{Form: "a HAR file", Method: request.Get("method").Str, Target: request.Get("url").Str, Header: headers(request.Get("headers"))}
	post := request.Get("postData")
	if kind := post.Get("mimeType").Str; kind != "" && !r.Header.Has("Content-Type") {
		r.Header.Set("Content-Type", kind)
	}
	if params := post.Get("params").Array(); post.Get("text").Str == "" && len(params) > 0 {
		var pairs []string
		for _, param := range params {
			pairs = append(pairs, url.QueryEscape(param.Get("name").Str)+"="+url.QueryEscape(param.Get("value").Str))
		}
		r.body, r.Lost = []byte(strings.Join(pairs, "&")), "The HAR file holds the form's fields, and not its bytes."
		return r, nil
	}
	if !post.Get("text").Exists() && request.Get("bodySize").Int() > 0 {
		r.Lost = "The HAR file was saved without the body. Export it with content."
	}
	return r, r.setBody(post.Get("text"), cmp.Or(post.Get("encoding").Str, post.Get("_encoding").Str) == "base64")
}

// lambdaRequest reads the events of API Gateway in both versions, of function URLs, and of load balancers.
func lambdaRequest(event gjson.Result) (*Request, error) {
	context := event.Get("requestContext")
	r := &Request{
		Form: "a Lambda event", Method: cmp.Or(event.Get("httpMethod").Str, context.Get("http.method").Str),
		// In version 1, only the context's path has the stage.
		Target: cmp.Or(event.Get("rawPath").Str, context.Get("path").Str, event.Get("path").Str),
		Header: headers(first(event, isFilled, "multiValueHeaders", "headers")),
	}
	// A load balancer leaves parameters as they were written, and API Gateway decodes them.
	query := joinQuery(first(event, isFilled, "multiValueQueryStringParameters", "queryStringParameters"), !context.Get("elb").Exists())
	if query = cmp.Or(event.Get("rawQueryString").Str, query); query != "" {
		r.Target += "?" + query
	}
	if host := context.Get("domainName").Str; host != "" && !r.Header.Has("Host") {
		r.Header.Set("Host", host)
	}
	return r, r.setBody(event.Get("body"), event.Get("isBase64Encoded").Bool())
}

// binRequest reads what request bins and request logs write: an object with the headers and the body.
// A webhook's own body may have those two keys too, so there must be a sign of HTTP.
func binRequest(entry gjson.Result) (*Request, error) {
	r := &Request{Form: "a request bin's export", Method: strings.ToUpper(entry.Get("method").Str), Header: headers(entry.Get("headers"))}
	keys := []string{"body_b64", "bodyRaw", "rawBody", "raw_body", "content", "raw", "body"}
	body := first(entry, func(value gjson.Result) bool { return value.Str != "" }, keys...)
	if !body.Exists() {
		body = first(entry, gjson.Result.Exists, keys...)
	}
	isHTTP := slices.Contains([]string{"GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"}, r.Method) ||
		body.Exists() && !entry.Get("subject").Exists() && slices.ContainsFunc([]string{"Host", "User-Agent", "Content-Type", "Content-Length"}, r.Header.Has)
	if len(r.Header) == 0 || !isHTTP {
		return nil, nil
	}
	r.Target = cmp.Or(entry.Get("url").Str, entry.Get("uri").Str, entry.Get("path").Str)
	if query := cmp.Or(entry.Get("query").Str, joinQuery(first(entry, isFilled, "query", "query_string"), true)); query != "" && !strings.Contains(r.Target, "?") {
		r.Target += "?" + query
	}
	// Some bins keep only the fields of a form.
	if fields := first(entry, isFilled, "request", "form_data"); body.Str == "" && !body.IsObject() && fields.Exists() {
		body = fields
	}
	return r, r.setBody(body, entry.Get("body_b64").Str != "")
}

func (r *Request) setBody(body gjson.Result, isBase64 bool) (err error) {
	switch {
	case body.Type == gjson.JSON:
		r.body, r.kept = []byte(body.Raw), parsed
	case isBase64:
		if r.body, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(body.Str, "=")); err != nil {
			return errors.New("the body is said to be Base64, and is not: export it again")
		}
	default:
		r.body = []byte(body.Str)
	}
	return nil
}

// headers takes a list of names and values, or an object whose values are texts or lists of them.
func headers(from gjson.Result) (header wire.Header) {
	if from.Type != gjson.JSON {
		return nil
	}
	from.ForEach(func(key, value gjson.Result) bool {
		name := key.Str
		if from.IsArray() {
			name, value = first(value, gjson.Result.Exists, "name", "key", "0").Str, first(value, gjson.Result.Exists, "value", "1")
		}
		for _, each := range value.Array() {
			if name != "" && len(header) <= maxHeaders {
				header = append(header, wire.Field{Name: name, Value: each.String()})
			}
		}
		return len(header) <= maxHeaders
	})
	return header
}

func joinQuery(parameters gjson.Result, escape bool) string {
	var pairs []string
	parameters.ForEach(func(name, values gjson.Result) bool {
		for _, value := range values.Array() {
			if escape {
				pairs = append(pairs, url.QueryEscape(name.Str)+"="+url.QueryEscape(value.String()))
			} else {
				pairs = append(pairs, name.Str+"="+value.String())
			}
		}
		return true
	})
	return strings.Join(pairs, "&")
}

// first returns the value at the first of the paths that fits.
func first(object gjson.Result, fits func(gjson.Result) bool, paths ...string) gjson.Result {
	for _, path := range paths {
		if value := object.Get(path); fits(value) {
			return value
		}
	}
	return gjson.Result{}
}

func isFilled(value gjson.Result) bool { return value.IsObject() && strings.Contains(value.Raw, ":") }
