package account

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/story/template"
	"github.com/hookproof/hookproof/internal/story/world"
	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Limits that keep an answer small, for objects name each other in circles.
const (
	maxExpansions     = 40
	maxExpansionDepth = 8
)

// expandAll puts objects in the place of their ids, at each path that the request names.
func (c *call) expandAll(w *world.World, body string) (_ string, err error) {
	name := c.api.API.Expand
	var paths []string
	for _, value := range c.param(name).Array() {
		paths = append(paths, strings.Split(value.String(), ",")...)
	}
	for _, path := range paths {
		keys := strings.Split(path, ".")
		if len(paths) > maxExpansions || len(keys) > maxExpansionDepth {
			return "", invalid(name, "The limit is %d paths to expand, each %d levels deep.", maxExpansions, maxExpansionDepth)
		}
		if body, err = c.expand(w, body, keys); err != nil {
			return "", err
		}
	}
	return body, nil
}

// expand follows keys into a value, through lists and through the ids on the way.
func (c *call) expand(w *world.World, value string, keys []string) (_ string, err error) {
	parsed := gjson.Parse(value)
	switch {
	case parsed.IsArray():
		items := []string{}
		for _, item := range parsed.Array() {
			if value, err = c.expand(w, item.Raw, keys); err != nil {
				return "", err
			}
			items = append(items, value)
		}
		return "[" + strings.Join(items, ",") + "]", nil
	case parsed.Type == gjson.String:
		f, known := c.object(w, parsed.Str)
		if !known {
			return value, nil
		}
		if value, err = c.within(f.world).Show(f.Thing); err != nil {
			return "", err
		}
	case !parsed.IsObject():
		return value, nil
	}
	if len(keys) == 0 {
		return value, nil
	}
	key := gjson.Escape(keys[0])
	inner := template.Get(value, key)
	if f, known := c.object(w, gjson.Get(value, "id").String()); inner == "" && known && slices.Contains(c.api.Objects[f.Name].Expandable, key) {
		inner = template.Get(f.Value, key)
	}
	if inner == "" {
		return "", invalid(c.api.API.Expand, "This property cannot be expanded: %.80s.", keys[0])
	}
	inner, err = c.expand(w, inner, keys[1:])
	return string(jsontext.SetRaw([]byte(value), key, inner)), err
}

// object looks in the call's own order first, whose newest objects may not be in the account yet.
func (c *call) object(w *world.World, id string) (found, bool) {
	if thing, ok := w.Find("", id); ok {
		return found{Thing: thing, world: w}, true
	}
	return c.find("", id)
}
