package template

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/jsontext"
)

// value is a result on its way: JSON, or else a date or an exact number that is yet to be written.
type value struct {
	json   string
	span   string
	number *big.Rat
	// pointed marks a number that stems from an amount with decimals, and not from a count.
	pointed bool
	date    time.Time
	write   func(time.Time) string
}

func renderText(parts []part, env *Env) (string, error) {
	if len(parts) == 1 {
		return parts[0].render(env)
	}
	var text strings.Builder
	for _, p := range parts {
		value, err := p.render(env)
		if err != nil {
			return "", err
		}
		if text.WriteString(Text(value)); text.Len() > *env.Budget {
			return "", errTooLarge
		}
	}
	return jsontext.Quote(text.String()), nil
}

func (p part) render(env *Env) (json string, err error) {
	filters := p.filters
	switch {
	case p.random != "":
		length, _ := strconv.Atoi(p.format)
		json = `"` + env.Dice.Draw(p.random, length) + `"`
	case len(filters) > 0 && filters[0] == "changed":
		json, err = env.Changed(p.operands[0].name)
		filters = filters[1:]
	default:
		var v value
		if v, err = evaluate(p.operands, p.operators, env); err == nil {
			json, err = v.finish(p.format, env)
		}
	}
	for i := 0; i < len(filters) && err == nil; i++ {
		json, err = filter(filters[i], json, env)
	}
	return json, err
}

// finish writes the value as JSON. A format makes it a date.
func (v value) finish(format string, env *Env) (string, error) {
	switch {
	case v.span != "":
		return "", fmt.Errorf("%s is a span of time: add it to a date, as in {now + %[1]s}", v.span)
	case v.number != nil:
		return env.Money.write(v.number, v.pointed), nil
	case format != "" && (v.write != nil || !isNothing(v.json)):
		v, err := v.asDate()
		return formatDate(v.date, format), err
	case v.write != nil:
		return v.write(v.date), nil
	}
	return v.json, nil
}

// evaluate splits at the last of the operators that bind least, so that equals work from the left.
func evaluate(operands []operand, operators []string, env *Env) (value, error) {
	if len(operators) == 0 {
		return operands[0].evaluate(env)
	}
	at := 0
	for i, operator := range operators {
		if rank(operator) <= rank(operators[at]) {
			at = i
		}
	}
	operator := operators[at]
	left, leftErr := evaluate(operands[:at+1], operators[:at], env)
	if operator == "or" && (Forgive(leftErr) != nil || !left.isNothing()) {
		return left, leftErr
	}
	right, rightErr := evaluate(operands[at+1:], operators[at+1:], env)
	switch operator {
	case "or":
		return right, rightErr
	case "==", "!=", "in":
		a, _ := left.finish("", env)
		b, _ := right.finish("", env)
		holds := Equal(a, b) == (operator == "==")
		if operator == "in" {
			holds = Among(a, b)
		}
		return value{json: strconv.FormatBool(holds)}, errors.Join(Forgive(leftErr), Forgive(rightErr))
	}
	if err := errors.Join(leftErr, rightErr); err != nil || left.isNothing() || right.isNothing() {
		return value{}, err
	}
	if right.span != "" {
		return left.move(operator, right.span)
	}
	return calculate(left, operator, right)
}

func (o operand) evaluate(env *Env) (value, error) {
	write := func(t time.Time) string { return formatDate(t, env.Dates) }
	switch o.name {
	case "":
		return value{json: o.literal, span: o.span}, nil
	case "now":
		return value{date: env.Now, write: write}, nil
	case "created":
		return value{date: env.Created, write: write}, nil
	}
	json, err := env.Lookup(o.name, o.path)
	return value{json: json, pointed: len(json) < maxDigits && strings.Contains(json, ".")}, err
}

func (v value) isNothing() bool {
	return v.number == nil && v.write == nil && v.span == "" && isNothing(v.json)
}

func isNothing(json string) bool { return json == "" || json == "null" }

func isTrue(json string) bool {
	text := Text(json)
	return text != "" && text != "false" && text != "0" && text != "[]" && text != "{}"
}

// Equal reports whether two values read the same. A form sends numbers and booleans as text.
func Equal(a, b string) bool {
	if x, y := parseNumber(Text(a)), parseNumber(Text(b)); x != nil && y != nil {
		return x.Cmp(y) == 0
	}
	return Text(a) == Text(b)
}

// Among reports whether a value is one of a list. Anything else counts as a list of one.
func Among(value, list string) bool {
	return slices.ContainsFunc(gjson.Parse(list).Array(), func(item gjson.Result) bool { return Equal(value, item.Raw) })
}

func calculate(left value, operator string, right value) (value, error) {
	for _, v := range []*value{&left, &right} {
		if v.write != nil {
			return value{}, errors.New("a date takes + or - and a span of time, such as 30d")
		}
		if v.number == nil {
			if v.number = parseNumber(Text(v.json)); v.number == nil {
				return value{}, fmt.Errorf("%.80s is no number", v.json+v.span)
			}
		}
	}
	result := value{number: new(big.Rat), pointed: left.pointed || right.pointed}
	switch {
	case operator == "+":
		result.number.Add(left.number, right.number)
	case operator == "-":
		result.number.Sub(left.number, right.number)
	case operator == "*":
		result.number.Mul(left.number, right.number)
	case right.number.Sign() == 0:
		return value{}, errors.New("this divides by zero")
	default:
		result.number.Quo(left.number, right.number)
	}
	return result, nil
}
