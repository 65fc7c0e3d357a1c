package specs

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/text/suggest"
)

func (v validator) fields(f Fields) {
	v.at("id").field(f.ID)
	v.at("reference").field(f.Reference)
	for _, name := range slices.Sorted(maps.Keys(f.Fresh)) {
		v.at("fresh", name).field(f.Fresh[name])
	}
	v.own("type", f.Type)
	v.own("date", f.Date)
	v.own("amount", f.Amount...)
	v.own("currency", f.Currency...)
	v.own("text", f.Text)
	v.own("object", f.Object)
	v.own("batch", f.Batch)
	v.at("decimals").require(0 <= f.Decimals && f.Decimals <= 18, "give a number from 0 to 18")
}

func (v validator) field(f Field) {
	v.own("at", f.At...)
	v = v.at("new")
	sized := []string{"digits", "hex", "alnum", "upper", "lower"}
	varying := append([]string{"uuid", "id", "ref"}, sized...)
	v.check(f.New.Check(append(varying, "unix")...))
	v.require(f.New == nil || f.New.Uses(varying...), "every id would be the same: add a random part, such as {alnum:12}")
	for _, name := range sized {
		for _, arg := range f.New.Args(name) {
			length, _ := strconv.Atoi(arg)
			v.require(0 < length && length < 1000, "give a length from 1 to 999, such as {%s:12}", name)
		}
	}
}

// ids refuses an id at the place of an object, which every event would then lose.
func (v validator) ids(e *Event) {
	check := func(f Field, keys ...string) {
		keys = append([]string{"fields"}, keys...)
		written := v
		if v.node.Get(keys...) == nil {
			written = validator{v.p, v.p.source.root.Get(extension), extension, v.err}
		}
		for _, path := range f.At {
			written.at(keys...).at("at").scalar(e, path)
		}
	}
	check(e.Fields.ID, "id")
	check(e.Fields.Reference, "reference")
	for _, name := range slices.Sorted(maps.Keys(e.Fields.Fresh)) {
		check(e.Fields.Fresh[name], "fresh", name)
	}
}

func (v validator) scalar(e *Event, path string) {
	if *v.err != nil || path == "" {
		return
	}
	if value := gjson.GetBytes(e.Example, path); value.Type == gjson.JSON {
		inner := "id"
		if leaves := jsontext.Leaves([]byte(value.Raw)); len(leaves) > 0 && !value.Get(inner).Exists() {
			inner = leaves[0].Path
		}
		v.check(fmt.Errorf("in %s, %s is an object or a list: point at one value inside it, such as %[2]s.%s", e.Name, path, inner))
	}
}

// own checks the paths under a key, if the key is written here. Inherited ones may lead nowhere.
func (v validator) own(key string, paths ...string) {
	if v.node.Get(key) != nil {
		for _, path := range paths {
			v.at(key).path(path)
		}
	}
}

// plain refuses gjson's modifiers and queries, which cannot be written to, and can multiply a payload.
func (v validator) plain(path string) {
	v.require(path == "@this" || !strings.ContainsAny(escaped.ReplaceAllString(path, ""), "@#|*?{[!"),
		`%.80q is no plain path: join keys and indexes with dots, and put \ before any other punctuation`, path)
}

// path catches a misspelt path, which would otherwise be passed over in silence.
func (v validator) path(path string) {
	inExample := func(e *Event) bool { return gjson.GetBytes(e.Example, path).Exists() }
	v.plain(path)
	if *v.err == nil && path != "" && !slices.ContainsFunc(v.p.Events, inExample) {
		v.check(fmt.Errorf("no example has this path: %w", suggest.Unknown("path", path, v.p.Main().Paths())))
	}
}

var escaped = regexp.MustCompile(`\\.`)
