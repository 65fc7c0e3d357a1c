package effect

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// Parse reads a probe's answer: the part at a gjson path, or with no path all of it. An object gives
// a value for each field, named by its path. An array gives its length and its first items.
func Parse(answer []byte, path string) (State, error) {
	text := strings.TrimSpace(strings.TrimPrefix(string(answer), "\ufeff"))
	state := State{}
	switch {
	case text == "":
	case json.Valid([]byte(text)):
		state.add("", gjson.Get(text, cmp.Or(path, "@this")))
	case path != "":
		return nil, errors.New("a path needs JSON, and it printed something else")
	default:
		state[""] = text
	}
	return state, nil
}

func (s State) add(name string, value gjson.Result) {
	const maxItems, maxValues, maxName = 4, 256, 256
	switch {
	case len(s) >= maxValues:
	case value.IsArray() && len(name) < maxName:
		items := value.Array()
		s[jsontext.Join(name, "#")] = strconv.Itoa(len(items))
		for i, item := range items[:min(len(items), maxItems)] {
			s.add(jsontext.Join(name, strconv.Itoa(i)), item)
		}
	case value.IsObject() && len(name) < maxName:
		for key, member := range value.ForEach {
			s.add(jsontext.Join(name, key.Str), member)
		}
	case value.Type != gjson.Null:
		s[name] = jsontext.Text(value)
	}
}

// The words that stand for what is new in every order.
const (
	aTime     = "{time}"
	aName     = "{ref}"
	something = "{set}"
)

var writtenTime = regexp.MustCompile(`\d{4}[-/]\d\d[-/]\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?(?:Z|UTC|[+-]\d\d(?::?\d\d)?))?)?|\b\d\d:\d\d:\d\d(?:\.\d+)?`)

// anonymous takes an order's own names and all times out of its state, so that two orders can be compared.
func anonymous(state State, order Subject, now time.Time) State {
	var pairs []string
	for _, names := range [][]string{{order.Reference}, order.IDs, order.Buyer} {
		for _, name := range names {
			if len(name) > 3 { // A shorter one may be there by chance.
				pairs = append(pairs, name, aName)
			}
		}
	}
	names, result := strings.NewReplacer(pairs...), make(State, len(state))
	for name, value := range state {
		if value = names.Replace(value); isEpoch(value, now) {
			value = aTime
		}
		result[names.Replace(name)] = writtenTime.ReplaceAllLiteralString(value, aTime)
	}
	return result
}

// isEpoch reports whether a number is a time within two years of now, in seconds or a fraction of them.
func isEpoch(value string, now time.Time) bool {
	n, err := strconv.ParseFloat(value, 64)
	for unit := 1.0; err == nil && unit <= 1e9; unit *= 1000 {
		if math.Abs(n/unit-float64(now.Unix())) < 2*365*24*60*60 {
			return true
		}
	}
	return false
}
