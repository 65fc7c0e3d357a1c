package simulators_test

import (
	"encoding/hex"
	"flag"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"github.com/hookproof/hookproof/internal/text/jsontext"
	"github.com/hookproof/hookproof/internal/wire"
	"github.com/hookproof/hookproof/simulators"
	"github.com/hookproof/hookproof/simulators/signing"
	"github.com/hookproof/hookproof/specs"
)

// signed is a generated webhook, and what it was signed with.
type signed struct {
	sim    *simulators.Simulator
	event  *simulators.Event
	signer signing.Signer
	req    *wire.Request
}

// secrets are valid as text, as hex and as Base64. They hold no zero byte, for HMAC pads a key with those.
func secrets() *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.ByteRange(1, 255), 24, 24), hex.EncodeToString)
}

// forAll checks a property of every provider, under every option that has values. The seed is
// fixed unless -rapid.seed gives another.
func forAll(t *testing.T, property func(*rapid.T, signed)) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		require.NoError(t, flag.Set("rapid.seed", "1"))
	}
	for _, name := range specs.Names() {
		p, err := specs.BuiltIn(name, nil)
		require.NoError(t, err)
		if p.Signature == nil {
			continue
		}
		variants := []*specs.Provider{p}
		for _, option := range slices.Sorted(maps.Keys(p.Options)) {
			for _, value := range p.Options[option].Choices()[1:] {
				variant, err := p.With(option, value)
				require.NoError(t, err)
				if variant.Signature != nil {
					variants = append(variants, variant)
				}
			}
		}
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			property(t, generate(t, variants[rapid.IntRange(0, len(variants)-1).Draw(t, "variant")]))
		}))
	}
}

func generate(t *rapid.T, p *specs.Provider) signed {
	sim := &simulators.Simulator{
		Provider: p, Secret: secrets().Draw(t, "secret"),
		URL: rapid.StringMatching(`https?://shop\.example(:8443)?/[a-z/]{0,8}(\?a=[a-z]{1,4})?`).Draw(t, "url"),
	}
	if strings.HasPrefix(p.Signature.Algorithm, "rsa-") {
		sim.Secret = "one key, for RSA keys are slow to make"
	}
	types := slices.DeleteFunc(slices.Clone(p.Events), func(e *specs.Event) bool { return p.SignatureOf(e.Name) != p.Signature })
	typ := types[rapid.IntRange(0, len(types)-1).Draw(t, "type")]
	date := time.Unix(rapid.Int64Range(1.5e9, 2.5e9).Draw(t, "date"), 0)
	event, err := sim.NewEvent(typ, simulators.NewOrder(typ, date), date)
	require.NoError(t, err)
	event.Payload = jsontext.Replace(event.Payload, typ.Fields.Text, rapid.String().Draw(t, "text"))
	s := signed{sim, event, sim.Signer(event), sim.Unsigned(event, simulators.Retry{Number: rapid.IntRange(0, 3).Draw(t, "retry")})}
	s.signer.Time = date
	s.signer.Sign(s.req)
	return s
}

func (s signed) verifies(t *rapid.T, recipe *specs.Signature) bool {
	checked, err := signing.Verifier{Recipe: recipe, Secret: s.sim.Secret}.Verify(s.req)
	require.NoError(t, err)
	return checked.Valid
}

func TestAnyEventVerifiesAndFitsItsSchema(t *testing.T) {
	forAll(t, func(t *rapid.T, s signed) {
		for _, recipe := range s.signer.Recipe.All() {
			require.True(t, s.verifies(t, &recipe))
		}
		require.Empty(t, s.sim.Provider.Schema(s.sim.Type(s.event)).Problems(s.sim.Decode(s.req.Body)))
	})
}

func TestNoForgeryVerifies(t *testing.T) {
	forAll(t, func(t *rapid.T, s signed) {
		recipe := s.signer.Recipe
		stamp, _ := signing.Read(recipe, s.req)
		forgeries := map[string]func(){
			"no signature": func() { signing.Remove(recipe, s.req) },
			"another key": func() {
				s.signer.Secret = "0123456789abcdef"
				s.req = s.sim.Unsigned(s.event, simulators.Retry{})
				s.signer.Sign(s.req)
			},
			"a bit of the signature": func() {
				stamp.Signatures[0] = signing.Encode(recipe, flipBit(t, signing.Decode(recipe, stamp.Signatures[0])))
				stamp.Write(recipe, s.req)
			},
			"part of the signature": func() {
				stamp.Signatures[0] = stamp.Signatures[0][:rapid.IntRange(0, len(stamp.Signatures[0])-1).Draw(t, "length")]
				stamp.Write(recipe, s.req)
			},
		}
		if slices.ContainsFunc(s.sim.Type(s.event).Paths(), recipe.Covers) {
			forgeries["a value"] = func() { s.changeValue(t) }
		}
		if recipe.SignsBody() {
			forgeries["a bit of the body"] = func() { s.req.Body = flipBit(t, s.req.Body) }
		}
		if recipe.SignsTimestamp() {
			forgeries["the time"] = func() {
				stamp.Timestamp = signing.FormatTime(recipe, s.signer.Time.Add(time.Second*time.Duration(rapid.IntRange(1, 1e6).Draw(t, "seconds"))))
				stamp.Write(recipe, s.req)
			}
		}
		if recipe.Text.Uses("url") {
			forgeries["the URL"] = func() { s.req.URL = strings.Replace(s.req.URL, "shop", "evil", 1) }
		}
		for _, name := range recipe.Text.Args("header") {
			forgeries[name] = func() { s.req.Header.Set(name, s.req.Header.Get(name)+"1") }
		}
		forgeries[rapid.SampledFrom(slices.Sorted(maps.Keys(forgeries))).Draw(t, "forgery")]()
		require.False(t, s.verifies(t, recipe))
	})
}

// changeValue changes one of the values that the recipe names, or any if it names none.
func (s signed) changeValue(t *rapid.T) {
	paths := s.signer.Recipe.Text.Args("field")
	if len(paths) == 0 {
		for _, leaf := range jsontext.Leaves(s.event.Payload) {
			paths = append(paths, leaf.Path)
		}
	}
	path := rapid.SampledFrom(paths).Draw(t, "path")
	changed := jsontext.Quote(jsontext.Text(gjson.GetBytes(s.event.Payload, path)) + rapid.StringN(1, 4, -1).Draw(t, "suffix"))
	signing.SwapBody(s.signer.Recipe, s.req, s.sim.Encode(jsontext.SetRaw(s.event.Payload, path, changed)))
}

func flipBit(t *rapid.T, data []byte) []byte {
	data, bit := slices.Clone(data), rapid.IntRange(0, 8*len(data)-1).Draw(t, "bit")
	data[bit/8] ^= 1 << (bit % 8)
	return data
}
