package account

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Limits on one API call.
const (
	maxRequestBytes = 1 << 20
	maxParameters   = 2000
	maxNesting      = 16
)

// parameters returns the body and the query of a request as one JSON object. From a form, every value is text.
func parameters(w http.ResponseWriter, r *http.Request) (params string, isForm bool, err error) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequestBytes))
	if err != nil {
		return "", false, errors.New("the body is larger than 1 MiB, or was cut short")
	}
	body = bytes.TrimSpace(body)
	// curl calls JSON a form unless it is told otherwise.
	if !strings.Contains(r.Header.Get("Content-Type"), "json") && !bytes.HasPrefix(body, []byte("{")) || len(body) == 0 {
		params, err = fromForm(r.URL.RawQuery + "&" + string(body))
		return params, true, err
	}
	if body, err = document.JSON("the body", body); err != nil {
		return "", false, err
	}
	if !gjson.ParseBytes(body).IsObject() {
		return "", false, errors.New("the body is no JSON object")
	}
	query, err := fromForm(r.URL.RawQuery)
	if params = string(body); query != "{}" && err == nil {
		params = strings.TrimSuffix(strings.TrimSuffix(query, "}")+","+strings.TrimSpace(params[1:len(params)-1]), ",") + "}"
	}
	return params, false, err
}

// formNode is a value of a form, or the members below a name such as items[0].
type formNode struct {
	value   string
	keys    []string
	members map[string]*formNode
}

// fromForm reads a form whose names nest as a[b][0]. Members numbered from 0, or not at all, are a list.
func fromForm(form string) (string, error) {
	if strings.Count(form, "&") > maxParameters {
		return "", fmt.Errorf("the limit is %d parameters", maxParameters)
	}
	root := &formNode{members: map[string]*formNode{}}
	for pair := range strings.SplitSeq(form, "&") {
		rawName, rawValue, _ := strings.Cut(pair, "=")
		name, nameErr := url.QueryUnescape(rawName)
		value, valueErr := url.QueryUnescape(rawValue)
		keys := strings.Split(strings.ReplaceAll(name, "]", ""), "[")
		if cmp.Or(nameErr, valueErr) != nil || len(keys) > maxNesting {
			return "", fmt.Errorf("%.80q is no valid parameter", rawName)
		}
		if keys[0] != "" {
			root.put(keys, value)
		}
	}
	return string(root.appendJSON(nil, false)), nil
}

func (n *formNode) put(keys []string, value string) {
	for _, key := range keys {
		if key = cmp.Or(key, strconv.Itoa(len(n.keys))); n.members[key] == nil {
			n.keys, n.members[key] = append(n.keys, key), &formNode{members: map[string]*formNode{}}
		}
		n = n.members[key]
	}
	n.value = value
}

func (n *formNode) appendJSON(out []byte, nested bool) []byte {
	if nested && len(n.keys) == 0 {
		return append(out, jsontext.Quote(n.value)...)
	}
	isList := nested
	for i := range n.keys {
		isList = isList && n.members[strconv.Itoa(i)] != nil
	}
	brackets := map[bool]string{true: "[]", false: "{}"}[isList]
	out = append(out, brackets[0])
	for i, key := range n.keys {
		if i > 0 {
			out = append(out, ',')
		}
		if isList {
			key = strconv.Itoa(i)
		} else {
			out = append(append(out, jsontext.Quote(key)...), ':')
		}
		out = n.members[key].appendJSON(out, true)
	}
	return append(out, brackets[1])
}

// merged returns an object's old value with a request's on top. Text takes the old value's type, and
// in a form an empty text removes a member.
func merged(old, given gjson.Result, isForm bool) (string, error) {
	text := jsontext.Text(given)
	switch {
	case old.IsObject() && given.Type == gjson.JSON:
		return mergedMembers(old, given, isForm)
	case old.Type == gjson.Null && (!isForm || text != ""), given.Type == gjson.Null, old.IsArray() && given.IsArray():
		return given.Raw, nil
	case isForm && text == "" && old.Type == gjson.JSON:
		return old.Raw[:1] + old.Raw[len(old.Raw)-1:], nil
	case isForm && text == "":
		return "null", nil
	case old.Type == gjson.String && given.Type != gjson.JSON:
		return jsontext.Quote(text), nil
	case old.Type == gjson.Number && jsontext.IsNumber(text):
		return text, nil
	case old.IsBool() && (strings.EqualFold(text, "true") || strings.EqualFold(text, "false")):
		return strings.ToLower(text), nil
	}
	return "", fmt.Errorf("%.80s is not of the same type as %.80s", given.Raw, old.Raw)
}

func mergedMembers(old, given gjson.Result, isForm bool) (string, error) {
	members := old.Map()
	var keys []string
	old.ForEach(func(key, _ gjson.Result) bool {
		keys = append(keys, key.Str)
		return true
	})
	var err error
	given.ForEach(func(key, value gjson.Result) bool {
		before, known := members[key.String()]
		if !known {
			keys = append(keys, key.String())
		}
		var raw string
		if !isForm || value.Raw != `""` {
			raw, err = merged(before, value, isForm)
		}
		members[key.String()] = gjson.Parse(raw)
		return err == nil
	})
	var written []string
	for _, key := range keys {
		if raw := members[key].Raw; raw != "" {
			written = append(written, jsontext.Quote(key)+":"+raw)
		}
	}
	return "{" + strings.Join(written, ",") + "}", err
}
