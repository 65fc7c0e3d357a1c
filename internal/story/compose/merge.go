package compose

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// merge brings in what the user's own payload has in place of the sample's, except where the story
// has something to say. It returns the paths that it changed.
func (e *Event) merge(sample, own []byte) (changed []string) {
	if !bytes.Equal(sample, own) {
		e.Payload = []byte(merged(gjson.ParseBytes(e.Payload), gjson.ParseBytes(sample), gjson.ParseBytes(own), "", &changed))
	}
	return changed
}

// merged reads each part once, for a user's payload may have thousands.
func merged(told, sample, own gjson.Result, path string, changed *[]string) string {
	switch {
	case !own.Exists() || own.Raw == sample.Raw:
		return told.Raw
	case told.IsObject() && own.IsObject():
		return mergedObject(told, sample, own, path, changed)
	case told.IsArray() && own.IsArray():
		return mergedArray(told.Array(), sample.Array(), own.Array(), path, changed)
	case told.Raw == sample.Raw:
		*changed = append(*changed, path)
		return own.Raw
	default:
		return told.Raw
	}
}

func mergedObject(told, sample, own gjson.Result, path string, changed *[]string) string {
	tolds, samples, owns := told.Map(), sample.Map(), own.Map()
	var members []string
	add := func(key gjson.Result) {
		if value := merged(tolds[key.Str], samples[key.Str], owns[key.Str], jsontext.Join(path, key.Str), changed); value != "" {
			members = append(members, key.Raw+":"+value)
		}
	}
	for key := range told.ForEach {
		add(key)
	}
	for key := range own.ForEach {
		if !tolds[key.Str].Exists() {
			add(key)
		}
	}
	return "{" + strings.Join(members, ",") + "}"
}

func mergedArray(told, sample, own []gjson.Result, path string, changed *[]string) string {
	at := func(items []gjson.Result, i int) gjson.Result {
		if i < len(items) {
			return items[i]
		}
		return gjson.Result{}
	}
	var items, inner []string
	for i := range max(len(told), len(own)) {
		if item := merged(at(told, i), at(sample, i), at(own, i), jsontext.Join(path, strconv.Itoa(i)), &inner); item != "" {
			items = append(items, item)
		}
	}
	if len(inner) > 0 {
		*changed = append(*changed, path)
	}
	return "[" + strings.Join(items, ",") + "]"
}
