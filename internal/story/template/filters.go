package template

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

func filterNames() []string {
	return []string{"text", "number", "bool", "upper", "lower", "major", "minor", "sum", "json", "base64", "pick", "fill", "changed"}
}

const maxFills = 8

// filter applies one filter. All but pick leave null and an absent value as they are.
func filter(name, json string, env *Env) (string, error) {
	name, argument, _ := strings.Cut(name, ":")
	if name == "pick" {
		yes, no, _ := strings.Cut(argument, ",")
		if isTrue(json) {
			return jsontext.Quote(yes), nil
		}
		return jsontext.Quote(no), nil
	}
	if isNothing(json) {
		return json, nil
	}
	switch text := Text(json); name {
	case "text":
		return jsontext.Quote(text), nil
	case "upper":
		return jsontext.Quote(strings.ToUpper(text)), nil
	case "lower":
		return jsontext.Quote(strings.ToLower(text)), nil
	case "json":
		return jsontext.Quote(json), nil
	case "base64":
		return `"` + base64.StdEncoding.EncodeToString([]byte(text)) + `"`, nil
	case "bool":
		return strconv.FormatBool(isTrue(strings.ToLower(json))), nil
	case "sum":
		return sum(json, env.Money)
	case "fill":
		word, reference, _ := strings.Cut(argument, ",")
		name, path, _ := strings.Cut(reference, ".")
		value, err := env.Lookup(name, path)
		return jsontext.Quote(strings.Replace(text, "{"+word+"}", Text(value), maxFills)), err
	case "changed":
		return "", errors.New("`changed` must follow an object's name, as in {subscription|changed}")
	default:
		return convert(name, text, env.Money)
	}
}

func convert(name, text string, money Money) (string, error) {
	number := parseNumber(text)
	switch {
	case number == nil:
		return "", fmt.Errorf("%.80q is no number", text)
	case name == "major":
		return number.Quo(number, money.scale()).FloatString(money.decimals()), nil
	case name == "minor":
		return number.Mul(number, money.scale()).FloatString(0), nil
	}
	return text, nil
}

func sum(list string, money Money) (string, error) {
	total := new(big.Rat)
	for _, item := range gjson.Parse(list).Array() {
		number := parseNumber(jsontext.Text(item))
		if number == nil {
			return "", fmt.Errorf("%.80s is no number", item.Raw)
		}
		total.Add(total, number)
	}
	return money.write(total, strings.Contains(list, ".")), nil
}
