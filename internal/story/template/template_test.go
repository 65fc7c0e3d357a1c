package template

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/hookproof/hookproof/internal/text/document"
)

const values = `{"amount":12.300,"count":2,"name":"Ann \"A\"","none":null,"form":"3","list":[{"n":1.5},{"n":2}],"tags":["a","b"],
	"day":"2026-01-31T10:00:00.000Z","stamp":1767607200,"url":"/done?id={ID}"}`

func render(yaml string, money Money) (string, error) {
	node, err := document.YAML("spec.yaml", []byte(yaml))
	if err != nil {
		return "", err
	}
	t, err := Compile(node)
	if err != nil {
		return "", err
	}
	now := time.Date(2030, 6, 1, 12, 0, 0, 0, time.UTC)
	return t.Render(&Env{
		Lookup:  func(name, path string) (string, error) { return Get(gjson.Get(values, name).Raw, path), nil },
		Changed: func(string) (string, error) { return "{}", nil },
		Dice:    &Dice{Rand: rand.New(rand.NewPCG(1, 2))}, Now: now, Created: now.Add(-time.Hour), Money: money, Budget: new(10_000),
	})
}

func TestRender(t *testing.T) {
	for yaml, want := range map[string]string{
		`{b: 1.10, a: [x, null], c: {}}`:                       `{"b":1.10,"a":["x",null],"c":{}}`,
		`{a: "{lost}", b: "{none}", c: ["{lost}", "{count}"]}`: `{"b":null,"c":[2]}`,
		`{a: "{lost}"}`:                 `{}`,
		`"{list.0}"`:                    `{"n":1.5}`,
		`"{{to} {name}, {count}{none}"`: `"{to} Ann \"A\", 2"`,
		`["{count + form * 2}", "{10 - 2 - 3}", "{1 / 3}"]`:                                  `[8,5,0.33]`,
		`["{amount}", "{amount * 1}", "{lost * 2 or 7}"]`:                                    `[12.300,12.3,7]`,
		`["{none or lost or 'a | b: c}'}", "{lost or null}", "{false or 1}"]`:                `["a | b: c}",null,false]`,
		`["{form == 3.0}", "{lost != 'x'}", "{'b' in tags}", "{count in tags}"]`:             `[true,true,true,false]`,
		`["{now}", "{created - 1d:unix}", "{now + 1mo:date}", "{now:15:04}"]`:                `["2030-06-01T12:00:00Z",1906455600,"2030-07-01","12:00"]`,
		`["{day + 90m}", "{stamp + 1y}", "{stamp:iso_ms}", "{none:iso}"]`:                    `["2026-01-31T11:30:00.000Z",1799143200,"2026-01-05T10:00:00.000Z",null]`,
		`["{count|text}", "{form|number}", "{'False'|bool}", "{name|upper}"]`:                `["2",3,false,"ANN \"A\""]`,
		`["{2400|major|text}", "{amount|minor}", "{list.#.n|sum}", "{none|text}"]`:           `["24.00",1230,3.5,null]`,
		`["{tags|json}", "{'hi'|base64}", "{lost|pick:y,n}", "{url|fill:ID,count}"]`:         `["[\"a\",\"b\"]","aGk=","n","/done?id=2"]`,
		`[{$if: "{count}", $then: y}, {$if: "{none}", $then: y}, {$if: "{lost}", $else: n}]`: `["y","n"]`,
		`{a: {$each: "{list}", $as: "{index}: {item.n}"}, b: {$each: "{lost}", $as: 1}}`:     `{"a":["0: 1.5","1: 2"]}`,
	} {
		got, err := render(yaml, Money{})
		require.NoError(t, err, yaml)
		assert.Equal(t, want, got, yaml)
	}
}

func TestResultsAreWrittenAsTheProviderWritesMoney(t *testing.T) {
	for want, money := range map[string]Money{
		"[6.15,3]": {}, "[6,3]": {Unit: "minor"}, "[6.150,3]": {Decimals: new(3), Fixed: true},
	} {
		got, err := render(`["{amount / 2}", "{count + 1}"]`, money)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestRandomTextsHaveTheirShape(t *testing.T) {
	got, err := render(`["{uuid}", "{digits:9|number}", "x_{hex:4}{upper:3}"]`, Money{})
	require.NoError(t, err)
	assert.Regexp(t, `^\["[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}",[1-9]\d{8},"x_[0-9a-f]{4}[0-9A-Z]{3}"\]$`, got)
}

func TestAMistakeGetsItsLineAndItsRemedy(t *testing.T) {
	for text, want := range map[string]string{
		`"{amount"`: "no closing }", `"{}"`: "write a value", `"{amount*2}"`: "spaces around an operator", `"{1 % 2}"`: "unknown operator",
		`"{name|uper}"`: `did you mean "upper"?`, `"{hex}"`: "such as {hex:12}", `"{now:unx}"`: `did you mean "unix"?`,
		`"{1 / 0}"`: "divides by zero", `"{name + 1}"`: "is no number", `"{name + 1d}"`: "is no date", `"{now + 1}"`: "such as 30d",
		`"{now * 1d}"`: "added or taken away", `"{1d}"`: "add it to a date", `"{name|text|changed}"`: "must follow an object's name",
		`{$if: 1, then: 2}`: "write only $then and $else", `"` + strings.Repeat("{alnum:999}", 11) + `"`: "size limit",
	} {
		_, err := render("ok: 1\nbad: "+text, Money{})
		require.ErrorContains(t, err, want, text)
		assert.ErrorContains(t, err, "spec.yaml:2:", text)
	}
}

func FuzzRender(f *testing.F) {
	f.Add(`{a: "{amount * 2 or 'x'|text}", b: {$each: "{list}", $as: "{item.n} {now + 1d:unix}"}}`)
	f.Add(`["{url|fill:ID,list.0.n}", {$if: "{form in tags}", $then: "{uuid}"}, "{list.#.n|sum|major}"]`)
	f.Fuzz(func(t *testing.T, yaml string) {
		if got, err := render(yaml, Money{}); err == nil && got != "" {
			require.True(t, gjson.Valid(got), got)
		}
	})
}
